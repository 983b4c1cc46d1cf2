// A chart's figures as a person reads them, with a column a series. `chartReport` gives a row a point, for programs.
import { groupBy } from '../math/arrays.ts';
import type { Report } from '../tables/report.ts';
import { axisTitle, chartReport, type ChartSpec } from './spec.ts';

/** A chart's points run along one axis, and are measured on the other. */
export const axesOf = ({ x, y }: ChartSpec) =>
  y.type === 'category' ? { along: y, measured: x } : { along: x, measured: y };

/** Series on the same points share a table, whose first column holds the points. `headerOf` heads a series' column. */
export function sideBySide(chart: ChartSpec, headerOf: (name: string, isAlone: boolean) => string): Report[] {
  const { along } = axesOf(chart);
  const [place, figure] = along === chart.y ? [2, 1] : [1, 2];
  const series = [...groupBy(chartReport(chart, []).rows, ([name]) => String(name))];
  return [...groupBy(series, ([, points]) => points.map((point) => point[place]).join()).values()].map((alike) => ({
    headers: [axisTitle(along), ...alike.map(([name]) => headerOf(name, series.length === 1))],
    rows: alike[0][1].map((point, at) => [point[place], ...alike.map(([, points]) => points[at][figure])]),
  }));
}
