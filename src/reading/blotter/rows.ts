// Which rows of a blotter are trades, and what the lines between them say.
import { groupBy, sum } from '../../math/arrays.ts';
import { splitAmount } from '../cells/amounts.ts';
import { looksLikeDate } from '../cells/dates.ts';
import { wordsOf } from '../cells/headers.ts';
import { isMissing, roughValue } from '../cells/numbers.ts';
import { sideIn } from '../cells/sides.ts';
import { type Standing, standingOf } from '../cells/statuses.ts';
import { filled, isValue } from '../layout/lines.ts';
import type { Sheet } from '../sheet.ts';
import { type RowStatus, settleStatuses, statusesOf } from '../statuses.ts';
import type { TradeColumns } from './columns.ts';
import { doubleStatuses } from './doubles.ts';

const TOTAL = /\b(sub ?|grand )?totals?\b|^(sum|summe|gesamt|net|gross|count|average)\b/i;

/** For each row, the nearest line of its own above it that `read` makes something of; or else a title, or the sheet's name. */
export function bySection<Value>(sheet: Sheet, read: (text: string) => Value | undefined): (Value | undefined)[] {
  const { table, frame } = sheet;
  const meaningOf = (text: string) => (TOTAL.test(text) ? undefined : read(text));
  const headings = table.rows.flatMap((cells, at) => {
    const value = filled(cells).length === 1 ? meaningOf(filled(cells)[0]) : undefined;
    return value === undefined ? [] : [{ line: table.rowNumbers[at], value }];
  });
  const overAll = [...frame.block.titles.toReversed(), table.sheet ?? '']
    .map(meaningOf)
    .find((own) => own !== undefined);
  return frame.lines.map((line) => headings.findLast((heading) => heading.line < line)?.value ?? overAll);
}

function amountAt(sheet: Sheet, row: number, column: number | undefined): number {
  const { digits, multiple = 1 } = splitAmount(sheet.text(row, column));
  return Math.abs(roughValue(digits)) * multiple;
}

/** Headings and sums have no date. A trade that has only lost its date still has a side or an instrument, and is refused. */
export function setAsideTotals(sheet: Sheet, { notional, side, date, maturity, tenor }: TradeColumns): void {
  const reasons = new Map<number, string>();
  let run: number[] = [];
  sheet.frame.rows.forEach((row, at) => {
    const cells = filled(row).filter((cell) => !isMissing(cell));
    const words = cells.filter((cell) => !isValue(cell) && Number.isNaN(roughValue(splitAmount(cell).digits)));
    const isSum = () => Math.abs(sum(run) - amountAt(sheet, at, notional)) < 1e-9 * sum(run);
    const isBare =
      words.length === 0 ? !cells.some((cell) => looksLikeDate(cell) && !/000$/.test(cell)) || isSum() : false;
    // A date may be written as a number, and a book or a counterparty may be called Total.
    const hasTerms = sideIn(sheet.text(at, side)) ?? sheet.stated(at, maturity ?? tenor);
    if (words.some(looksLikeDate) || (hasTerms && looksLikeDate(sheet.text(at, date))))
      run.push(amountAt(sheet, at, notional));
    else if (cells.length === 1 && words.length === 1) reasons.set(at, 'a heading');
    else if (
      isBare ||
      words.some((cell) => TOTAL.test(cell)) ||
      (words.length === 1 && !sideIn(sheet.text(at, side)) && isSum())
    )
      reasons.set(at, 'a total');
    else run.push(amountAt(sheet, at, notional));
    if (reasons.has(at)) run = [];
  });
  sheet.setAside(reasons);
}

/** The column in which a cancellation or an amendment names the trade that it undoes. */
function originalIdColumn(sheet: Sheet, id: number | undefined, statuses: RowStatus[][]): number | undefined {
  const ids = new Set(sheet.frame.rows.map((_, row) => sheet.text(row, id)));
  const undoing = [...statuses.keys()].filter((row) =>
    statuses[row].some(({ standing }) => UNDOING.includes(standing)),
  );
  return sheet.columns.find(
    (column) =>
      column !== id &&
      /\b(orig\w*|prev\w*|prior|parent|cancels|replaces|amends|related|linked)\b/.test(
        wordsOf(sheet.headers[column]),
      ) &&
      undoing.some((row) => sheet.text(row, column) && ids.has(sheet.text(row, column))),
  );
}

