// The screen as one HTML file. It is built of elements and text nodes, so users' text stays text.
import manifest from '../../../package.json' with { type: 'json' };
import { figureOf } from '../charts/figure.ts';
import { loadPlotly } from '../charts/loadPlotly.ts';
import type { ChartSpec } from '../charts/spec.ts';
import { download, fileStem } from '../components/download.ts';
import { type Part, partOf } from './parts.ts';
import styles from './report.css?inline';

type Content = (Node | string)[];

const MOST_ROWS = 2000;
const LEFT_OUT = 'nav, button, .unseen, .chart, .learn > a, svg, [aria-hidden=true]';
const TEXT = 'p, li, dt, dd, h2, summary';

function element(tag: string, attributes: Record<string, string>, ...content: Content): HTMLElement {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...content);
  return made;
}

/** In the light theme, for paper. The theme is put back before the page can repaint. */
async function imageOf(spec: ChartSpec): Promise<Node> {
  const { dataset } = document.documentElement;
  const { theme } = dataset;
  dataset.theme = 'light';
  const figure = figureOf(spec);
  dataset.theme = theme;
  const src = await (
    await loadPlotly()
  ).toImage(figure, { format: 'svg', width: 760, height: spec.heatMap ? 460 : 320 });
  return element('img', { src, alt: `${spec.y.title} against ${spec.x.title}` });
}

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
  const typed = control.value || (control.matches('.number') && control.placeholder) || 'blank';
  return control.getAttribute('aria-valuetext') ?? typed;
}

const settingOf = (control: Control): string => `${control.labels?.[0]?.textContent}: ${shownValue(control)}`;

const ownText = (source: Element): string =>
  [...source.childNodes]
    .map((node) => (node instanceof Element && node.matches('button') ? '' : node.textContent))
    .join('');

async function contentOf(source: Element): Promise<Content> {
  const part = partOf(source);
  if (part && 'chart' in part) return [await imageOf(part.chart)];
  if (part && 'table' in part) return tableOf(part.table);
  if (source.matches(`${LEFT_OUT}, [type=file], details:not([open], .notes *), .notes summary`)) return [];
  if (source instanceof HTMLInputElement || source instanceof HTMLSelectElement)
    return source.labels?.length ? [element('p', {}, settingOf(source))] : [];
  if (source.matches('.formula')) return [...source.querySelectorAll('math')].map((formula) => formula.cloneNode(true));
  if (source.matches(TEXT) || (source.matches('.caption') && !source.querySelector('p, ul')))
    return [element(source.matches('h2, dt, summary') ? 'h3' : 'p', { class: source.className }, ownText(source))];
  const content = (await Promise.all([...source.children].map(contentOf))).flat();
  if (source.matches('.notes')) return [element('div', { class: source.className }, ...content)];
  return source.matches('.panel:has(.chart, svg)') ? [element('div', { class: 'figure' }, ...content)] : content;
}

/** Folded inputs are not on the page, so their folds are opened for a moment. */
async function withFoldsOpen<Result>(main: Element, work: () => Promise<Result>): Promise<Result> {
  const closed = [...main.querySelectorAll<HTMLDetailsElement>('.inputs details.fold:not([open])')];
  for (const fold of closed) fold.open = true;
  for (let wait = 0; wait < 50 && closed.some((fold) => fold.children.length < 2); wait++)
    await new Promise((resolve) => setTimeout(resolve, 10));
  return work().finally(() => closed.forEach((fold) => (fold.open = false)));
}

export async function saveReport(): Promise<void> {
  const main = document.querySelector('main');
  if (!main) return;
  const title = [main.querySelector('h1'), main.querySelector('.results > .tabs [aria-current], .learn h2')]
    .flatMap((heading) => heading?.textContent ?? [])
    .join(': ');
  const isUnfinished = main.querySelector('[aria-busy=true], .stale, progress') !== null;
  const [inputs, workbench] = [main.querySelector('.inputs'), main.querySelector('.workbench')];
  const stated = workbench && partOf(workbench);
  const section = (heading: string, content: Content) =>
    content.length > 0 ? [element('h2', {}, heading), ...content] : [];
  const [given, found] = await withFoldsOpen(main, () =>
    Promise.all([inputs ? contentOf(inputs) : [], contentOf(main.querySelector('.results') ?? main)]),
  );
  const head = [
    element('meta', { charset: 'utf-8' }),
    element('meta', {
      'http-equiv': 'Content-Security-Policy',
      content: "default-src 'none'; img-src data:; style-src 'unsafe-inline'",
    }),
    element('meta', { name: 'viewport', content: 'width=device-width' }),
    element('title', {}, title),
    element('style', {}, styles),
  ];
  const body = [
    element('h1', {}, title),
    element(
      'p',
      { class: 'caption' },
      `Tranchelab ${manifest.version}, ${new Date().toISOString().slice(0, 16).replace('T', ' ')} UTC`,
    ),
    isUnfinished
      ? element(
          'p',
          { class: 'warning' },
          'The work was not finished when this report was made. Its results may be partial, or of earlier inputs.',
        )
      : '',
    ...section(
      'Assumptions',
      stated && 'assumptions' in stated ? stated.assumptions.map((line) => element('p', {}, line)) : [],
    ),
    ...section('Inputs', given.length > 0 ? [element('div', { class: 'inputs' }, ...given)] : []),
    ...section('Results', found),
  ];
  const page = element('html', { lang: 'en' }, element('head', {}, ...head), element('body', {}, ...body));
  download(`${fileStem(title)}-report.html`, `<!doctype html>${page.outerHTML}`, 'text/html');
}
