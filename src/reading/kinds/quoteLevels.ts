// The index's level beside the tranches: a spread, a price or an upfront, in a column, a row or a title.
import type { IndexFamily } from '../../market/indices/families.ts';
import { checkPrice, type IndexDay, type IndexLevel } from '../../market/quotes.ts';
import { assumption, doubt } from '../../market/remarks.ts';
import { fromPrice, tidy } from '../../market/units.ts';
import { demand, within } from '../../math/errors.ts';
import { type Role, wordsOf } from '../cells/headers.ts';
import { type Figure, toDecimal } from '../cells/numbers.ts';
import { Sheet } from '../sheet.ts';
import { labelledFigure, NAME_SPREADS, settleUnit } from '../units.ts';
import type { QuoteEntry } from './quoteRows.ts';

type Style = 'spread' | 'price' | 'upfront';

/** A level as written. */
interface Written {
  figure: Figure;
  /** What its label says. */
  style?: Style;
  /** An upfront's, where it is stated. */
  coupon?: Figure;
  row: number;
  column?: number;
}

export interface LevelGroup {
  group: QuoteEntry[];
  tranches: QuoteEntry[];
  family?: IndexFamily;
  inPrices: boolean;
}

const INDEX_SPREADS = { ...NAME_SPREADS, quantity: 'index_spread', subject: 'Index spreads' } as const;
/** High yield has never traded at a spread this tight, nor an index at a price this high. */
const PRICE_OR_SPREAD = 130;
const LEVEL_ROLES: (Role | undefined)[] = ['index_spread', 'index_price', 'index_upfront'];

export const isIndexEntry = ({ strikes }: QuoteEntry): boolean =>
  strikes === 'index' || (strikes.attach === 0 && strikes.detach === 1);

/** Beside a reference, the index's own column is the live level. */
export function takeLevelColumns(sheet: Sheet): { level: number[]; live: number[] } {
  const named = sheet.columns.filter((column) => LEVEL_ROLES.includes(sheet.roles[column]));
  const numeric = sheet.columns.filter(
    (column) =>
      /^(index|idx|itraxx|cdx|swap)\b/i.test(sheet.headers[column]) &&
      !sheet.used.has(column) &&
      !/series|delta|version|factor|coupon|cpn|live/i.test(sheet.headers[column]) &&
      sheet.holdsNumbers(column),
  );
  const references = named.filter((column) => /\bref/.test(wordsOf(sheet.headers[column])));
  const others = named.filter((column) => !references.includes(column));
  const own = LEVEL_ROLES.flatMap((role) => {
    const ofRole = others.filter((column) => sheet.roles[column] === role);
    return ofRole.find((column) => sheet.headers[column] !== sheet.frame.headers[column]) ?? ofRole.slice(0, 1);
  });
  const index = own.length > 0 ? own : numeric.filter((column) => !references.includes(column)).slice(0, 1);
  const stated = sheet.columns.filter((column) => sheet.roles[column] === 'live');
  const [level, live] = references.length > 0 ? [references, [...stated, ...index]] : [index, stated];
  for (const column of level) sheet.use(column, sheet.roles[column] === 'index_price' ? 'index_price' : 'index_spread');
  for (const column of live) sheet.use(column, 'live');
  return { level, live };
}

const styleIn = (label: string): Style | undefined =>
  /up ?front|\bp?uf\b/.test(label)
    ? 'upfront'
    : /price|\bpx\b/.test(label)
      ? 'price'
      : /spread|sprd/.test(label)
        ? 'spread'
        : undefined;

function inColumns(sheet: Sheet, { group, family }: LevelGroup, columns: number[]): Written | undefined {
  const found = columns.flatMap((column): Written[] => {
    const filled = group.flatMap(({ row }) => {
      const figure = labelledFigure(sheet, row, column);
      return figure ? { figure, row, column, style: styleIn(wordsOf(sheet.headers[column])) } : [];
    });
    const other = filled.find(({ figure }) => figure.value !== filled[0].figure.value);
    if (other)
      sheet.refuse(
        other.row,
        column,
        `differs from the index spread of the same quote set in ${sheet.rowName(filled[0].row)}`,
      );
    return filled.slice(0, 1);
  });
  // Given both ways, the way in which it trades is the exact one.
  return found.find(({ style }) => style === (family?.quotedAs ?? 'spread')) ?? found.at(0);
}

function inEntry(entry: QuoteEntry | undefined): Written | undefined {
  if (!entry) return undefined;
  const { row, upfront, spread, price, quote, bid, offer, coupon } = entry;
  if (upfront?.value) return { row, figure: upfront, style: 'upfront', coupon: coupon ?? spread };
  if (price) return { row, figure: price, style: 'price', coupon };
  if (spread) return { row, figure: spread, style: 'spread' };
  const figure = quote ?? (bid && offer ? { ...bid, value: tidy((bid.value + offer.value) / 2) } : (bid ?? offer));
  return figure
    ? { row, figure, style: entry.statedStyle, coupon }
    : coupon && { row, figure: coupon, style: 'spread' };
}

