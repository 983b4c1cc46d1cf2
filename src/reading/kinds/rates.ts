import { byDate, type CurveEdition, fromEditions } from '../../market/days/editions.ts';
import type { DiscountPoint, RateCurveData, RateQuote, RateType } from '../../market/discount.ts';
import { assumption } from '../../market/remarks.ts';
import { byTenor, normalTenor, tenorYears } from '../../market/tenor.ts';
import { counted } from '../../market/units.ts';
import { groupBy, preferring } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { currencyWithin, tenorOfHeader, wordsOf } from '../cells/headers.ts';
import { isStandardTenor } from '../layout/lines.ts';
import type { Sheet } from '../sheet.ts';
import type { Dataset } from '../types.ts';
import { decimalColumns, type UnitRule } from '../units.ts';
import { clueTo, currencyIn, datesByRow, fileNameOf, filledDown } from './context.ts';
import type { Layout } from './layout.ts';
import { checkRates } from './sense.ts';

const RATES: UnitRule = {
  quantity: 'rate',
  subject: 'Rates',
  usual: 'percent',
  telltale: 'largest',
  believable: { decimal: [0, 0.25], percent: [0.15, 40], bp: [40, 4000] },
};

const TYPE_WORDS: [RegExp, RateType][] = [
  [/zero|spot/i, 'zero'],
  [/365|sonia|(?<![a-z])(tonar?|corra|aonia)(?![a-z])/i, 'ois-365'],
  [/(?<![a-z])ois(?![a-z])|sofr|€str|estr|eonia|saron/i, 'ois'],
  [/semi/i, 'swap-semiannual'],
  [/swap|irs|^s$/i, 'swap'],
  [/depo|cash|money|libor|euribor|^mm?$/i, 'deposit'],
];
const TYPE_NOTES: Record<RateType, string> = {
  zero: 'continuously compounded zero rates',
  ois: 'overnight index swaps (annual, ACT/360)',
  'ois-365': 'overnight index swaps (annual, ACT/365)',
  swap: 'deposits (ACT/360) under a year, and then annual 30/360 swaps',
  'swap-semiannual': 'deposits (ACT/360) under a year, and then semiannual 30/360 swaps',
  deposit: 'deposits (ACT/360)',
};

/** Currencies whose overnight rate accrues ACT/365. */
const ACTUAL_365 = ['GBP', 'JPY', 'CAD', 'AUD'];

const typeIn = (text: string): RateType | undefined => TYPE_WORDS.find(([pattern]) => pattern.test(text))?.[1];
/** Overnight, tomorrow-next and spot-next, by the days until each ends. */
const SHORTEST: [RegExp, string][] = [
  [/^(o\/?n|over[- ]?night)$/i, '1D'],
  [/^(t\/?n|tom(orrow)?[-/ ]?next)$/i, '2D'],
  [/^(s\/?n|spot[-/ ]?next)$/i, '3D'],
  [/^(s\/?w|spot[-/ ]?week)$/i, '1W'],
];

const shortestIn = (text: string): string | undefined => SHORTEST.find(([word]) => word.test(text))?.[1];
const tenorIn = (text: string): string | undefined => shortestIn(text) ?? normalTenor(text.replace(',', '.'));

function tenorColumn(sheet: Sheet): number | undefined {
  const named = sheet.find('tenor', 'maturity');
  if (sheet.holds(named, tenorIn)) return named;
  // Beside a column of rates, standard tenors in rising order need no known header.
  const years = sheet.sample(0).map((text) => Number(text.replace(',', '.')));
  const areYears = years.length > 2 && years.every((own, i) => isStandardTenor(own) && own > (years[i - 1] ?? 0));
  const isBare = areYears && !sheet.roles[0] && sheet.find('rate') !== undefined && sheet.find('date') === undefined;
  return sheet.columns.find((column) => sheet.holds(column, tenorOfHeader)) ?? (isBare ? 0 : undefined);
}

const namedRates = (sheet: Sheet, columns: number[]): number[] =>
  preferring(
    columns.filter((column) => sheet.roles[column] === 'rate'),
    (column) => sheet.isCorrected(column) || /\bmid\b/.test(wordsOf(sheet.headers[column])),
  );

const RATE_WORDS = /\b(rates?|yields?|zero|ois|swaps?|sofr|estr|sonia|libor|euribor|discount|treasury|zins\w*|taux)\b/;
const SPREAD_WORDS = /\b(cds|spreads?)\b/;

/** What the titles, the file's name and the headers say that the numbers are. */
function saidOf(sheet: Sheet): { rates: boolean; spreads: boolean } {
  const words = [...sheet.frame.titles, ...sheet.frame.clues, fileNameOf(sheet), ...sheet.headers]
    .map(wordsOf)
    .join(' ');
  return { rates: RATE_WORDS.test(words), spreads: SPREAD_WORDS.test(words) };
}

