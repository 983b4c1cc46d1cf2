// The user's own marks, one a trade and date.
import { checkMark, checkMarkOf, type TradeMark } from '../../market/ownMarks.ts';
import { checkPrice } from '../../market/quotes.ts';
import { assumption } from '../../market/remarks.ts';
import { fromPrice } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { tradeColumnsOf } from '../blotter/columns.ts';
import { type Role, wordsOf } from '../cells/headers.ts';
import type { Sheet } from '../sheet.ts';
import type { Dataset } from '../types.ts';
import { BOOK_SPREADS, BOOK_UPFRONTS, decimalColumns } from '../units.ts';
import { fileNameOf } from './context.ts';
import type { Layout } from './layout.ts';

const LEVELS = ['upfront', 'price', 'spread'] as const;

const HEADERS = {
  date: /^(mark(ing)?|mtm) date$/,
  upfront: /^(mark|mtm) up ?front$|^up ?front mark$/,
  price: /^(mark|mtm) (price|px)$|^price mark$/,
  spread: /^(mark|mtm) spread$|^spread mark$/,
  /** It says nothing of what its figures are. */
  quote: /^(own )?marks?$/,
} satisfies Partial<Record<Role, RegExp>>;

/** A header that speaks of marks comes first: a plain "upfront" beside it is more likely the trade's entry. */
const columnOf = (sheet: Sheet, role: keyof typeof HEADERS) =>
  sheet.columns.find((column) => HEADERS[role].test(wordsOf(sheet.headers[column]))) ?? sheet.find(role);

/** A date on the 20th of a quarter's last month passes for a maturity under a header that is not known. */
const dateColumn = (sheet: Sheet): number | undefined =>
  columnOf(sheet, 'date') ?? [...sheet.knownByValues].find(([, role]) => role === 'maturity')?.[0];

/** A column of nothing but the book's ids needs no header. */
function idColumn(sheet: Sheet): number | undefined {
  const booked = new Set(sheet.options.booked?.map(({ id }) => id));
  const holdsIds = (column: number) =>
    sheet.natureOf(column) === 'words' && sheet.holds(column, (text) => booked.has(text));
  return tradeColumnsOf(sheet).columns.id ?? (booked.size > 0 ? sheet.columns.slice(0, 20).find(holdsIds) : undefined);
}

/** The figures of a column that does not say what they are. */
const unsaidColumn = (sheet: Sheet): number | undefined =>
  columnOf(sheet, 'quote') ??
  sheet.columns.find(
    (column) => !sheet.roles[column] && column !== idColumn(sheet) && sheet.natureOf(column) === 'number',
  );

function askWhatItIs(sheet: Sheet, column: number): void {
  const key = sheet.keys[column];
  sheet.need({
    option: 'columns',
    message: `"${sheet.frame.headers[column]}" could hold upfronts, prices or spreads. Choose one.`,
    answers: LEVELS.map((role) => ({ label: role, options: { columns: { [key]: role } } })),
  });
}

function read(sheet: Sheet): Dataset {
  const ids = sheet.use(idColumn(sheet), 'id');
  const dates = sheet.use(dateColumn(sheet), 'date');
  const [paid, priced, running] = LEVELS.map((role) => sheet.use(columnOf(sheet, role), role));
  const unsaid = unsaidColumn(sheet);
  if (unsaid !== undefined && (paid ?? priced ?? running) === undefined) {
    askWhatItIs(sheet, unsaid);
    return { kind: 'marks', marks: [] };
  }
  sheet.settleDates(dates);
  const isOwn = (column: number | undefined) =>
    column === undefined || sheet.headers[column].toLowerCase() === sheet.used.get(column);
  const [upfronts] = decimalColumns(sheet, BOOK_UPFRONTS, [paid], isOwn(paid));
  const [spreads] = decimalColumns(sheet, BOOK_SPREADS, [running], isOwn(running));
  const booked = sheet.options.booked && new Map(sheet.options.booked.map((trade) => [trade.id, trade]));
  const seen = new Map<string, number>();

  const marks = [...sheet.frame.rows.keys()].flatMap((row): TradeMark[] => {
    const price = sheet.figure(row, priced)?.value;
    if ((upfronts[row] ?? price ?? spreads[row]) === undefined) {
      sheet.leaveOut(row, 'no mark');
      return [];
    }
    if (price !== undefined) sheet.atRow(row, () => checkPrice(price));
    const ofPrice = price === undefined ? undefined : fromPrice(price);
    const upfront = upfronts[row] ?? ofPrice;
    if (upfront !== undefined && Math.abs(upfront - (ofPrice ?? upfront)) > 1e-4 && sheet.needs.length === 0)
      sheet.refuse(row, priced, 'is not 100 less the upfront beside it');
    if (upfront !== undefined && spreads[row] !== undefined)
      sheet.remark(
        assumption('spread-and-upfront', 'Where a mark has both an upfront and a spread, the upfront counts.'),
      );
    const id = sheet.text(row, ids) || sheet.refuse(row, ids, 'is not an id');
    const date = sheet.date(row, dates);
    const mark = upfront === undefined ? { id, date, spread: spreads[row] } : { id, date, upfront };
    const earlier = seen.get(`${date} ${id}`);
    if (earlier !== undefined) sheet.refuse(row, ids, `is already marked on ${date}, in ${sheet.rowName(earlier)}`);
    seen.set(`${date} ${id}`, row);
    if (sheet.needs.length === 0)
      sheet.atRow(row, () => {
        checkMark(mark);
        if (booked) checkMarkOf(booked.get(id), mark);
      });
    return [mark];
  });
  demand(marks.length > 0, `${sheet.source} has no mark in any row.`);
  return { kind: 'marks', marks };
}

/** An id, a date and a price could be a history of shares, so it takes one more sign that the ids are trades'. */
function fits(sheet: Sheet): boolean {
  const ids = idColumn(sheet);
  if (ids === undefined || dateColumn(sheet) === undefined) return false;
  if (LEVELS.every((role) => columnOf(sheet, role) === undefined) && unsaidColumn(sheet) === undefined) return false;
  const { kind, booked = [] } = sheet.options;
  if (kind === 'marks') return true;
  if (sheet.find('notional', 'attach', 'tranche', 'tenor', 'name') !== undefined) return false;
  const { side, coupon, maturity } = tradeColumnsOf(sheet).columns;
  if (side !== undefined || (coupon !== undefined && maturity !== undefined)) return false;
  const words = wordsOf([...sheet.headers, sheet.heading, fileNameOf(sheet)].join(' '));
  return (
    /\b(marks?|mtm|up ?front)\b/.test(words) ||
    /^(trade|deal|ticket)/.test(wordsOf(sheet.headers[ids])) ||
    booked.some(({ id }) => id === sheet.text(0, ids))
  );
}

export const marks: Layout = { kind: 'marks', fits, read };
