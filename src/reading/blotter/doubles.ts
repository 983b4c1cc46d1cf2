// One trade in several rows: a row a leg, a row a day of a report, or a row for each version or dealer's answer.
import { groupBy, unique } from '../../math/arrays.ts';
import { dateOrderEvidence, dateReadings } from '../cells/dates.ts';
import { wordsOf } from '../cells/headers.ts';
import { isNo } from '../cells/statuses.ts';
import type { Sheet } from '../sheet.ts';
import type { RowStatus } from '../statuses.ts';
import type { TradeColumns } from './columns.ts';

const PREMIUM_LEG = /^(fixed|premium|fee|coupon)( leg)?$/i;
const PROTECTION_LEG = /^(protection|contingent|float(ing)?|default|credit|loss)( leg)?$/i;
const REPORT_DATE = /\b(as ?of|valuation|report(ing)?|position|snapshot|cob|business|run)\b/;
/** Two trades that both stand may well differ in these. */
const HARMLESS_FLAG =
  /\b(clear\w*|confirm\w*|affirm\w*|match\w*|settled|report\w*|hedge|package|block|sef|electronic|internal)\b/;

/** The status of a cell that marks its row as a second listing, if the column is one that can. */
function doubleReader(sheet: Sheet, column: number): ((text: string) => string | undefined) | undefined {
  const words = wordsOf(sheet.headers[column]);
  const cells = sheet.sample(column);
  if (cells.some((text) => PREMIUM_LEG.test(text)) && cells.some((text) => PROTECTION_LEG.test(text)))
    return (text) => (PROTECTION_LEG.test(text) ? text : undefined);
  if (sheet.natureOf(column) === 'flag' && !HARMLESS_FLAG.test(words)) return (text) => (isNo(text) ? text : undefined);
  if (!REPORT_DATE.test(words) || !sheet.holdsDates(column)) return undefined;
  const texts = unique(sheet.frame.rows.map((row) => row[column] ?? ''));
  const order = sheet.options.dateOrder ?? dateOrderEvidence(texts).proven ?? 'dmy';
  const dateIn = (text: string) => dateReadings(text)?.[order] ?? '';
  const latest = texts.map(dateIn).sort().at(-1);
  return (text) => (dateIn(text) === latest ? undefined : `before ${latest}`);
}

/** By row, with holes: what sets a row apart from others on the same contract and date, where that would be left out. */
export function doubleStatuses(sheet: Sheet, columns: TradeColumns): RowStatus[][] {
  const { date, index, name, tranche, attach, detach, maturity, tenor } = columns;
  const termsOf = (row: number) =>
    [date, index, name, tranche, attach, detach, maturity, tenor].map((column) => sheet.text(row, column)).join();
  const groups = [...groupBy(sheet.frame.rows.keys(), termsOf).values()].filter((rows) => rows.length > 1);
  const taken = Object.values(columns);
  const statuses: RowStatus[][] = [];
  for (const column of sheet.columns.filter(
    (own) => groups.length > 0 && !taken.includes(own) && !sheet.used.has(own),
  )) {
    const read = doubleReader(sheet, column);
    const marks = read ? sheet.frame.rows.map((row) => read(row[column] ?? '')) : [];
    if (!groups.some((rows) => rows.some((row) => marks[row]) && !rows.every((row) => marks[row]))) continue;
    sheet.use(column, 'status');
    marks.forEach((mark, row) => {
      if (mark) (statuses[row] ??= []).push({ text: `${sheet.keys[column]}: ${mark}`, standing: 'unsure' });
    });
  }
  return statuses;
}