/** One column of rates, or one for each currency. */
function rateColumns(sheet: Sheet): number[] {
  const keys = [tenorColumn(sheet), sheet.find('date')];
  const numeric = sheet.columns.filter((column) => !keys.includes(column) && sheet.holdsNumbers(column));
  const byCurrency = groupBy(numeric, (column) => currencyWithin(sheet.headers[column]));
  byCurrency.delete(undefined);
  if (byCurrency.size > 1) return [...byCurrency.values()].map(([column]) => column);
  const isLone =
    numeric.length === 1 && sheet.roles[numeric[0]] !== 'spread' && sheet.roles[numeric[0]] !== 'discount_factor';
  return isLone ? numeric : namedRates(sheet, numeric).slice(0, 1);
}

/** One point of the curve of one date and currency. */
interface Entry<Point> extends Omit<CurveEdition, 'curve'> {
  row: number;
  key: string;
  point: Point;
}

/** Leaves out rows without a value, and refuses a point that is given twice with different values. */
function curvesOf<Point>(
  sheet: Sheet,
  keyColumn: number | undefined,
  entries: (Entry<Point> | undefined)[],
  curveOf: (points: Point[]) => RateCurveData,
): Dataset {
  const seen = new Map<string, Entry<Point>>();
  for (const entry of entries) {
    if (!entry) continue;
    const key = `${entry.date} ${entry.currency} ${entry.key}`;
    const earlier = seen.get(key);
    if (earlier && JSON.stringify(earlier.point) !== JSON.stringify(entry.point))
      sheet.refuse(entry.row, keyColumn, `has another value in ${sheet.rowName(earlier.row)}`);
    seen.set(key, entry);
  }
  if (seen.size < entries.length)
    sheet.remark(
      assumption('points-left-out', `${counted(entries.length - seen.size, 'missing or repeated point')} left out.`),
    );
  const read = new Set([...seen.values()].map(({ row }) => row));
  for (const row of sheet.frame.rows.keys()) if (!read.has(row)) sheet.leaveOut(row, 'empty or repeated');
  demand(seen.size > 0, `${sheet.source} has no rates.`);
  const editions = [...groupBy(seen.values(), ({ date, currency }) => `${date} ${currency}`).values()].map((own) => ({
    curve: curveOf(own.map(({ point }) => point)),
    date: own[0].date,
    currency: own[0].currency,
  }));
  return { kind: 'rates', ...fromEditions(editions) };
}

/** Each cell's currency: from its row, its header, the title or the file's name. */
function currencyFinder(sheet: Sheet): (row: number, column: number | undefined) => string | undefined {
  const currencies = sheet.take('currency');
  const byRow = filledDown(sheet, currencies, (row) => currencyIn(sheet, row, currencies));
  const usual = clueTo(sheet, currencyWithin)?.value;
  const byHeader = sheet.frame.headers.map(currencyWithin);
  return (row, column) => byRow[row] ?? byHeader[column ?? -1] ?? usual;
}

function readRates(
  sheet: Sheet,
  columns: number[],
  tenorOf: (row: number, column: number) => string,
  tenors?: number,
): Dataset {
  const dates = datesByRow(sheet, sheet.use(curveDateColumn(sheet), 'date'));
  const currencyOf = currencyFinder(sheet);
  const types = sheet.take('type');
  const byColumn = decimalColumns(sheet, RATES, columns, sheet.headers[columns[0]] === 'rate');
  const entries = columns.flatMap((column, i) => {
    checkRates(sheet, column, byColumn[i]);
    const named =
      sheet.options.rateType ??
      typeIn(sheet.frame.headers[column]) ??
      typeIn([...sheet.frame.titles, ...sheet.frame.clues].join(' '));
    // A table with its tenors across has no header in which to say what it holds.
    const usualType = named ?? (tenors === undefined ? typeIn(fileNameOf(sheet)) : undefined) ?? 'zero';
    return byColumn[i].map((rate, row): Entry<RateQuote> | undefined => {
      if (rate === undefined) return undefined;
      if (Math.abs(rate) > 1 && sheet.needs.length === 0) sheet.refuse(row, column, 'is a rate beyond 100%');
      const [tenor, currency, stated] = [tenorOf(row, column), currencyOf(row, column), sheet.text(row, types)];
      const usual =
        usualType === 'ois' && !sheet.options.rateType && ACTUAL_365.includes(currency ?? '') ? 'ois-365' : usualType;
      if (!stated) sheet.remark(assumption('assumed-rate-type', `The rates are read as ${TYPE_NOTES[usual]}.`));
      const unstated = usual.startsWith('swap') && tenorYears(tenor) < 1 ? 'deposit' : usual;
      const type = stated
        ? (typeIn(stated) ?? sheet.refuse(row, types, 'is not zero, deposit, swap, swap-semiannual, ois or ois-365'))
        : unstated;
      return { row, key: tenor, date: dates[row], currency, point: { tenor, rate, type } };
    });
  });
  return curvesOf(sheet, tenors ?? curveDateColumn(sheet), entries, (quotes) => ({ quotes: quotes.sort(byTenor) }));
}

