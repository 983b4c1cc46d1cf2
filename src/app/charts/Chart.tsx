import { use, useEffect, useRef } from 'react';
import { downloadTable, downloadUrl, fileStem } from '../components/download.ts';
import { Panel, type PanelProps } from '../components/Panel.tsx';
import { ExportFooters } from '../components/Workbench.tsx';
import { useStable } from '../jobs/useJob.ts';
import { attempt } from '../store/notices.ts';
import { useTheme } from '../store/preferences.ts';
import { figureOf } from './figure.ts';
import { type ChartSpec, chartReport } from './spec.ts';

const loadPlotly = async () => (await import('plotly.js-cartesian-dist-min')).default;

// Plotly's toolbar stays off: one of its buttons offers the user's data to a cloud service.
const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false };

export function Chart({
  spec: changingSpec,
  height = 230,
  ...panel
}: PanelProps & { spec: ChartSpec; height?: number }) {
  const spec = useStable(changingSpec);
  const holder = useRef<HTMLDivElement>(null);
  const theme = useTheme();
  const footers = use(ExportFooters);

  useEffect(() => {
    const element = holder.current;
    if (!element) return;
    let isCurrent = true;
    const draw = async () => {
      const plotly = await loadPlotly();
      if (!isCurrent || element.clientWidth === 0) return;
      const { data, layout } = figureOf(spec);
      await plotly.react(element, data, { ...layout, width: element.clientWidth, height }, CONFIG);
    };
    // It reports the first size too, which draws the chart.
    const observer = new ResizeObserver(() => attempt(draw));
    observer.observe(element);
    return () => {
      isCurrent = false;
      observer.disconnect();
    };
  }, [spec, theme, height]);

  useEffect(() => {
    const element = holder.current;
    return () => attempt(async () => element && !element.isConnected && (await loadPlotly()).purge(element));
  }, []);

  const save = async (format: 'png' | 'svg' | 'csv') => {
    if (format === 'csv') return downloadTable(panel.title, chartReport(spec, footers), format);
    const url = await (
      await loadPlotly()
    ).toImage(figureOf(spec), { format, width: 960, height: 540, scale: format === 'png' ? 2 : 1 });
    downloadUrl(`${fileStem(panel.title)}.${format}`, url);
  };
  const tools = (['png', 'svg', 'csv'] as const).map((format) => (
    <button key={format} aria-label={`Export ${panel.title} as ${format}`} onClick={() => attempt(() => save(format))}>
      {format.toUpperCase()}
    </button>
  ));

  return (
    <Panel {...panel} tools={tools}>
      <div
        ref={holder}
        className="chart"
        style={{ height }}
        role="img"
        aria-label={`${panel.title}: ${spec.y.title} against ${spec.x.title}`}
      />
    </Panel>
  );
}
