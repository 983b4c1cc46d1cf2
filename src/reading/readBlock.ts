// One block to one reading: its data, or what stands in the way.
import { assumption } from '../market/remarks.ts';
import { counted } from '../market/units.ts';
import { demand, InputError } from '../math/errors.ts';
import { isMissing } from './cells/numbers.ts';
import { countsOf } from './datasets.ts';
import type { Layout } from './kinds/layout.ts';
import { addressOf, gridOf, omissionRemarks } from './layout/account.ts';
import type { Block } from './layout/blocks.ts';
import { filled, isSetting, isValue, lineOf } from './layout/lines.ts';
import { askAboutLeftOut, askAboutStatuses } from './leftOut.ts';
import type { Recognition } from './recognise.ts';
import { KIND_TEXTS, unrecognisedText } from './resemblance.ts';
import { valueRemarks } from './rolesByValues.ts';
import { Sheet } from './sheet.ts';
import { spellingRemarks } from './spellings.ts';
import type { Table } from './table.ts';
import type { Dataset, Reading, ReadOptions } from './types.ts';

const PREVIEW_ROWS = 6;
const LEAST_LIST_ROWS = 5;

/**
 * A row with more cells than the header has slid sideways, most often through a comma inside a number or a name.
 * Words there are only a note, so long as the row's own last cell is like the rest of its column.
 */
function checkRowWidths(sheet: Sheet): void {
  const { headers, rows, isTurned, keyColumns } = sheet.frame;
  const width = headers.findLastIndex(Boolean) + 1;
  if (!sheet.table.separator || isTurned || keyColumns.length > 0 || width === 0) return;
  const isNumeric = sheet.holds(width - 1, isValue);
  const isNoted = (cells: string[]) =>
    !cells.slice(width).some(isValue) &&
    (isMissing(cells[width - 1]) ? !isNumeric || cells[width - 1] !== '' : isValue(cells[width - 1]) === isNumeric);
  const isAdjacent =
    headers.length > width && sheet.frame.crossLine(0, width) === sheet.frame.crossLine(0, width - 1) + 1;
  const row = isAdjacent ? rows.findIndex((cells) => cells[width] && !isNoted(cells)) : -1;
  if (row >= 0)
    sheet.refuse(
      row,
      rows[row].length - 1,
      `stands beyond the last header. Either a header is missing, or a cell holds a "${sheet.table.separator}" without quotation marks`,
    );
}

function askKind(sheet: Sheet, layout: Layout): void {
  const rival = sheet.options.kind ? undefined : layout.rival?.(sheet);
  if (!rival) return;
  sheet.need({
    option: 'kind',
    message: `Nothing says whether this is ${KIND_TEXTS[layout.kind]} (${layout.kind}), or ${KIND_TEXTS[rival]} (${rival}). Choose its kind.`,
    answers: [layout.kind, rival].map((kind) => ({ label: kind, options: { kind } })),
  });
}

/** A block of a sheet, with its neighbours. */
export interface Found {
  whole: Table;
  block: Block;
  source: string;
  number?: number;
  tables: Table[];
  /** The parts of the sheet that are no table. The first reading speaks for them. */
  others: Table[];
  options: ReadOptions;
}

/** A preamble is pairs of a key and its value, with each key once. A list is wider, or repeats its first cells. */
function isList(rows: string[][]): boolean {
  const lines = rows.map(filled).filter((cells) => cells.length > 1 && !isSetting(cells));
  const repeats = lines.length - new Set(lines.map(([first]) => first)).size;
  return (
    lines.length >= LEAST_LIST_ROWS &&
    (repeats > 1 || lines.filter((cells) => cells.length > 2).length >= LEAST_LIST_ROWS)
  );
}

/** Other numbers on the sheet may be a table that was missed, or more of this one, cut off by a line that passed for a header. */
function accountForOthers(sheet: Sheet, others: Table[]): void {
  const { rowNumbers, columnNumbers } = sheet.table;
  const above = sheet.table.rows.slice(0, rowNumbers.indexOf(sheet.frame.span.from));
  if (isList(above))
    sheet.doubt('rest', `${counted(above.length, 'line')} above the header look like a table, and are left out.`);
  for (const other of others) {
    const records = other.rows.filter((row) => row.some(isValue) && !isSetting(row)).length;
    const isAbove = (other.rowNumbers.at(-1) ?? 0) < rowNumbers[0];
    const what = `${counted(other.rows.length, 'line')} from ${addressOf(other)}, "${lineOf(other.rows[0]).slice(0, 60)}"`;
    const isUnder = other.columnNumbers[0] === columnNumbers[0] && other.columnNumbers.length === columnNumbers.length;
    if (records > (isUnder && !isAbove ? 0 : 2))
      sheet.doubt('rest', `${what}, hold numbers and are not understood. They are left out.`);
    else if (isList(other.rows))
      sheet.doubt('rest', `${what}, look like a table and are not understood. They are left out.`);
    else if (!isAbove) sheet.remark(assumption('unknown-table', `Left out, as no table that is known: ${what}.`));
  }
}

export function readBlock(
  { whole, block, source, number, tables, others, options }: Found,
  { sheet, layout }: Recognition,
): Reading {
  let data: Dataset | undefined;
  let error = sheet && layout ? undefined : unrecognisedText(source, options.kind, sheet);
  try {
    if (sheet && layout) {
      if (layout.kind !== 'matrix') checkRowWidths(sheet);
      askKind(sheet, layout);
      askAboutStatuses(sheet, layout.kind);
      if (sheet.rowCount > 0) data = layout.read(sheet);
      else demand(sheet.needs.length > 0, `${source} has no row that counts.`);
      if (data) askAboutLeftOut(sheet, data);
      accountForOthers(sheet, others);
    }
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    error = thrown.message;
  }
  const { needs = [], units = [], remarks = [] } = sheet ?? {};
  return {
    source,
    sheet: whole.sheet,
    table: number,
    kind: layout?.kind,
    data: needs.length === 0 ? data : undefined,
    error,
    needs,
    remarks: [
      ...whole.remarks,
      ...remarks,
      ...(sheet && data ? [...spellingRemarks(data), ...valueRemarks(sheet), ...omissionRemarks(sheet)] : []),
    ],
    counts: data ? countsOf(data) : {},
    columns:
      sheet?.frame.headers.map((header, column) => ({
        header,
        key: sheet.keys[column],
        role: sheet.used.get(column),
      })) ?? [],
    units,
    preview: sheet?.frame.rows.slice(0, PREVIEW_ROWS) ?? [],
    grid: gridOf(
      whole,
      block.table,
      tables.filter((table) => table !== block.table),
      sheet,
    ),
  };
}
