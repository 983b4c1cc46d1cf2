// What a card's menu does with its figures. Every export carries the lines that state its assumptions.
import { type ChartSpec, chartReport } from '../../charts/spec.ts';
import type { Exportable } from '../../tables/export.ts';
import { loadPlotly } from '../charts/loadPlotly.ts';
import { signedFigure } from '../charts/signedFigure.ts';
import { runJob } from '../jobs/runner.ts';
import { EARLIER } from '../report/earlier.ts';
import { notify } from '../store/notices.ts';
import type { Action } from './CardMenu.tsx';
import { copyText } from './clipboard.ts';
import { downloadTable, downloadUrl, fileStem } from './download.ts';

export function tableActions(title: string, content: () => Exportable, footers: string[]): Action[] {
  const name = footers.includes(EARLIER) ? `${title}, for earlier inputs` : title;
  const stated = (): Exportable => ({ ...content(), footers });
  const copy = async () => {
    await copyText(new TextDecoder().decode(await runJob('export', { content: stated(), format: 'tsv' })));
    notify({ text: 'Copied. Paste it into a spreadsheet.' });
  };
  return [
    { label: 'Copy', run: copy },
    { label: 'Export as CSV', run: () => downloadTable(name, stated(), 'csv') },
    { label: 'Export as XLSX', run: () => downloadTable(name, stated(), 'xlsx') },
  ];
}

export function chartActions(title: string, spec: () => ChartSpec, footers: string[]): Action[] {
  const save = async (format: 'png' | 'svg') => {
    const chart = spec();
    const { figure, ...size } = signedFigure(title, chart, footers);
    const url = await (await loadPlotly(chart)).toImage(figure, { format, ...size, scale: format === 'png' ? 2 : 1 });
    downloadUrl(`${fileStem(title)}.${format}`, url);
  };
  return [
    ...tableActions(title, () => chartReport(spec(), []), footers),
    { label: 'Export as PNG', run: () => save('png') },
    { label: 'Export as SVG', run: () => save('svg') },
  ];
}
