// Saves a board as a note or a workbook.
import fontAddress from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url';
import type { Section } from '../../analyses/core/boards.ts';
import type { ChartSpec } from '../../charts/spec.ts';
import { figureOf } from '../charts/figure.ts';
import { loadPlotly } from '../charts/loadPlotly.ts';
import { download, FILE_TYPES, fileStem } from '../components/download.ts';
import { runJob } from '../jobs/runner.ts';
import { noteHtml } from './page.ts';
import { sheetsOf } from './workbook.ts';

/** The page's own typeface, as a rule that needs no other file. Without it a note takes the reader's. */
async function embeddedFontFace(): Promise<string> {
  const response = await fetch(fontAddress).catch(() => undefined);
  if (!response?.ok) return '';
  const bytes = Array.from(new Uint8Array(await response.arrayBuffer()), (byte) => String.fromCharCode(byte));
  return `@font-face{font-family:Inter;font-weight:100 900;src:url(data:font/woff2;base64,${btoa(bytes.join(''))})}`;
}

/** In the light theme, for paper. The theme is put back before the page can repaint. */
async function pictureOf(spec: ChartSpec, isHalf: boolean, fontFace: string): Promise<string> {
  const { dataset } = document.documentElement;
  const { theme } = dataset;
  dataset.theme = 'light';
  const size = isHalf ? { width: 400, height: 215 } : { width: 830, height: spec.heatMap ? 440 : 230 };
  const { data, layout } = figureOf(spec, size);
  dataset.theme = theme;
  const address = await (
    await loadPlotly(spec)
  ).toImage({ data, layout: { ...layout, paper_bgcolor: 'white', plot_bgcolor: 'white' } }, { format: 'svg', ...size });
  // A picture sees none of the styles of the page that it is on.
  const end = encodeURIComponent('</svg>');
  return address.slice(0, address.lastIndexOf(end)) + encodeURIComponent(`<style>${fontFace}</style>`) + end;
}

/** In pixels, within the margins: the width of A4, and the height of Letter, which is the shorter. */
const PAGE = { width: 688, height: 950 };
/** Smaller than this, the foot is hard to read. */
const LEAST_SCALE = 0.85;

/** A note laid out unseen, in which no script can run. */
async function frameOf(html: string): Promise<HTMLIFrameElement> {
  const frame = Object.assign(document.createElement('iframe'), { srcdoc: html });
  frame.sandbox.add('allow-same-origin', 'allow-modals');
  frame.style.cssText = `position: fixed; visibility: hidden; width: ${2 * PAGE.width}px`;
  await new Promise((resolve) => document.body.appendChild(frame).addEventListener('load', resolve));
  await frame.contentDocument?.fonts.ready;
  return frame;
}

/** A note that just overruns a page is printed a little smaller. */
async function onOnePage(html: string): Promise<string> {
  const frame = await frameOf(html);
  const scale = PAGE.height / (frame.contentDocument?.body.offsetHeight ?? PAGE.height);
  frame.remove();
  if (scale >= 1 || scale < LEAST_SCALE) return html;
  return html.replace('</head>', `<style>@media print{body{zoom:${scale.toFixed(3)}}}</style></head>`);
}

async function pageOf(name: string, sections: Section[], isHandout: boolean): Promise<string> {
  const fontFace = await embeddedFontFace();
  const picture = (spec: ChartSpec, isHalf: boolean) => pictureOf(spec, isHalf, fontFace);
  return onOnePage(await noteHtml(name, sections, { picture, isHandout, fontFace }));
}

export async function saveNote(name: string, sections: Section[], isHandout: boolean): Promise<void> {
  download(
    `${fileStem(name)}${isHandout ? '-handout' : ''}.html`,
    await pageOf(name, sections, isHandout),
    'text/html',
  );
}

let printed: HTMLIFrameElement | undefined;

/** The frame stays until the next print, since some browsers read it while their dialog is open. */
export async function printNote(name: string, sections: Section[], isHandout: boolean): Promise<void> {
  printed?.remove();
  printed = await frameOf(await pageOf(name, sections, isHandout));
  printed.contentWindow?.print();
}

export async function saveWorkbook(name: string, sections: Section[]): Promise<void> {
  download(`${fileStem(name)}.xlsx`, await runJob('exportWorkbook', sheetsOf(name, sections)), FILE_TYPES.xlsx);
}
