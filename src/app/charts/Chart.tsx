import { createContext, use, useEffect, useRef } from 'react';
import { Panel, type PanelProps } from '../components/Panel.tsx';
import { useStable } from '../jobs/useJob.ts';
import { attempt } from '../store/notices.ts';
import { useTheme } from '../store/preferences.ts';
import { ChartTools } from './ChartTools.tsx';
import { figureOf } from './figure.ts';
import { loadPlotly } from './loadPlotly.ts';
import type { ChartSpec } from './spec.ts';

// Plotly's toolbar stays off: one of its buttons offers the user's data to a cloud service.
const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false };

const NARROW = 500;

/** The size of charts' text, against the usual. */
export const TextScale = createContext(1);

export function Chart({
  spec: changingSpec,
  height = 230,
  ...panel
}: PanelProps & { spec: ChartSpec; height?: number }) {
  const spec = useStable(changingSpec);
  const holder = useRef<HTMLDivElement>(null);
  const theme = useTheme();
  const scale = use(TextScale);

  useEffect(() => {
    const element = holder.current;
    if (!element) return;
    let isCurrent = true;
    const draw = async () => {
      const plotly = await loadPlotly();
      if (!isCurrent || element.clientWidth === 0) return;
      const { data, layout } = figureOf(spec, element.clientWidth > NARROW ? scale : 1);
      await plotly.react(element, data, { ...layout, width: element.clientWidth, height }, CONFIG);
    };
    // It reports the first size too, which draws the chart.
    const observer = new ResizeObserver(() => attempt(draw));
    observer.observe(element);
    return () => {
      isCurrent = false;
      observer.disconnect();
    };
  }, [spec, theme, height, scale]);

  useEffect(() => {
    const element = holder.current;
    return () => attempt(async () => element && !element.isConnected && (await loadPlotly()).purge(element));
  }, []);

  return (
    <Panel {...panel} tools={<ChartTools title={panel.title} spec={() => spec} />}>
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
