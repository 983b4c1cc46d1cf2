// One block to one reading: its data, or what stands in the way.
import { demand, InputError } from '../math/errors.ts';
import { isMissing } from './cells/numbers.ts';
import { countsOf } from './datasets.ts';
import type { Layout } from './kinds/layout.ts';
import { gridOf, omissionRemarks } from './layout/account.ts';
import type { Block } from './layout/blocks.ts';
import { isValue } from './layout/lines.ts';
import { askAboutFigures, askAboutNeighbours, askAboutOthers, askAboutStrays, type Stray } from './leftOut/around.ts';
import { askAboutColumns, askAboutStatuses } from './leftOut/columns.ts';
import type { Recognition } from './recognise.ts';
import { KIND_TEXTS, unrecognisedText } from './resemblance.ts';
import { valueRemarks } from './rolesByValues.ts';
import { Sheet } from './sheet.ts';
import { spellingRemarks } from './spellings.ts';
import type { Table } from './table.ts';
import type { Dataset, Reading, ReadOptions } from './types.ts';

const PREVIEW_ROWS = 6;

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

export function readBlock(
  { whole, block, source, number, tables, others, options }: Found,
  { sheet, layout }: Recognition,
  strays: Stray[],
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
      if (data) {
        askAboutNeighbours(sheet, data);
        askAboutColumns(sheet, data);
        askAboutFigures(sheet, data, others);
        askAboutStrays(sheet, data, strays);
      }
      askAboutOthers(sheet, others);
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
