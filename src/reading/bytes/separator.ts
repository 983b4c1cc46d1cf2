import Papa from 'papaparse';
import { groupBy } from '../../math/arrays.ts';
import { looksLikeDate } from '../cells/dates.ts';
import { looksNumeric } from '../cells/numbers.ts';

/** The comma comes last, because it also turns up inside numbers and names. */
const SEPARATORS = ['\t', ';', '|', ','];
export const SPACES = ' ';
const SAMPLE_ROWS = 300;
const SAMPLE_CHARACTERS = 500_000;
const SAMPLE_CELLS = 30;
const COMMENT = /^(#(?![a-z/]+[!?]?[\t;|,])|\/\/)/i;
const ENDS_IN_FIGURE = /\S +[-+]?\d[\d.,/]*(%|bps?)?$/;

const isFigure = (cell: string): boolean => looksNumeric(cell.trim()) || looksLikeDate(cell.trim());

const cellsOf = (line: string, delimiter: string): string[] =>
  line.includes('"') && line.includes(delimiter)
    ? (Papa.parse<string[]>(line, { delimiter, newline: '\n' }).data[0] ?? [])
    : line.split(delimiter);

/** The first separator that scores nearly as well as the best. */
function preferred(scores: number[]): string | undefined {
  const best = Math.max(...scores);
  return best > 0 ? SEPARATORS[scores.findIndex((score) => score >= 0.75 * best)] : undefined;
}

/** Counts the rows that part into figures beside another row that parts, so that titles have no say. */
function figureScore(rows: string[][]): number {
  return rows.reduce((score, row, i) => {
    const widths = [rows[i - 1]?.length ?? 0, rows[i + 1]?.length ?? 0];
    if (row.length < 2 || Math.max(...widths) < 2 || !row.slice(0, SAMPLE_CELLS).some(isFigure)) return score;
    return score + (widths.includes(row.length) ? 1 : 0.5);
  }, 0);
}

/** For tables without figures: how many rows part, and how steadily. */
function shapeScore(rows: string[][]): number {
  const split = rows.filter((row) => row.length > 1);
  const steadiest = Math.max(0, ...[...groupBy(split, (row) => row.length).values()].map((group) => group.length));
  return split.length > 0.4 * rows.length ? split.length + steadiest : 0;
}

export function separatorOf(text: string): string {
  const all = text
    .slice(0, SAMPLE_CHARACTERS)
    .split('\n')
    .filter((line) => line.trim());
  const uncommented = all.filter((line) => !COMMENT.test(line));
  const lines = (uncommented.length > 1 ? uncommented : all).slice(0, SAMPLE_ROWS);
  // Line by line, so that a stray quotation mark spoils only its own.
  const parsed = SEPARATORS.map((delimiter) => lines.map((line) => cellsOf(line, delimiter)));
  let [run, spacedRows] = [0, 0];
  for (const line of lines) {
    run = ENDS_IN_FIGURE.test(line.trimEnd().slice(-60)) ? run + 1 : 0;
    spacedRows = Math.max(spacedRows, run);
  }
  const scores = parsed.map(figureScore);
  const byFigures = Math.max(...scores) > 0.4 * spacedRows ? preferred(scores) : undefined;
  const isSpaced = lines.length > 1 && lines.some((line) => /\S +[-+]?\d/.test(line));
  return byFigures ?? preferred(parsed.map(shapeScore)) ?? (isSpaced ? SPACES : '\t');
}
