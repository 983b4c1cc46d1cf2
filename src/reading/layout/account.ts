// Accounts for every cell of a sheet: as data, as a header, or as left out for a reason.
import { assumption, type Remark } from '../../market/remarks.ts';
import { counted, someOf } from '../../market/units.ts';
import { groupBy, tabulate, unique } from '../../math/arrays.ts';
import { isMissing } from '../cells/numbers.ts';
import type { Table } from '../table.ts';
import type { Grid, GridCell } from '../types.ts';
import type { Frame } from './frame.ts';
import { OWN_UNITS_LINE } from './lines.ts';

export const ANOTHER_TABLE = 'part of another table';

const SHOWN = { top: 30, bottom: 5, columns: 40 };

export function columnLetters(number: number): string {
  return number === 0
    ? ''
    : columnLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26));
}

export const addressOf = ({ rowNumbers, columnNumbers }: Table): string =>
  `${columnLetters(columnNumbers[0])}${rowNumbers[0]}`;

/** What a reading made of its frame. */
export interface Ledger {
  frame: Frame;
  used: Map<number, string>;
  /** Records that were not read, with the reason. */
  dropped: Map<number, string>;
}

type Verdict = Omit<GridCell, 'text'>;

/** The verdicts on the cells that lie on the given lines, keyed by row and column. */
function verdictsOn({ frame, used, dropped }: Ledger, rows: Set<number>, columns: Set<number>): Map<string, Verdict> {
  const [lines, crossLines] = frame.isTurned ? [columns, rows] : [rows, columns];
  const verdicts = new Map<string, Verdict>();
  const put = (line: number, cross: number, verdict: Verdict) => {
    const key = frame.isTurned ? `${cross} ${line}` : `${line} ${cross}`;
    if (crossLines.has(cross) && verdicts.get(key)?.use !== 'data') verdicts.set(key, verdict);
  };
  const { table } = frame.block;
  const across = frame.isTurned
    ? table.rowNumbers.filter((row) => row >= frame.span.from && row <= frame.span.to)
    : table.columnNumbers;
  for (const line of frame.headerLines) for (const cross of across) put(line, cross, { use: 'header' });
  for (const { reason, lines: own } of frame.omissions)
    for (const line of own.filter((at) => lines.has(at)))
      for (const cross of across) put(line, cross, { use: 'left out', reason });
  frame.lines.forEach((line, row) => {
    if (!lines.has(line)) return;
    frame.headers.forEach((header, column) => {
      // A key that came from the header has no cell in the record.
      if (frame.keyColumns.includes(column)) return;
      const reason =
        dropped.get(row) ??
        (used.has(column) ? undefined : header ? 'a column that is not used' : 'a note beside the table');
      put(line, frame.crossLine(row, column), reason ? { use: 'left out', reason } : { use: 'data' });
    });
  });
  return verdicts;
}

/** The sheet around a table's two ends, as it was written. `others` are the sheet's other tables. */
export function gridOf(sheet: Table, block: Table, others: Table[], ledger?: Ledger): Grid {
  const [first, last] = [block.rowNumbers[0], block.rowNumbers[block.rowNumbers.length - 1]].map((number) =>
    sheet.rowNumbers.indexOf(number),
  );
  const from = first < SHOWN.top / 2 ? 0 : first - 3;
  const isShown = (row: number) => (row >= from && row < from + SHOWN.top) || Math.abs(row - last) < SHOWN.bottom;
  const rows = unique([
    ...tabulate(SHOWN.top, (i) => from + i),
    ...tabulate(2 * SHOWN.bottom, (i) => last - SHOWN.bottom + i),
  ])
    .filter((row) => row >= 0 && row < sheet.rows.length && isShown(row))
    .sort((a, b) => a - b);
  const start = Math.max(sheet.columnNumbers.indexOf(block.columnNumbers[0]) - SHOWN.columns / 2, 0);
  const columns = sheet.columnNumbers.slice(start, start + SHOWN.columns);
  const verdicts = ledger && verdictsOn(ledger, new Set(rows.map((row) => sheet.rowNumbers[row])), new Set(columns));
  const holds = ({ rowNumbers, columnNumbers }: Table, row: number, column: number) =>
    row >= rowNumbers[0] &&
    row <= rowNumbers[rowNumbers.length - 1] &&
    column >= columnNumbers[0] &&
    column <= columnNumbers[columnNumbers.length - 1];
  const otherwise = (row: number, column: number): string => {
    if (others.some((table) => holds(table, row, column))) return ANOTHER_TABLE;
    if (!ledger) return 'not understood';
    const { from: top, to: bottom } = ledger.frame.span;
    return row < top ? 'above the table' : row > bottom ? 'below the table' : 'beside the table';
  };
  return {
    columns,
    moreColumns: sheet.columnNumbers.length - start - columns.length,
    rows: rows.map((row, i) => {
      const number = sheet.rowNumbers[row];
      return {
        number,
        skippedBefore: row - (rows[i - 1] ?? -1) - 1,
        filledAfter: sheet.rows.length - row - 1,
        cells: columns.map((column, at): GridCell => ({
          text: (sheet.rows[row][start + at] ?? '').slice(0, 80),
          ...(verdicts?.get(`${number} ${column}`) ?? { use: 'left out', reason: otherwise(number, column) }),
        })),
      };
    }),
  };
}

/** Everything of the frame that was left out, in sentences. */
export function omissionRemarks({ frame, used, dropped }: Ledger): Remark[] {
  const { titles, footers, omissions, isTurned, headers, rows, clues } = frame;
  const skipped = (lines: string[], where: string) =>
    lines.length > 0
      ? [
          assumption(
            'lines-not-read',
            `${counted(lines.length, 'line')} ${where} not read as data: "${lines[0].slice(0, 80)}"${lines.length > 1 ? ' and on' : ''}.`,
          ),
        ]
      : [];
  const lineName = (line: number) => (isTurned ? `column ${columnLetters(line)}` : `row ${line}`);
  const records = [...groupBy(dropped, ([, reason]) => reason)].map(([reason, own]) => ({
    reason,
    lines: unique(own.map(([row]) => frame.lines[row])),
  }));
  const unused = [...headers.keys()].filter(
    (column) => !used.has(column) && (headers[column] || rows.some((row) => row[column])),
  );
  const hasValues = (column: number) => rows.some((row) => !isMissing(row[column] ?? ''));
  const nameOf = (column: number) =>
    headers[column] ||
    `${isTurned ? 'row' : 'column'} ${isTurned ? frame.crossLine(0, column) : columnLetters(frame.crossLine(0, column))}, which has no header`;
  return [
    ...skipped(titles, 'above the header'),
    ...skipped(footers[0] === OWN_UNITS_LINE ? [] : footers, 'at the end'),
    ...(clues.length > 0
      ? [
          assumption(
            'header-of-several-rows',
            `The header has several rows. ${someOf(
              clues.map((clue) => `"${clue}"`),
              3,
            )} ${clues.length > 1 ? 'are' : 'is'} not taken as a column's name.`,
          ),
        ]
      : []),
    ...(isTurned ? [assumption('table-turned', 'The table is read with its rows as columns.')] : []),
    ...[...omissions, ...records].map(({ reason, lines }) =>
      assumption('records-left-out', `Left out, as ${reason}: ${someOf(lines.map(lineName), 3)}.`),
    ),
    ...[...groupBy(unused, (column) => (hasValues(column) ? 'not used' : 'with no values'))].map(([how, own]) =>
      assumption('columns-unused', `Columns ${how}: ${someOf(own.map(nameOf), 8)}.`),
    ),
  ];
}
