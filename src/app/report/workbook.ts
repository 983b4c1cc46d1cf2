// A board as one workbook: its words on the first sheet, and each chart's or table's figures on a sheet of their own.
import type { Section } from '../../analyses/core/boards.ts';
import { figuresOf, type Part } from '../../analyses/core/parts.ts';
import { axesOf, sideBySide } from '../../charts/sideBySide.ts';
import { type Axis, axisTitle, type ChartSpec, type HeatMap, inUnit, type Value } from '../../charts/spec.ts';
import { isUnsafe, textsOf } from '../../market/remarks.ts';
import type { Cell, NamedReport, Report } from '../../tables/report.ts';
import { dataIssuesOf, sourceParagraphs } from './sources.ts';

const SEE_FIRST_SHEET = 'The sources and assumptions are on the first sheet.';

const warning = (text: string): string => `Warning: ${text}`;

/** A heat map as the grid that it is. */
function gridOf({ x, y }: ChartSpec, { x: across, y: down, z, scale }: HeatMap): Report {
  const cell = (value: Value, axis: Axis) => inUnit(value, axis) ?? undefined;
  return {
    headers: [axisTitle(y), ...across.map((value) => `${axisTitle(x)} ${cell(value, x)}`)],
    rows: z.map((row, at) => [cell(down[at], y), ...row.map((value) => cell(value, scale))]),
    footers: [`The figures are: ${axisTitle(scale)}`],
  };
}

/** A column a series. Tables on different points stand next to one another, each with its own column of points. */
function chartSheet(chart: ChartSpec): Report {
  if (chart.heatMap) return gridOf(chart, chart.heatMap);
  const { measured } = axesOf(chart);
  const tables = sideBySide(chart, (name, isAlone) => axisTitle(isAlone ? measured : { ...measured, title: name }));
  const length = Math.max(0, ...tables.map(({ rows }) => rows.length));
  return {
    headers: tables.flatMap(({ headers }) => headers),
    rows: Array.from({ length }, (_, at) =>
      tables.flatMap(({ headers, rows }) => rows[at] ?? headers.map(() => undefined)),
    ),
    footers: [`The figures are: ${axisTitle(measured)}`],
  };
}

/** A chart has no columns to state their decimals, so each of its sheet's takes them from the size of its figures. */
function formatted(part: Part): Report {
  const report = part.kind === 'chart' ? chartSheet(part.chart) : figuresOf(part);
  const digitsAt = (at: number) => {
    const figures = report.rows.map((row) => row[at]).filter((cell) => typeof cell === 'number');
    if (figures.every(Number.isInteger)) return undefined;
    const small = figures.filter((figure) => Math.abs(figure) < 1);
    return 2 * small.length > figures.length ? 4 : 2;
  };
  return { ...report, digits: report.digits ?? report.headers.map((_, at) => digitsAt(at)) };
}

/** The sources and the data issues are stated once, at the foot of the first sheet. */
export function sheetsOf(name: string, sections: Section[]): NamedReport[] {
  const sheets: NamedReport[] = [];
  const rows = sections.flatMap(({ title, text, answer, parts, problem }): Cell[][] => {
    const words = (line?: string) => (line ? [[title, line]] : []);
    const results = parts.flatMap((part) => {
      const warnings = textsOf(part.remarks.filter(isUnsafe)).map(warning);
      if (part.kind === 'headline') return [[title, part.whole ?? part.text, part.asOf], ...warnings.flatMap(words)];
      const report = formatted(part);
      const footers = [...(report.footers ?? []), part.asOf, ...warnings, SEE_FIRST_SHEET].filter(Boolean);
      sheets.push({ name: `${sheets.length + 1} ${title || part.title}`, report: { ...report, footers } });
      return [[title, `See sheet ${sheets.length}.`, part.asOf]];
    });
    return [...words(text), ...words(problem), ...results, ...words(answer && `Answer: ${answer}`)];
  });
  const footers = [
    ...sourceParagraphs(sections).map(({ of, text }) => (of ? `${of}: ${text}` : text)),
    ...dataIssuesOf(sections).map(warning),
  ];
  return [{ name: 'Board', report: { headers: ['Item', name, 'Index and date'], rows, footers } }, ...sheets];
}
