// A chart as a terminal can show it: its series side by side, with like figures lined up.
import { axesOf, sideBySide } from '../charts/sideBySide.ts';
import { axisTitle, chartReport, type ChartSpec } from '../charts/spec.ts';
import { clamp, extent } from '../math/arrays.ts';
import type { Column } from '../tables/columns.ts';
import type { Cell, Report } from '../tables/report.ts';
import { tableText } from './output.ts';

const SIGNIFICANT = 4;
const MOST_DECIMALS = 6;

/** With as many decimals as its largest figure needs, and none that are zero in every row. */
function columnAt(header: string, rows: Cell[][], at: number): Column<Cell[]> {
  const figures = rows.map((row) => row[at]).filter((cell) => typeof cell === 'number');
  const value = (row: Cell[]) => row[at];
  if (figures.length === 0) return { header, value };
  const wholeDigits = Math.floor(Math.log10(extent(figures.map(Math.abs)).high || 1)) + 1;
  let digits = clamp(SIGNIFICANT - wholeDigits, 0, MOST_DECIMALS);
  while (digits > 0 && figures.every((figure) => figure.toFixed(digits).endsWith('0'))) digits--;
  return { header, value, digits };
}

function gridText({ headers, rows }: Report, mostRows: number): string {
  const stride = Math.max(Math.ceil(rows.length / mostRows), 1);
  const shown = rows.filter((_, at) => at % stride === 0);
  const text = tableText(
    headers.map((header, at) => columnAt(header, shown, at)),
    shown,
  );
  return stride > 1
    ? `${text}\nThese are ${shown.length} of ${rows.length} points. With --part, all are printed.`
    : text;
}

/** Series on the same points share a table. One of more than `mostPoints` points is thinned evenly. */
export function chartText(chart: ChartSpec, mostPoints = Infinity): string {
  if (chart.heatMap) return gridText(chartReport(chart, []), Infinity);
  const { along, measured } = axesOf(chart);
  const tables = sideBySide(chart, (name, isAlone) => (isAlone ? axisTitle(measured) : name));
  const hasSeveral = tables.flatMap(({ headers }) => headers.slice(1)).length > 1;
  const texts = tables.map((table) => gridText(table, along.type === 'category' ? Infinity : mostPoints));
  return `${hasSeveral ? `${axisTitle(measured)}\n` : ''}${texts.join('\n\n')}`;
}
