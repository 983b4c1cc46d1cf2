import {
  byDateAndTenor,
  bySeniority,
  type QuoteSet,
  setLabel,
  trancheLabel,
  type TrancheQuote,
} from '../../market/quotes.ts';
import { slipsIn } from '../../market/slips.ts';
import { normalTenor } from '../../market/tenor.ts';
import { bpText, counted, fromBp, tidy } from '../../market/units.ts';
import { groupBy } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { dateWithin } from '../cells/dates.ts';
import { tenorWithin } from '../cells/headers.ts';
import type { Figure } from '../cells/numbers.ts';
import type { Sheet } from '../sheet.ts';
import type { Dataset } from '../types.ts';
import { NAME_SPREADS, settleUnit } from '../units.ts';
import type { Layout } from './layout.ts';
import { type EntrySet, priceOf, quotesOf, type TrancheEntry } from './quotePrices.ts';
import {
  indexSpreadFigures,
  isLongLayout,
  isWideLayout,
  longEntries,
  type QuoteEntry,
  unnamedKeyColumn,
  wideEntries,
} from './quoteRows.ts';

type SetKey = Pick<QuoteSet, 'date' | 'index' | 'tenor' | 'maturity'>;

const INDEX_SPREADS = { ...NAME_SPREADS, quantity: 'index_spread', subject: 'Index spreads' } as const;
/** Stand-ins that let the rest of a file be checked while a date or tenor is still to be supplied. */
const PENDING = { date: '1900-01-01', tenor: '5Y' };
const MOST_SLIPS = 10;

/** What the user supplied, or else what the titles or the file's name say. */
function fromContext(sheet: Sheet, option: 'date' | 'tenor', within: (text: string) => string | undefined): string {
  const supplied = sheet.options[option];
  if (supplied) return supplied;
  const inTitle = within(
    sheet.frame.titles.filter((line) => !/generated|exported|printed|maturity/i.test(line)).join(' '),
  );
  const found = inTitle ?? within(sheet.source);
  if (found)
    sheet.note(`There is no ${option} column: ${found} is taken from the ${inTitle ? 'title' : "file's name"}.`);
  else sheet.need({ option, message: `The quotes have no ${option}. Supply it.` });
  return found ?? PENDING[option];
}

function indexName({ options, frame, source }: Sheet): string {
  const family = /itraxx|cdx/i.exec(`${frame.titles.join(' ')} ${source}`)?.[0].toLowerCase();
  return options.index ?? (family === undefined ? 'Index' : family === 'cdx' ? 'CDX' : 'iTraxx');
}

/** Each row's set. An empty cell repeats the one above, as under merged cells. */
function setKeys(sheet: Sheet): SetKey[] {
  const dates = sheet.use(sheet.find('date') ?? unnamedKeyColumn(sheet, 'dates'), 'date');
  const ends = sheet.find('maturity');
  const endsAreTenors = sheet.holds(ends, normalTenor);
  const tenors = sheet.use(sheet.find('tenor') ?? (endsAreTenors ? ends : unnamedKeyColumn(sheet, 'tenors')), 'tenor');
  const maturities = endsAreTenors ? undefined : sheet.use(ends, 'maturity');
  const names = sheet.use(
    sheet.columns.find(
      (column) => sheet.roles[column] === 'index' && !sheet.used.has(column) && !sheet.holdsNumbers(column),
    ),
    'index',
  );
  sheet.settleDates(dates, maturities);

  const spellings = new Map<string, string>();
  const firstSpelling = (name: string) =>
    spellings.get(name.toLowerCase()) ?? (spellings.set(name.toLowerCase(), name) && name);
  let key: SetKey = { date: '', index: indexName(sheet), tenor: '' };
  return sheet.frame.rows.map((_, row) => {
    const has = (column?: number) => sheet.text(row, column) !== '';
    const date = has(dates) ? sheet.date(row, dates) : key.date || fromContext(sheet, 'date', dateWithin);
    const maturity = has(maturities) ? sheet.date(row, maturities) : undefined;
    if (maturity && maturity <= date && sheet.needs.length === 0)
      sheet.refuse(row, maturities, `is not after the date of the quote, ${date}`);
    let { tenor } = key;
    if (has(tenors))
      tenor = normalTenor(sheet.text(row, tenors)) ?? sheet.refuse(row, tenors, 'is not a tenor such as 5Y');
    else if (maturity && tenors === undefined)
      tenor =
        sheet.options.tenor ?? `${Math.max(1, Math.round((Date.parse(maturity) - Date.parse(date)) / 3.15576e10))}Y`;
    key = {
      date,
      index: firstSpelling(sheet.text(row, names)) || key.index,
      tenor: tenor || fromContext(sheet, 'tenor', tenorWithin),
      maturity,
    };
    return key;
  });
}

const isWholePool = ({ strikes }: QuoteEntry): boolean =>
  strikes !== 'index' && strikes.attach === 0 && strikes.detach === 1;
const isPriced = (entry: QuoteEntry): boolean =>
  Boolean(priceOf(entry) ?? entry.spread ?? entry.coupon ?? entry.upfront?.value);

function midFigure({ spread, quote, bid, offer, coupon }: QuoteEntry): Figure | undefined {
  return (
    spread ??
    quote ??
    (bid && offer ? { ...bid, value: tidy((bid.value + offer.value) / 2) } : (bid ?? offer ?? coupon))
  );
}

function titleIndexSpread(sheet: Sheet): number | undefined {
  const match = /\b(?:ref(?:erence)?|index(?: spread| level)?)\.?[:= ]+(\d+(?:[.,]\d+)?)(?![\d/-]| ?y)/i.exec(
    sheet.frame.titles.join(' '),
  );
  const spread = match ? fromBp(Number(match[1].replace(',', '.'))) : undefined;
  if (spread) sheet.note(`The index spread of ${bpText(spread)} is taken from the title.`);
  return spread;
}

