import { dequal } from 'dequal';
import { createContext, type CSSProperties, use, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { Panel, type PanelProps } from '../components/Panel.tsx';
import { useStable } from '../jobs/useJob.ts';
import { attempt } from '../store/notices.ts';
import { useTheme } from '../store/preferences.ts';
import { ChartTools } from './ChartTools.tsx';
import { figureOf } from './figure.ts';
import { loadPlotly } from './loadPlotly.ts';
import { plotOf, type Plot } from './plot.ts';
import type { ChartSpec, Series } from '../../charts/spec.ts';

// Plotly's toolbar stays off: one of its buttons offers the user's data to a cloud service.
const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false };

const NARROW = 500;

/** The size of charts' text, against the usual. */
export const TextScale = createContext(1);

let lastTurn: Promise<unknown> = Promise.resolve();

/** A chart takes up to a few frames to draw, so each gets a task of its own, after the text has been painted. */
function inTurn(draw: () => Promise<void>): Promise<void> {
  const turn = lastTurn.then(() => new Promise((resolve) => setTimeout(resolve))).then(draw);
  lastTurn = turn.catch(() => undefined);
  return turn;
}

/** On a slide that asks for it, the curves as they first were stay behind those that move. */
function useWithGhost(spec: ChartSpec, keepsGhost?: boolean): ChartSpec {
  const [first] = useState(spec);
  return useMemo(() => {
    if (!keepsGhost || spec === first) return spec;
    const moved =
      first.series?.filter((series) => !series.lower && !spec.series?.some((now) => dequal(now, series))) ?? [];
    const ghosts = moved.map(({ name, x, y, style }, i): Series => ({
      name: moved.length > 1 && i > 0 ? `${name}, before` : 'Before',
      x,
      y,
      colour: 'muted',
      variant: 2,
      style: style === 'bars' ? 'steps' : style,
      isUnlisted: i > 0,
    }));
    return { ...spec, series: [...ghosts, ...(spec.series ?? [])] };
  }, [keepsGhost, spec, first]);
}

export function Chart({
  spec: changingSpec,
  height = 230,
  overlay,
  keepsGhost,
  ...panel
}: PanelProps & { spec: ChartSpec; height?: number; keepsGhost?: boolean; overlay?(plot: Plot): ReactNode }) {
  const [plot, setPlot] = useState<Plot>();
  const hasOverlay = overlay !== undefined;
  const spec = useWithGhost(useStable(changingSpec), keepsGhost);
  const isHeatMap = spec.heatMap !== undefined;
  const holder = useRef<HTMLDivElement>(null);
  const theme = useTheme();
  const scale = use(TextScale);

  useEffect(() => {
    const element = holder.current;
    if (!element) return;
    let isCurrent = true;
    const draw = async () => {
      // Plotly measures its text, and would keep the sizes of a fallback typeface.
      const [plotly] = await Promise.all([loadPlotly(spec), document.fonts.ready]);
      if (!isCurrent || element.clientWidth === 0) return;
      const { data, layout } = figureOf(
        spec,
        { width: element.clientWidth, height: element.clientHeight },
        element.clientWidth > NARROW ? scale : 1,
      );
      const drawn = await plotly.react(element, data, layout, CONFIG);
      if (!hasOverlay) return;
      const place = () => setPlot(plotOf(element, spec));
      drawn.removeAllListeners('plotly_relayout');
      drawn.on('plotly_relayout', place);
      place();
    };
    // It reports the first size too, which draws the chart.
    const observer = new ResizeObserver(() => attempt(() => inTurn(draw)));
    observer.observe(element);
    return () => {
      isCurrent = false;
      observer.disconnect();
    };
  }, [spec, theme, scale, hasOverlay]);

  useEffect(() => {
    const element = holder.current;
    return () => attempt(async () => element && !element.isConnected && (await loadPlotly()).purge(element));
  }, [isHeatMap]);

  return (
    <Panel {...panel} tools={<ChartTools title={panel.title} spec={() => spec} />}>
      <div className="chart-frame" style={{ '--height': `${height}px` } as CSSProperties}>
        <div
          // One build of Plotly cannot take over the other's chart.
          key={String(isHeatMap)}
          ref={holder}
          className="chart"
          role="img"
          aria-label={`${panel.title}: ${spec.y.title} against ${spec.x.title}`}
        />
        {plot && overlay && <svg className="overlay">{overlay(plot)}</svg>}
      </div>
    </Panel>
  );
}
