// Parts as one HTML file that needs no other. Each warning is said once, and the assumptions that all share come last.
import manifest from '../../../package.json' with { type: 'json' };
import type { Section } from '../../analyses/core/boards.ts';
import { columnsOf, footersOf, type Part, type PlainTable, warningsIn } from '../../analyses/core/parts.ts';
import type { ChartSpec } from '../../charts/spec.ts';
import { textsOf } from '../../market/remarks.ts';
import { headerOf, textOf } from '../../tables/columns.ts';
import { EARLIER } from './earlier.ts';
import styles from './report.css?inline';

const MOST_ROWS = 2000;

/** Users' text stays text. */
const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const tag = (name: string, text: string | undefined, style?: string): string =>
  text ? `<${name}${style ? ` class="${style}"` : ''}>${escaped(text)}</${name}>` : '';

const statement = (line: string): string => tag('p', line, line === EARLIER ? 'warning' : undefined);

function tableHtml(table: PlainTable): string {
  const { rows } = table;
  const columns = columnsOf(table).filter((column) => rows.some((row) => textOf(column, row) !== ''));
  const line = (cell: string, texts: string[]) => {
    const styleOf = (at: number) => (columns[at].digits !== undefined || columns[at].unit ? ' class="number"' : '');
    return `<tr>${texts.map((text, at) => `<${cell}${styleOf(at)}>${escaped(text)}</${cell}>`).join('')}</tr>`;
  };
  const body = rows.slice(0, MOST_ROWS).map((row) =>
    line(
      'td',
      columns.map((column) => textOf(column, row)),
    ),
  );
  const cut = `These are the first ${MOST_ROWS} of ${rows.length} rows. Export the table for all of them.`;
  return `<table><thead>${line('th', columns.map(headerOf))}</thead><tbody>${body.join('')}</tbody></table>${rows.length > MOST_ROWS ? tag('p', cut, 'warning') : ''}`;
}

/** The address of a chart's picture. */
export type Picture = (spec: ChartSpec) => Promise<string>;

async function bodyOf(part: Part, picture: Picture): Promise<string> {
  if (part.kind === 'headline') return tag('p', part.text, part.isMinor ? undefined : 'headline');
  if ('table' in part) return tableHtml(part.table);
  const { x, y } = part.chart;
  return `<img src="${escaped(await picture(part.chart))}" alt="${escaped(`${y.title} against ${x.title}`)}">`;
}

const mathOf = async (tex: string): Promise<string> =>
  (await import('katex')).default.renderToString(tex, { displayMode: true, output: 'mathml' });

const linesOf = (part: Part): string[] =>
  footersOf({ ...part, remarks: part.remarks.filter(({ severity }) => severity === 'assumption') });

export async function sectionsHtml(sections: Section[], picture: Picture): Promise<string> {
  const [first = [], ...rest] = sections.flatMap(({ parts }) => parts.map(linesOf));
  const shared = first.filter((line) => rest.every((lines) => lines.includes(line)));
  const said = new Set<string>();
  const html: string[] = [];
  for (const { title, text, formula, answer, parts, problem } of sections) {
    html.push(tag('h3', title), tag('p', text, 'board-text'), tag('p', problem, 'problem'));
    if (formula) html.push(await mathOf(formula));
    for (const part of parts) {
      const warnings = textsOf(warningsIn(part.remarks)).filter((warning) => !said.has(warning));
      for (const warning of warnings) said.add(warning);
      const own = linesOf(part).filter((line) => !shared.includes(line));
      html.push(
        part.kind === 'chart' ? '<div class="figure">' : '',
        part.kind !== 'headline' && (!title || parts.length > 1) ? tag('h3', part.title) : '',
        await bodyOf(part, picture),
        `<div class="caption">${[part.asOf, part.caption ?? '', ...own].map(statement).join('')}</div>`,
        ...warnings.map((warning) => tag('p', warning, 'warning')),
        part.kind === 'chart' ? '</div>' : '',
      );
    }
    html.push(tag('p', answer && `Answer: ${answer}`, 'board-text'));
  }
  return [...html, shared.length > 0 ? tag('h2', 'Assumptions') : '', ...shared.map(statement)].join('');
}

/** `body` is HTML. */
export function pageHtml(title: string, body: string): string {
  const made = `Made by Tranchelab ${manifest.version} on ${new Date().toISOString().slice(0, 16).replace('T', ' ')} UTC`;
  return [
    '<!doctype html><html lang="en"><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">`,
    `<meta name="viewport" content="width=device-width">${tag('title', title)}<style>${styles}</style></head>`,
    `<body>${tag('h1', title)}${tag('p', made, 'caption')}${body}</body></html>`,
  ].join('');
}
