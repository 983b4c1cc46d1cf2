// A board as a note: one HTML file that needs no other, laid out for paper.
import manifest from '../../../package.json' with { type: 'json' };
import type { Section } from '../../analyses/core/boards.ts';
import { columnsOf, type Part, type PlainTable, type Row } from '../../analyses/core/parts.ts';
import type { ChartSpec } from '../../charts/spec.ts';
import { withTrueMinus } from '../../market/money.ts';
import { isUnsafe, textsOf } from '../../market/remarks.ts';
import { type Column, headerOf, textOf } from '../../tables/columns.ts';
import { isSaidByAmounts, type ShownCell, shownCell, shownFigure, shownUnit } from '../../tables/shownCells.ts';
import { briefParagraphs } from './brief.ts';
import { escaped, markdownHtml } from './markdown.ts';
import styles from './report.css?inline';
import { dataIssuesOf, sourceParagraphs } from './sources.ts';
import { usualAsOf } from './title.ts';

const MOST_ROWS = 2000;
/** The largest table, and the most categories of a chart or cells along a heat map, that one of the two columns holds. */
const HALF = { columns: 3, rows: 10, categories: 9, cells: 7 };

/** Users' text stays text. */
const tag = (name: string, text: string | undefined, style?: string): string =>
  text ? `<${name}${style ? ` class="${style}"` : ''}>${escaped(withTrueMinus(text))}</${name}>` : '';

const cellHtml = ({ text, whole, tone }: ShownCell): string =>
  tone || whole ? `<span class="${tone ?? ''}" title="${escaped(whole ?? '')}">${escaped(text)}</span>` : escaped(text);

function filledColumns(table: PlainTable): Column<Row>[] {
  const all = columnsOf(table);
  return all.filter((column) => !isSaidByAmounts(column, all) && table.rows.some((row) => textOf(column, row) !== ''));
}

function tableHtml(table: PlainTable): string {
  const { rows } = table;
  const all = columnsOf(table);
  const columns = filledColumns(table);
  const line = (cell: string, htmlOf: (column: Column<Row>) => string) => {
    const styleOf = ({ digits, unit }: Column<Row>) => (digits !== undefined || unit ? ' class="number"' : '');
    return `<tr>${columns.map((column) => `<${cell}${styleOf(column)}>${htmlOf(column)}</${cell}>`).join('')}</tr>`;
  };
  const head = line('th', (column) => escaped(headerOf({ ...column, unit: shownUnit(column) })));
  const body = rows.slice(0, MOST_ROWS).map((row) => line('td', (column) => cellHtml(shownCell(column, row, all))));
  const cut = `These are the first ${MOST_ROWS} of ${rows.length} rows. Export the table for all of them.`;
  return `<table><thead>${head}</thead><tbody>${body.join('')}</tbody></table>${rows.length > MOST_ROWS ? tag('p', cut, 'warning') : ''}`;
}

function tilesHtml(table: PlainTable): string {
  const tiles = filledColumns(table).map((column) => {
    const figure = cellHtml(shownFigure(column, table.rows[0], columnsOf(table)));
    return `<div>${tag('dt', column.header)}<dd>${figure}</dd>${tag('dd', column.note, 'caption')}</div>`;
  });
  return `<dl>${tiles.join('')}</dl>`;
}

/** The address of a chart's picture. */
export type Picture = (spec: ChartSpec, isHalf: boolean) => Promise<string>;

async function bodyOf(part: Part, picture: Picture, isHalf: boolean): Promise<string> {
  if (part.kind === 'headline') return tag('p', part.text, part.isMinor ? undefined : 'headline');
  if (part.kind === 'table') return tableHtml(part.table);
  if (part.kind === 'figures') return tilesHtml(part.table);
  const { x, y } = part.chart;
  return `<img src="${escaped(await picture(part.chart, isHalf))}" alt="${escaped(`${y.title} against ${x.title}`)}">`;
}