function inTitle(sheet: Sheet, row: number): Written | undefined {
  const match =
    /\b(?:ref(?:erence)?|index)( spread| level| price)?\.?[:=@ ]+(\d+(?:[.,]\d+)?)(?![\d/-]| ?y)( ?bp)?/i.exec(
      sheet.frame.titles.join(' '),
    );
  if (!match) return undefined;
  sheet.remark(assumption('index-level-from-title', `The index's level of ${match[2]} is taken from the title.`));
  const style = match[3] ? 'spread' : styleIn(match[1]?.toLowerCase() ?? '');
  return { row, style, figure: { value: Number(match[2].replace(',', '.')), unit: 'bp', isUnitFromHeader: true } };
}

/** The index as a column, a row or a 0-100% tranche, in that order of preference. */
function writtenLevel(sheet: Sheet, set: LevelGroup, columns: number[]): Written | undefined {
  const stated = inColumns(sheet, set, columns) ?? inEntry(set.group.find(({ strikes }) => strikes === 'index'));
  const whole = inEntry(set.group.find((entry) => entry.strikes !== 'index' && isIndexEntry(entry)));
  if (whole)
    sheet.remark(
      assumption(
        'whole-pool-quote',
        stated
          ? 'The 0–100% quote is not used, since the index has its own.'
          : 'The 0–100% quote is taken as the index spread.',
      ),
    );
  return stated ?? whole;
}

function styleOfLevel(
  sheet: Sheet,
  { figure: { value, unit, isUnitFromHeader }, style, column }: Written,
  set: LevelGroup,
): Style {
  const isPriceIndex = set.inPrices || set.family?.quotedAs === 'price';
  if (style === 'price') {
    // Dealers also call a spread a price.
    const isPrice = isPriceIndex || sheet.headers[column ?? -1] === 'index_price' || (value > 90 && value < 110);
    if (!isPrice)
      sheet.remark(doubt('index-price-as-spread', "The index's price is far from 100, and is read as a spread."));
    return isPrice ? 'price' : 'spread';
  }
  if (style || !isPriceIndex || (unit === 'bp' && (column !== undefined || !isUnitFromHeader)))
    return style ?? 'spread';
  const isPrice = value > 10 && (value < PRICE_OR_SPREAD || set.inPrices);
  sheet.remark(
    doubt('guessed-index-style', `The index's level has no unit, and is read as a ${isPrice ? 'price' : 'spread'}.`),
  );
  return isPrice ? 'price' : 'spread';
}

/** Each set's level, with its live one. Spreads take one unit over the whole file. */
export function indexLevels(
  sheet: Sheet,
  sets: LevelGroup[],
  columns: { level: number[]; live: number[] },
): Partial<IndexDay>[] {
  const { indexSpread, indexUpfront } = sheet.options;
  const isSupplied = (indexSpread ?? indexUpfront) !== undefined;
  const written = sets.map((set) => {
    const isQuoted = set.tranches.length > 0;
    const level =
      writtenLevel(sheet, set, columns.level) ??
      (isQuoted && !isSupplied ? inTitle(sheet, set.group[0].row) : undefined);
    return [level, inColumns(sheet, set, columns.live)].map(
      (own) => own && { ...own, style: styleOfLevel(sheet, own, set) },
    );
  });
  const spreads = written.flat().map((own) => (own?.style === 'spread' ? own.figure : undefined));
  const convert = settleUnit(sheet, INDEX_SPREADS, spreads, sheet.headers.includes('index_spread'));
  const levelOf = ({ figure, style, row, column }: Written): IndexLevel => {
    if (style === 'upfront') return { indexUpfront: toDecimal(figure.value, figure.unit ?? 'percent') };
    if (style === 'spread') {
      demand(figure.value > 0, `${sheet.place(row, column)}: the index spread must be above zero.`);
      return { indexSpread: convert(figure) };
    }
    within(`${sheet.place(row, column)}, the index's price`, () => checkPrice(figure.value));
    return { indexUpfront: fromPrice(figure.value) };
  };
  return written.map(([level, live], i) => ({
    ...(level
      ? levelOf(level)
      : sets[i].tranches.length > 0 && (indexUpfront === undefined ? { indexSpread } : { indexUpfront })),
    ...(level?.coupon &&
      level.style !== 'spread' && {
        indexCoupon: toDecimal(level.coupon.value, level.coupon.unit ?? (level.coupon.value < 1 ? 'decimal' : 'bp')),
      }),
    ...(live && { live: levelOf(live) }),
  }));
}
