import { type Command, Option } from 'commander';
import { writeFile } from 'node:fs/promises';
import { releasedTerms } from '../library/released.ts';
import type { IndexTerms } from '../market/indices/terms.ts';
import { distinctRemarks, type Remark, textsOf, withNotes } from '../market/remarks.ts';
import { type Column, headerOf, reportOf, textOf } from '../tables/columns.ts';
import type { Report } from '../tables/report.ts';
import { InputError, messageOf } from '../math/errors.ts';

export interface OutputFlags {
  json?: boolean;
  csv?: boolean;
  xlsx?: string;
}

export const withOutputFlags = (command: Command): Command =>
  command
    .optionsGroup('Output:')
    .addOption(new Option('--json', 'print one JSON document, in decimals').conflicts('csv'))
    .option('--csv', 'print a table for a spreadsheet')
    .option('--xlsx <file>', 'also write the table, with its assumptions, to a workbook');

/** Names come from files, and must not drive the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export const say = (line: string): void => void process.stderr.write(`${printable(line)}\n`);

export function tableText<Row>(columns: Column<Row>[], rows: Row[]): string {
  const lines = [columns.map(headerOf), ...rows.map((row) => columns.map((column) => textOf(column, row)))];
  const widths = columns.map((_, column) => lines.reduce((widest, cells) => Math.max(widest, cells[column].length), 0));
  const pad = (text: string, column: number) =>
    columns[column].digits === undefined ? text.padEnd(widths[column]) : text.padStart(widths[column]);
  return lines.map((cells) => cells.map(pad).join('  ').trimEnd()).join('\n');
}

export interface Output {
  json: object;
  /** Paragraphs for a reader. */
  text: string[];
  report: Report;
  remarks: Remark[];
  assumptions?: string;
}

/** The text and the report of a result that is one table. */
export const oneTable = <Row>(columns: Column<Row>[], rows: Row[]): Pick<Output, 'text' | 'report'> => ({
  text: [tableText(columns, rows)],
  report: reportOf(columns, rows),
});

const hasRemarks = (value: unknown): value is { remarks: Remark[] } =>
  typeof value === 'object' && value !== null && 'remarks' in value && Array.isArray(value.remarks);

/** Wherever JSON has remarks it has their texts too: as `notes`, or in an index's terms as `doubts`. */
function withTexts(key: string, value: unknown): unknown {
  if (!hasRemarks(value)) return value;
  return key === 'terms' ? releasedTerms(value as IndexTerms) : withNotes(value);
}

export async function print(
  flags: OutputFlags,
  { json, text, report, remarks: allRemarks, assumptions }: Output,
): Promise<void> {
  const remarks = distinctRemarks(allRemarks);
  const notes = textsOf(remarks);
  const stated = assumptions ? [`Assumptions: ${assumptions}`] : [];
  if (flags.xlsx) {
    const { exportBytes } = await import('../tables/export.ts');
    await writeFile(
      flags.xlsx,
      await exportBytes({ ...report, footers: report.footers ?? [...stated, ...notes] }, 'xlsx'),
    ).catch((error: unknown) => {
      throw new InputError(`Cannot write ${flags.xlsx}: ${messageOf(error)}.`);
    });
  }
  for (const note of notes) say(`note: ${note}`);
  if (flags.json) process.stdout.write(`${JSON.stringify({ ...json, assumptions, remarks }, withTexts, 2)}\n`);
  else if (flags.csv) {
    const { toDelimited } = await import('../tables/report.ts');
    stated.forEach(say);
    process.stdout.write(toDelimited(report));
  } else process.stdout.write(`${printable([...text, ...stated].join('\n\n'))}\n`);
}