function fitsHalf({ parts: [part, ...others] }: Section): boolean {
  if (!part || others.length > 0) return false;
  if (part.kind === 'table')
    return filledColumns(part.table).length <= HALF.columns && part.table.rows.length <= HALF.rows;
  if (part.kind !== 'chart') return false;
  const { x, series = [], heatMap } = part.chart;
  if (heatMap) return Math.max(heatMap.x.length, heatMap.y.length) <= HALF.cells;
  return x.type !== 'category' || series.every((own) => own.x.length <= HALF.categories);
}

/** Two that fit share a row. One with no such neighbour takes the whole width, so the order is kept with no hole. */
function halvesAmong(sections: Section[]): Set<Section> {
  const halves = new Set<Section>();
  for (const [at, section] of sections.entries()) {
    const next = sections.at(at + 1);
    if (next && !halves.has(section) && fitsHalf(section) && fitsHalf(next)) halves.add(section).add(next);
  }
  return halves;
}

const mathOf = async (tex: string): Promise<string> =>
  (await import('katex')).default.renderToString(tex, { displayMode: true, output: 'mathml', throwOnError: false });

const labelledHtml = ({ of, text }: { of?: string; text: string }): string =>
  tag('b', of && `${of}: `) + escaped(withTrueMinus(text));

/** The whole statement is folded away, and so stays off paper. */
function footHtml(sections: Section[]): string {
  const made = `Made with Tranchelab ${manifest.version} on ${new Date().toISOString().slice(0, 16).replace('T', ' ')} UTC.`;
  const brief = [...briefParagraphs(sections), { text: made }].map(labelledHtml).join(' ');
  const whole = [...sourceParagraphs(sections), ...dataIssuesOf(sections).map((text) => ({ of: 'Data issue', text }))]
    .map((paragraph) => `<p>${labelledHtml(paragraph)}</p>`)
    .join('');
  const fold = whole && `<details><summary>Sources and assumptions in full</summary>${whole}</details>`;
  return `<footer><p>${brief}</p>${fold}</footer>`;
}

export interface NoteOptions {
  picture: Picture;
  /** Each answer gives way to room for the reader's own. */
  isHandout?: boolean;
  /** A rule of CSS that holds the typeface. */
  fontFace?: string;
}

export async function noteHtml(name: string, sections: Section[], options: NoteOptions): Promise<string> {
  const { picture, isHandout, fontFace = '' } = options;
  const halves = halvesAmong(sections);
  const asOf = usualAsOf(sections);
  const said = new Set<string>();
  const html: string[] = [];
  for (const section of sections) {
    const { title, text, formula, answer, parts, problem } = section;
    const isLong = parts.length > 1 || parts.some((part) => 'table' in part && part.table.rows.length > 2 * HALF.rows);
    html.push(`<section class="${halves.has(section) ? 'half' : isLong ? 'long' : ''}">`);
    html.push(
      tag('h2', title === name ? '' : title),
      markdownHtml(text),
      formula ? await mathOf(formula) : '',
      tag('p', problem, 'warning'),
    );
    for (const part of parts) {
      const warnings = textsOf(part.remarks.filter(isUnsafe)).filter((warning) => !said.has(warning));
      for (const warning of warnings) said.add(warning);
      html.push(
        part.kind !== 'headline' && (!title || parts.length > 1) ? tag('h2', part.title) : '',
        await bodyOf(part, picture, halves.has(section)),
        tag('p', [part.asOf !== asOf && part.asOf, part.caption].filter(Boolean).join('. '), 'caption'),
        ...warnings.map((warning) => tag('p', warning, 'warning')),
      );
    }
    if (answer) html.push(isHandout ? '<div class="room"></div>' : markdownHtml(`**Answer:** ${answer}`));
    html.push('</section>');
  }
  const isSimulated = sections.some(({ parts }) =>
    parts.some(({ remarks }) => remarks.some(({ code }) => code === 'simulated-sample')),
  );
  return [
    '<!doctype html><html lang="en"><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'">`,
    `<meta name="viewport" content="width=device-width">${tag('title', name)}<style>${fontFace}${styles}</style></head>`,
    `<body><header>${tag('p', [asOf !== name && asOf, isSimulated && 'Holds simulated data'].filter(Boolean).join(' · '))}${tag('h1', name)}</header>`,
    `<main>${html.join('')}</main>${footHtml(sections)}</body></html>`,
  ].join('');
}
