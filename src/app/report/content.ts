// What the page shows, as the parts of a document. They are elements and text nodes, so users' text stays text.
import type { ChartSpec } from '../../charts/spec.ts';
import { EARLIER } from './earlier.ts';
import { type Part, partOf } from './parts.ts';
import { pictureOf } from './report.ts';

export type Content = (Node | string)[];

const MOST_ROWS = 2000;
const LEFT_OUT =
  'nav, button, label, input, select, textarea, .no-print, .unseen, .chart, .learn > a, svg, [aria-hidden=true], .move[aria-busy=true]';
/** These follow the inputs at once, so they do not describe a result of earlier ones. */
const OF_LATEST_INPUTS = '.market-line, .market-line + .notes';
const TEXT = 'p, li, dt, dd, h2, summary';

export function element(tag: string, attributes: Record<string, string>, ...content: Content): HTMLElement {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...content);
  return made;
}

const imageOf = async (spec: ChartSpec): Promise<Node> =>
  element('img', { src: await pictureOf(spec), alt: `${spec.y.title} against ${spec.x.title}` });

function tableOf({ headers, rows, isNumeric }: Extract<Part, { table: unknown }>['table']): Content {
  const row = (tag: string, cells: string[]) =>
    element('tr', {}, ...cells.map((text, i) => element(tag, isNumeric[i] ? { class: 'number' } : {}, text)));
  return [
    element(
      'table',
      {},
      element('thead', {}, row('th', headers)),
      element('tbody', {}, ...rows.slice(0, MOST_ROWS).map((cells) => row('td', cells))),
    ),
    rows.length > MOST_ROWS
      ? element(
          'p',
          { class: 'warning' },
          `These are the first ${MOST_ROWS} of ${rows.length} rows. Export the table for all of them.`,
        )
      : '',
  ];
}

type Control = HTMLInputElement | HTMLSelectElement;

function shownValue(control: Control): string {
  if (control instanceof HTMLSelectElement) return control.selectedOptions[0]?.text;
  if (control.type === 'checkbox') return control.checked ? 'yes' : 'no';
  const typed = control.value || (control.matches('.number') && control.placeholder) || '';
  return control.getAttribute('aria-valuetext') ?? typed;
}

/** The inputs that hold a value, as statements. Empty ones, and lists that only offer an action, say nothing. */
export const settingsIn = (inputs: Element): string[] =>
  [...inputs.querySelectorAll<Control>('input:not([type=file]), select')].flatMap((control) => {
    const [label, value] = [control.labels?.[0]?.textContent, shownValue(control)];
    return label && value && !value.endsWith('…') ? `${label}: ${value}` : [];
  });

/** What a panel's own lists have chosen belongs to its title. */
const choicesBeside = (heading: Element): string[] =>
  heading.matches('.panel > header > h2')
    ? [...(heading.parentElement?.querySelectorAll('select') ?? [])].map((list) => `, ${shownValue(list)}`)
    : [];

const ownText = (source: Element): string =>
  [...source.childNodes]
    .map((node) => (node instanceof Element && node.matches('button') ? '' : node.textContent))
    .join('');

export function statedBy(source: Element): string[] {
  const part = partOf(source);
  return part && 'assumptions' in part ? part.assumptions : [];
}

/** The assumptions that all the panels share. Each states the rest of its own. */
export function sharedAssumptions(main: Element): string[] {
  const panels = [...main.querySelectorAll('.panel')];
  const [first = [], ...rest] = (panels.length > 0 ? panels : [...main.querySelectorAll('.workbench')]).map(statedBy);
  return first.filter((line) => rest.every((lines) => lines.includes(line)));
}

export const statement = (line: string) => element('p', line === EARLIER ? { class: 'warning' } : {}, line);

export async function contentOf(source: Element, shared: string[], hasEarlier: boolean): Promise<Content> {
  if (hasEarlier && source.matches(OF_LATEST_INPUTS)) return [];
  if (getComputedStyle(source).display === 'none') return [];
  const part = partOf(source);
  if (part && 'chart' in part) return [await imageOf(part.chart)];
  if (part && 'table' in part) return tableOf(part.table);
  if (source.matches(`${LEFT_OUT}, [type=file], details:not([open], .notes *), .notes summary`)) return [];

  if (source.matches('.formula')) return [...source.querySelectorAll('math')].map((formula) => formula.cloneNode(true));
  if (source.matches(TEXT) || (source.matches('.caption') && !source.querySelector('p, ul')))
    return [
      element(
        source.matches('h2, dt, summary') ? 'h3' : 'p',
        { class: source.className },
        ownText(source),
        ...choicesBeside(source),
      ),
    ];
  const own = statedBy(source).filter((line) => !shared.includes(line));
  const content = (await Promise.all([...source.children].map((child) => contentOf(child, shared, hasEarlier)))).flat();
  if (own.length > 0) content.push(element('div', { class: 'caption' }, ...own.map(statement)));
  if (source.matches('.notes')) return [element('div', { class: source.className }, ...content)];
  return source.matches('.panel:has(.chart, svg)') ? [element('div', { class: 'figure' }, ...content)] : content;
}
