// Parts as a command prints them.
import { Option } from 'commander';
import { columnsOf, type Part, plainFiguresOf } from '../analyses/core/parts.ts';
import { indexLabel } from '../market/indices/names.ts';
import type { SetIdentity } from '../market/quotes.ts';
import { unique } from '../math/arrays.ts';
import type { Report } from '../tables/report.ts';
import { chartText } from './chartText.ts';
import { type Output, tableText } from './output.ts';

/** With the quote set that it is about, where the analysis is daily. */
export type PartOfSet = { part: Part; set?: SetIdentity };

export const partFlag = (ids: string[]): Option =>
  new Option('--part <id>', 'print one part of the screen; with --csv, as plain figures').choices(ids);

function bodyOf(part: Part, mostPoints?: number): string {
  if (part.kind === 'headline') return part.whole ?? part.text;
  if ('table' in part) return tableText(columnsOf(part.table), part.table.rows);
  return chartText(part.chart, mostPoints);
}

const textOf = (part: Part, mostPoints?: number): string =>
  [part.kind === 'headline' ? part.asOf : `${part.title}: ${part.asOf}`, bodyOf(part, mostPoints), part.caption]
    .filter(Boolean)
    .join('\n');

/** One long table, whose first columns say which part each row is from. */
function stacked(parts: PartOfSet[]): Report {
  const records = parts.flatMap(({ part, set }) => {
    const { headers, rows } = plainFiguresOf(part);
    const lead = {
      ...(set && { Date: set.date, Index: indexLabel(set), Tenor: set.tenor }),
      ...(part.key !== undefined && { Part: part.key }),
    };
    return rows.map(
      (row) => new Map([...Object.entries(lead), ...headers.map((header, at) => [header, row[at]] as const)]),
    );
  });
  const headers = unique(records.flatMap((record) => [...record.keys()]));
  return { headers, rows: records.map((record) => headers.map((header) => record.get(header))) };
}

/** A CSV or a workbook holds one id's figures: the first that has any. `mostPoints` thins charts in text alone. */
export function partsOutput(parts: PartOfSet[], mostPoints?: number): Output {
  const [{ part: first }] = [...parts.filter(({ part }) => part.kind !== 'headline'), ...parts];
  const all = parts.map(({ part }) => part);
  return {
    json: { parts: all },
    text: all.map((part) => textOf(part, mostPoints)),
    report: stacked(parts.filter(({ part }) => part.id === first.id)),
    remarks: all.flatMap(({ remarks }) => remarks),
    assumptions: (all.at(-1) ?? first).assumptions.map((line) => line.replace(/^Assumptions: /, '')).join('; '),
  };
}