/** The column of each curve's own date. Beside tenors, dates that never repeat are their maturities instead. */
function curveDateColumn(sheet: Sheet): number | undefined {
  const tenors = tenorColumn(sheet);
  const column = sheet.find('date') ?? (tenors === undefined && !sheet.holdsNumbers(0) ? 0 : undefined);
  if (!sheet.holdsDates(column)) return undefined;
  const isOneARow = (at?: number) =>
    new Set(sheet.frame.rows.map((_, row) => sheet.text(row, at) || sheet.text(0, at))).size === sheet.rowCount;
  return tenors !== undefined && sheet.rowCount > 1 && isOneARow(column) && isOneARow(tenors) ? undefined : column;
}

function readFactors(sheet: Sheet): Dataset {
  const ends = sheet.use(sheet.find('maturity', 'date'), 'date');
  const starts = sheet.find('date') === ends ? undefined : sheet.take('date');
  const column = sheet.take('discount_factor');
  const dates = datesByRow(sheet, starts);
  const currencyOf = currencyFinder(sheet);
  sheet.settleDates(ends, starts);
  const entries = sheet.frame.rows.map((_, row): Entry<DiscountPoint> | undefined => {
    const figure = sheet.figure(row, column);
    if (!figure) return undefined;
    const factor = figure.unit === 'percent' ? figure.value / 100 : figure.value;
    if (!(factor > 0 && factor < 3)) sheet.refuse(row, column, 'is not a discount factor');
    const end = sheet.date(row, ends);
    return { row, key: end, date: dates[row], currency: currencyOf(row, column), point: { date: end, factor } };
  });
  return curvesOf(sheet, ends, entries, (factors) => ({ factors: factors.sort(byDate) }));
}

export const rateQuotes: Layout = {
  kind: 'rates',
  fits: (sheet) =>
    sheet.find('name', 'detach', 'tranche') === undefined &&
    tenorColumn(sheet) !== undefined &&
    rateColumns(sheet).length > 0 &&
    (sheet.options.kind === 'rates' || saidOf(sheet).rates || !saidOf(sheet).spreads),
  rival: (sheet) =>
    saidOf(sheet).rates || sheet.find('type') !== undefined || sheet.headers.some(currencyWithin) ? undefined : 'pool',
  read(sheet) {
    const tenors = sheet.use(tenorColumn(sheet), 'tenor');
    const numeric = sheet.columns.filter((column) => column !== tenors && sheet.holdsNumbers(column));
    if (rateColumns(sheet).length === 1 && namedRates(sheet, numeric).length > 1)
      sheet.askAmong('rate', namedRates(sheet, numeric));
    const tenorOf = (row: number) =>
      tenorIn(sheet.text(row, tenors)) ?? sheet.refuse(row, tenors, 'is not a tenor such as 6M or 5Y');
    return readRates(
      sheet,
      rateColumns(sheet).map((column) => sheet.use(column, 'rate')),
      tenorOf,
      tenors,
    );
  },
};

const tenorAcross = (header: string): string | undefined =>
  tenorOfHeader(header) ?? shortestIn(header) ?? tenorOfHeader(header.replace(/(?<![\d ])[a-z€]{3,}/gi, ' '));

const ratesAcrossIn = (sheet: Sheet): number[] => sheet.columns.filter((column) => tenorAcross(sheet.headers[column]));

/** A date a row and a tenor a column. One name's spreads look the same, so something must say that these are rates. */
export const ratesAcross: Layout = {
  kind: 'rates',
  fits(sheet) {
    const said = saidOf(sheet);
    const [first] = ratesAcrossIn(sheet);
    const areSmall = sheet.holds(first, (text) => Math.abs(parseFloat(text)) < 10);
    const isRates = sheet.options.kind === 'rates' || (!said.spreads && (said.rates || areSmall));
    const isKeyed = curveDateColumn(sheet) !== undefined || sheet.find('currency') !== undefined;
    return isRates && isKeyed && sheet.find('name') === undefined && ratesAcrossIn(sheet).length > 1;
  },
  rival: (sheet) => (saidOf(sheet).rates || sheet.find('currency') !== undefined ? undefined : 'panel'),
  read(sheet) {
    const tenors = sheet.headers.map((header) => tenorAcross(header) ?? '');
    return readRates(
      sheet,
      ratesAcrossIn(sheet).map((column) => sheet.use(column, tenors[column])),
      (_, column) => tenors[column],
    );
  },
};

export const discountFactors: Layout = {
  kind: 'rates',
  fits: (sheet) => sheet.find('discount_factor') !== undefined && sheet.holdsDates(sheet.find('maturity', 'date')),
  read: readFactors,
};
