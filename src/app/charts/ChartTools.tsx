import { use } from 'react';
import { downloadTable, downloadUrl, fileStem } from '../components/download.ts';
import { ExportFooters } from '../components/Workbench.tsx';
import { useReported } from '../report/parts.ts';
import { attempt } from '../store/notices.ts';
import { loadPlotly } from './loadPlotly.ts';
import { signedFigure } from './signedFigure.ts';
import { type ChartSpec, chartReport } from '../../charts/spec.ts';

export function ChartTools({ title, spec }: { title: string; spec(): ChartSpec }) {
  const footers = use(ExportFooters);
  const save = async (format: 'png' | 'svg' | 'csv') => {
    if (format === 'csv') return downloadTable(title, chartReport(spec(), footers), format);
    const { figure, ...size } = signedFigure(title, spec(), footers);
    const url = await (await loadPlotly()).toImage(figure, { format, ...size, scale: format === 'png' ? 2 : 1 });
    downloadUrl(`${fileStem(title)}.${format}`, url);
  };
  const holder = useReported<HTMLSpanElement>(() => ({ chart: spec() }));
  return (
    <span ref={holder}>
      {(['png', 'svg', 'csv'] as const).map((format) => (
        <button key={format} aria-label={`Export ${title} as ${format}`} onClick={() => attempt(() => save(format))}>
          {format.toUpperCase()}
        </button>
      ))}
    </span>
  );
}