/** The index as a column, a row or a 0-100% tranche, in that order of preference. */
function indexFigure(
  sheet: Sheet,
  entries: QuoteEntry[],
  byRow: (Figure | undefined)[],
  column: number | undefined,
): Figure | undefined {
  const filled = entries.filter(({ row }) => byRow[row]);
  const other = filled.find(({ row }) => byRow[row]?.value !== byRow[filled[0].row]?.value);
  if (other)
    sheet.refuse(
      other.row,
      column,
      `differs from the index spread of the same quote set in ${sheet.rowName(filled[0].row)}`,
    );
  const own = entries.find(({ strikes }) => strikes === 'index');
  const stated = byRow[filled[0]?.row] ?? (own && midFigure(own));
  const whole = entries.find(isWholePool);
  if (!whole) return stated;
  if (!stated && whole.upfront?.value)
    sheet.refuse(whole.row, sheet.find('upfront'), 'is an upfront for the index. Give the index as a spread');
  sheet.note(
    stated
      ? 'The 0–100% quote is not used, since the index has its own.'
      : 'The 0–100% quote is taken as the index spread.',
  );
  return stated ?? midFigure(whole);
}

function withoutRepeats(sheet: Sheet, label: string, entries: TrancheEntry[], quotes: TrancheQuote[]): TrancheQuote[] {
  return quotes.filter((quote, i) => {
    if (i === 0 || bySeniority(quote, quotes[i - 1]) !== 0) return true;
    const rows = `${sheet.rowName(entries[i - 1].row)} and ${sheet.rowName(entries[i].row)}`;
    demand(
      JSON.stringify(quote) === JSON.stringify(quotes[i - 1]),
      `${sheet.source}, ${rows}: two different quotes for ${trancheLabel(quote)} of ${label}. Keep one.`,
    );
    sheet.note('Rows that repeat a quote exactly are read once.');
    return false;
  });
}

function readQuotes(sheet: Sheet, entries: QuoteEntry[]): Dataset {
  const numericIndex = sheet.columns.find(
    (column) =>
      /^(index|idx|itraxx|cdx)\b/i.test(sheet.headers[column]) &&
      !sheet.used.has(column) &&
      !/series|delta/i.test(sheet.headers[column]) &&
      sheet.holdsNumbers(column),
  );
  const indexColumn = sheet.use(sheet.find('index_spread') ?? numericIndex, 'index_spread');
  const keys = setKeys(sheet);
  const unpriced = entries.filter((entry) => !isPriced(entry) && !entry.isWide);
  if (unpriced.length > 0)
    sheet.note(
      `${counted(unpriced.length, 'row')} with no quote left out, the first in ${sheet.rowName(unpriced[0].row)}.`,
    );

  const isTranche = (entry: QuoteEntry): entry is TrancheEntry => entry.strikes !== 'index' && !isWholePool(entry);
  const groups = [...groupBy(entries.filter(isPriced), ({ row }) => setLabel(keys[row])).values()].filter((group) =>
    group.some(isTranche),
  );
  demand(groups.length > 0, `${sheet.source} has no tranche with a quote.`);
  const byRow = indexSpreadFigures(sheet, indexColumn);
  const indexFigures = groups.map((group) => indexFigure(sheet, group, byRow, indexColumn));
  const convert = settleUnit(sheet, INDEX_SPREADS, indexFigures, sheet.headers.includes('index_spread'));

  const entrySets = groups.map((group, i): EntrySet & SetKey => {
    const figure = indexFigures[i];
    const indexSpread = figure ? convert(figure) : (sheet.options.indexSpread ?? titleIndexSpread(sheet));
    demand((indexSpread ?? 1) > 0, `${sheet.place(group[0].row, indexColumn)}: the index spread must be above zero.`);
    if (indexSpread === undefined) sheet.note('There is no index spread. Supply one, or price the quotes on a pool.');
    const maturity = group.map(({ row }) => keys[row].maturity).find(Boolean);
    const odd = group.find(({ row }) => (keys[row].maturity ?? maturity) !== maturity);
    if (odd)
      sheet.refuse(odd.row, sheet.find('maturity'), `differs from the maturity of the same quote set, ${maturity}`);
    return {
      ...keys[group[0].row],
      maturity,
      indexSpread,
      entries: group.filter(isTranche).sort((a, b) => bySeniority(a.strikes, b.strikes)),
    };
  });
  const quotes = quotesOf(sheet, entrySets);
  const sets = entrySets
    .map(({ entries: own, ...set }, i) => ({ ...set, tranches: withoutRepeats(sheet, setLabel(set), own, quotes[i]) }))
    .sort(byDateAndTenor);

  const slips =
    sheet.needs.length > 0 ? [] : sets.flatMap((set) => slipsIn(set).map((slip) => `${setLabel(set)}: ${slip}`));
  for (const slip of slips.slice(0, MOST_SLIPS)) sheet.note(slip);
  if (slips.length > MOST_SLIPS) sheet.note(`${counted(slips.length - MOST_SLIPS, 'more quote')} may be slips.`);
  return { kind: 'quotes', sets };
}

export const longQuotes: Layout = {
  kind: 'quotes',
  fits: isLongLayout,
  read: (sheet) => readQuotes(sheet, longEntries(sheet)),
};

export const wideQuotes: Layout = {
  kind: 'quotes',
  fits: isWideLayout,
  read: (sheet) => readQuotes(sheet, wideEntries(sheet)),
};