const UNDOING: (Standing | undefined)[] = ['void', 'amended'];

/** In a log of events a trade's first row stays, and a later row cancels or amends it. */
function undoneRows(sheet: Sheet, columns: TradeColumns, statuses: RowStatus[][]): Map<number, string> {
  const { id } = columns;
  const undone = new Map<number, string>();
  if (id === undefined) return undone;
  const originals = sheet.use(originalIdColumn(sheet, id, statuses), 'original id');
  const is = (row: number, wanted: Standing) => statuses[row].some(({ standing }) => standing === wanted);
  const termsOf = (row: number) =>
    [
      amountAt(sheet, row, columns.notional),
      ...[columns.upfront, columns.price, columns.spread, columns.quote].map((at) => sheet.text(row, at)),
    ].join();
  const byId = groupBy(sheet.frame.rows.keys(), (row) => sheet.text(row, id));
  for (const row of [...statuses.keys()].filter((own) => is(own, 'amended') || is(own, 'void'))) {
    const named = sheet.text(row, originals);
    const isOther = named !== '' && named !== sheet.text(row, id);
    const earlier = (byId.get(isOther ? named : sheet.text(row, id)) ?? []).filter(
      (own) => own !== row && !is(own, 'void') && !undone.has(own),
    );
    const isUndone = (own: number) => isOther || is(own, 'new') || (is(row, 'void') && is(own, 'amended'));
    const targets = earlier.filter(isUndone);
    // A trade that is cancelled and booked again keeps its id, and has other terms.
    const isRebooking = is(row, 'void') && !isOther && targets.filter((own) => is(own, 'new')).length > 1;
    const target = isRebooking ? targets.filter((own) => termsOf(own) === termsOf(row)).slice(0, 1) : targets;
    const isCorrection =
      is(row, 'void') && !isOther && targets.length === 1 && targets[0] > row && termsOf(targets[0]) !== termsOf(row);
    for (const own of isCorrection ? [] : target)
      undone.set(own, is(row, 'void') ? 'cancelled by another row' : 'amended by another row');
    const same = earlier.find((own) => !isUndone(own) && is(row, 'void') && termsOf(own) === termsOf(row));
    if (same !== undefined)
      sheet.refuse(row, id, `is cancelled here, and stands in ${sheet.rowName(same)} on the same terms. Keep one row`);
  }
  return undone;
}

/** "Amended" may mark the trade that stands, or the one that was replaced. It is in doubt where another row is so like it. */
function doubtAmended(sheet: Sheet, columns: TradeColumns, statuses: RowStatus[][], undone: Map<number, string>): void {
  const { date, index, tranche, attach, detach, side } = columns;
  const standing = [...statuses.keys()].filter(
    (row) => !undone.has(row) && statuses[row].every((own) => own.standing !== 'void'),
  );
  const alike = groupBy(standing, (row) =>
    [date, index, tranche, attach, detach, side].map((at) => sheet.text(row, at)).join(),
  );
  for (const row of [...alike.values()].filter((rows) => rows.length > 1).flat())
    statuses[row] = statuses[row].map((own) => (own.standing === 'amended' ? { ...own, standing: 'unsure' } : own));
}

/** Leaves out what is cancelled or replaced, and asks about any status that may mean so. */
export function setAsideVoid(sheet: Sheet, columns: TradeColumns): void {
  const taken = Object.values(columns);
  const sections = bySection(sheet, (text) => (standingOf(text) ? { text, standing: standingOf(text) } : undefined));
  const stated = statusesOf(
    sheet,
    sheet.columns.filter((column) => !taken.includes(column)),
    true,
  );
  const doubles = doubleStatuses(sheet, columns);
  const statuses = sheet.frame.rows.map((_, row): RowStatus[] => {
    const hasUnwind = !isMissing(sheet.text(row, columns.unwind_date));
    return [...(stated[row] ?? []), ...(doubles[row] ?? []), ...(sections[row] ? [sections[row]] : [])].filter(
      ({ standing }) => !(standing === 'ended' && hasUnwind),
    );
  });
  const undone = undoneRows(sheet, columns, statuses);
  doubtAmended(sheet, columns, statuses, undone);
  settleStatuses(sheet, statuses, undone);
}
