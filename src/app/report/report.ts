// Saves a screen or a board as a page, and a board as a workbook.
import type { Section } from '../../analyses/core/boards.ts';
import { figureOf } from '../charts/figure.ts';
import { loadPlotly } from '../charts/loadPlotly.ts';
import { download, FILE_TYPES, fileStem } from '../components/download.ts';
import { runJob } from '../jobs/runner.ts';
import type { OnScreen, Prose } from '../store/onScreen.ts';
import { UNFINISHED } from './earlier.ts';
import { pageHtml, type Picture, sectionsHtml } from './page.ts';
import { sheetsOf } from './workbook.ts';

/** In the light theme, for paper. The theme is put back before the page can repaint. */
const pictureOf: Picture = async (spec) => {
  const { dataset } = document.documentElement;
  const { theme } = dataset;
  dataset.theme = 'light';
  const size = { width: 760, height: spec.heatMap ? 460 : 320 };
  const figure = figureOf(spec, size);
  dataset.theme = theme;
  return (await loadPlotly()).toImage(figure, { format: 'svg', ...size });
};

export const savePage = async (title: string, sections: Section[]): Promise<void> =>
  download(`${fileStem(title)}-report.html`, pageHtml(title, await sectionsHtml(sections, pictureOf)), 'text/html');

export async function saveWorkbook(name: string, sections: Section[]): Promise<void> {
  download(`${fileStem(name)}.xlsx`, await runJob('exportWorkbook', sheetsOf(name, sections)), FILE_TYPES.xlsx);
}

/** The screen's name, and its tab's. */
const screenTitle = (): string =>
  ['main h1', '.results > .tabs [aria-current], .learn h2']
    .flatMap((heading) => document.querySelector(heading)?.textContent ?? [])
    .join(': ');

export function saveScreen(screen: OnScreen | undefined, { before = [], after = [] }: Prose = {}): Promise<void> {
  const own = screen ? [{ parts: screen.parts, problem: screen.isUnfinished ? UNFINISHED : screen.problem }] : [];
  const sections = [...before, ...own, ...after].map((section) => ({ title: '', text: '', parts: [], ...section }));
  return savePage(screenTitle(), sections);
}
