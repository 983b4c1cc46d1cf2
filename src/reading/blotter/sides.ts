// Whether each trade buys or sells protection: from a column, a heading, the parties, or the notional's sign.
import { assumption } from '../../market/remarks.ts';
import { someOf } from '../../market/units.ts';
import { unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { wordsOf } from '../cells/headers.ts';
import { isMissing } from '../cells/numbers.ts';
import { objectOf, SIDE_IN_TEXT, sideIn, type SideWord } from '../cells/sides.ts';
import { isNo, isYes } from '../cells/statuses.ts';
import type { Sheet } from '../sheet.ts';
import { isOwnLayout, type TradeColumns } from './columns.ts';
import { bySection } from './rows.ts';

/** A note that turns the usual convention round, or may do. */
const SPEAKS_OF_RISK =
  /\b(long|buys?|bought|positive)\W{1,4}((is|means|denotes|for|notionals?|of|the|credit|long|=) )*(risk|sold|sell|short prot)|\+\W{0,4}((ve|is|means) )*(long risk|sold|sell|short prot)|(negative|minus|[(,;] ?-)\W{0,4}((ve|is|means|denotes|for|notionals?|=) )*(bought|buy|long prot|short risk)|\b(risk|bond) (terms|convention)|\b(client|counterparty|dealer)'?s? (side|perspective|view)/i;
const SIDE_HEADER = /action|side|direction|position|role|way|\w\/-?\w/i;
const OTHER_PARTY = /\b(counterparty|cpty|cp|client|customer|dealer|broker|their)\b/;

const notesOf = ({ heading, frame }: Sheet): string => [heading, ...frame.footers].join('; ');

/** 1 where the file's purchases are of protection, and -1 where they are of risk. */
function askObject(sheet: Sheet, message: string, [protection, risk]: [string, string]): number {
  const { sides } = sheet.options;
  if (!sides)
    sheet.need({
      option: 'sides',
      message,
      answers: [
        { label: protection, options: { sides: 'protection' } },
        { label: risk, options: { sides: 'risk' } },
      ],
    });
  return sides === 'risk' ? -1 : 1;
}

function signOfWord(sheet: Sheet, { sign, idiom, of }: SideWord, text: string, label: string): number {
  if (of) return of === 'risk' ? -sign : sign;
  const ask = (why: string) =>
    askObject(sheet, `${why} Does "${text}" mean that you ${sign > 0 ? 'bought' : 'sold'} protection, or risk?`, [
      `"${text}" ${sign > 0 ? 'buys' : 'sells'} protection`,
      `"${text}" ${sign > 0 ? 'sells' : 'buys'} protection`,
    ]);
  if (sheet.options.sides) return sign * ask('');
  if (OTHER_PARTY.test(wordsOf(label))) return sign * ask(`"${label}" may be the other party's side.`);
  const labelled = objectOf(label);
  if (labelled) return labelled === 'risk' ? -sign : sign;
  const [note] = SPEAKS_OF_RISK.exec(notesOf(sheet)) ?? [];
  if (note) return sign * ask(`A note says "${note}".`);
  if (idiom === 'long') return sign * ask('Desks say long and short of both protection and risk, so the side is open.');
  sheet.remark(
    idiom === 'pay'
      ? assumption('sides-of-coupon', 'To pay is read as to pay the coupon, and so to buy protection.')
      : assumption('sides-of-protection', 'Buy and sell are read as of protection, not of risk.'),
  );
  return sign;
}

function signsInColumn(sheet: Sheet, column: number): number[] {
  const label = sheet.frame.headers[column];
  const isSigned = sheet.sample(column).every((text) => /^[-+]1?$|^1$/.test(text));
  const flagged = sheet.sample(column).every((text) => isYes(text) || isNo(text))
    ? sideIn(label.replace(/^is|flag/gi, ''))
    : undefined;
  return sheet.frame.rows.map((_, row) => {
    const text = sheet.text(row, column);
    const word: SideWord | undefined =
      flagged && text
        ? { ...flagged, sign: isYes(text) === flagged.sign > 0 ? 1 : -1 }
        : isSigned && text
          ? { sign: text.startsWith('-') ? -1 : 1, idiom: 'long' }
          : sideIn(text);
    return signOfWord(
      sheet,
      word ?? sheet.refuse(row, column, 'does not say whether protection is bought or sold. Write buy or sell'),
      text,
      label,
    );
  });
}

/** A second column of purchases and sales must tell the same story, or the user chooses. */
function checkOtherSides(sheet: Sheet, side: number, signs: number[]): void {
  if (sheet.isCorrected(side)) return;
  for (const column of sheet.columns.filter((own) => !sheet.used.has(own) && sheet.natureOf(own) === 'side')) {
    const label = sheet.frame.headers[column];
    if (/hedge|delta/i.test(label)) continue;
    const words = sheet.frame.rows.map((_, row) => sideIn(sheet.text(row, column)));
    const stated = words.map((word) => word && word.sign * ((word.of ?? objectOf(label)) === 'risk' ? -1 : 1));
    const isFirm = words.every((word) => !word || word.idiom === 'buy' || (word.of ?? objectOf(label)));
    const isMirror = OTHER_PARTY.test(wordsOf(label)) && stated.every((sign, row) => sign !== signs[row]);
    if (!isFirm || isMirror || stated.every((sign, row) => (sign ?? signs[row]) === signs[row])) continue;
    sheet.askWhich(
      `"${sheet.frame.headers[side]}" and "${label}" both look like sides, and differ. Which is yours?`,
      'side',
      [side, column],
    );
  }
}

/** One of the two columns is enough, once the party is known. */
function signsByParty(sheet: Sheet, buyer: number | undefined, seller: number | undefined): number[] {
  const pairs = sheet.frame.rows.map((_, row) => [buyer, seller].map((column) => sheet.text(row, column)));
  const isIn = (party: string, pair: string[]) => pair.some((own) => own.toLowerCase() === party.toLowerCase());
  const hasBoth = buyer !== undefined && seller !== undefined;
  const constant = unique(pairs[0]).filter((party) => hasBoth && party && pairs.every((pair) => isIn(party, pair)));
  const party = sheet.options.party ?? (constant.length === 1 ? constant[0] : undefined);
  if (party === undefined) {
    const parties = constant.length > 0 ? constant : unique(pairs.flat().filter(Boolean)).slice(0, 6);
    sheet.need({
      option: 'party',
      message: `The trades name their buyers and sellers, and not your side. Which party are you: ${someOf(parties, 6)}?`,
      answers: parties.map((own) => ({ label: own, options: { party: own } })),
    });
    return pairs.map(() => 1);
  }
  if (!sheet.options.party)
    sheet.remark(assumption('inferred-party', `The book is taken as that of ${party}, the one party to every trade.`));
  demand(
    pairs.some((pair) => isIn(party, pair)),
    `${sheet.source}: ${party} is no party to any trade.`,
  );
  return pairs.map((pair, row) => {
    if (hasBoth && !isIn(party, pair)) sheet.refuse(row, buyer, `is not ${party}, and nor is the seller`);
    const isBuyer = buyer === undefined ? !isIn(party, pair) : isIn(party, [pair[0]]);
    return isBuyer ? 1 : -1;
  });
}

/** "Protection sold", or "CDX IG: sells". */
const sideInHeading = (text: string) =>
  [text, ...text.split(/[:,(–—]| - /), /\b(protection (bought|sold)|(bought|sold) protection)\b/i.exec(text)?.[0] ?? '']
    .filter((part) => part.trim().length > 2 && !/bought.*sold|sold.*bought|buy.*sell|=/i.test(text))
    .flatMap((part) => {
      const word = sideIn(part);
      return word ? [{ word, text: part.trim() }] : [];
    })
    .at(0);

function signsInDescriptions(sheet: Sheet): number[] | undefined {
  const phrasesIn = (column: number) => sheet.frame.rows.map((row) => SIDE_IN_TEXT.exec(row[column] ?? '')?.[0] ?? '');
  const column = sheet.columns.find(
    (own) => ['index', 'words'].includes(sheet.natureOf(own)) && phrasesIn(own).every(sideIn),
  );
  if (column === undefined) return undefined;
  sheet.use(column, sheet.used.get(column) ?? 'side');
  return phrasesIn(column).flatMap((text) => {
    const word = sideIn(text);
    return word ? signOfWord(sheet, word, text, '') : [];
  });
}

function statedSigns(sheet: Sheet, { side, buyer, seller }: TradeColumns, amounts: number[]): number[] | undefined {
  // Beside signed notionals, to pay and to receive are said of the upfront.
  const isOfPayment =
    sheet.holds(side, (text) => sideIn(text)?.idiom === 'pay') && amounts.some((amount) => amount < 0);
  const isBlank = side !== undefined && sheet.frame.rows.every((_, row) => isMissing(sheet.text(row, side)));
  if (side !== undefined && !isBlank && (!isOfPayment || sheet.isCorrected(side))) {
    const signs = signsInColumn(sheet, sheet.use(side, 'side'));
    checkOtherSides(sheet, side, signs);
    return signs;
  }
  if ((buyer ?? seller) !== undefined)
    return signsByParty(sheet, sheet.use(buyer, 'buyer'), sheet.use(seller, 'seller'));
  const sections = bySection(sheet, sideInHeading);
  if (sections.every((section) => !section)) return signsInDescriptions(sheet);
  sheet.remark(assumption('sides-from-headings', 'Each trade has the side of the heading above it.'));
  return sections.map((section, row) => {
    demand(section, `${sheet.place(row)}: no heading above it says whether protection is bought or sold.`);
    return signOfWord(sheet, section.word, section.text, '');
  });
}

/** The amounts as protection bought. */
export function signedNotionals(sheet: Sheet, columns: TradeColumns, amounts: number[]): number[] {
  const { notional, side } = columns;
  if (notional === undefined)
    return amounts.map(
      (amount) =>
        amount *
        signOfWord(sheet, { sign: 1, idiom: 'buy' }, 'bought', sheet.label(columns.bought ?? columns.sold ?? 0)),
    );
  const signs = statedSigns(sheet, columns, amounts);
  if (signs) {
    const clash = amounts.findIndex((amount, row) => amount < 0 && signs[row] > 0);
    const areOfRisk = amounts.every((amount, row) => amount * signs[row] < 0);
    const isFirm =
      sheet.options.sides ??
      /prot|risk/i.test(`${sheet.text(clash < 0 ? 0 : clash, side)} ${side === undefined ? '' : sheet.label(side)}`);
    if (clash >= 0 && !areOfRisk && sheet.needs.length === 0)
      sheet.refuse(clash, notional, `is protection sold, but the side is "${sheet.text(clash, side) || 'buy'}"`);
    if (clash >= 0 && !isFirm)
      askObject(sheet, 'Every purchase has a negative notional. Are the sides those of protection, or of risk?', [
        'Of protection',
        'Of risk',
      ]);
    return amounts.map((amount, row) => signs[row] * Math.abs(amount));
  }

  // A column that gives some trades' sides is refused at the first that it does not.
  const partial = sheet.columns.find(
    (column) =>
      !sheet.used.has(column) && sheet.sample(column).some((text) => text.length > 2 && sideIn(text)?.idiom === 'buy'),
  );
  if (partial !== undefined && amounts.every((amount) => amount > 0))
    return signedNotionals(sheet, { ...columns, side: partial }, amounts);
  const label = sheet.label(notional);
  const [note] =
    SPEAKS_OF_RISK.exec(`${label}; ${notesOf(sheet)}`) ??
    /\brisk\b|\bsold\b/i.exec(/bought|buy/i.test(label) ? '' : label) ??
    [];
  const isSigned = amounts.some((amount) => amount < 0) || /prot|bought/i.test(label);
  if (!sheet.options.sides && !note && (isOwnLayout(sheet) || isSigned)) {
    if (!isOwnLayout(sheet))
      sheet.remark(
        assumption('sides-from-signs', 'A positive notional is read as protection bought, and a negative one as sold.'),
      );
    return amounts;
  }
  const twoWords = sheet.columns.find(
    (column) =>
      !sheet.used.has(column) &&
      sheet.natureOf(column) === 'words' &&
      unique(sheet.sample(column)).length === 2 &&
      SIDE_HEADER.test(sheet.headers[column]),
  );
  // Either answer below would give every trade the same side.
  if (twoWords !== undefined && !note && !sheet.options.sides)
    return signedNotionals(sheet, { ...columns, side: twoWords }, amounts);
  const why = note ? `The file says "${note}".` : 'No column, heading or sign gives the side of a trade.';
  const sign = askObject(sheet, `${why} Is a positive notional protection bought, or sold?`, [
    'Protection bought',
    'Protection sold',
  ]);
  return amounts.map((amount) => sign * amount);
}
