// Drawn by hand, since Plotly cannot redraw within a frame. Bars are evenly spaced and their heights are square
// roots, so that the far tail is as easy to see and to grab as the body.
import { useEffect, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { bodySize } from '../../../copulas/implied/dials.ts';
import type { Board } from '../../../copulas/implied/view.ts';
import { percentText } from '../../../market/units.ts';
import { clamp, evenGrid, extent, unique } from '../../../math/arrays.ts';
import type { Colour } from '../../../charts/palette.ts';
import { type Measure, MEASURES, shortPercent } from '../../../analyses/implied/measures.ts';
import type { Shaping } from './useShaping.ts';

export type Tool = 'pull' | 'paint';

interface Props {
  board: Board;
  shaping: Shaping;
  measure: Measure;
  tool: Tool;
  /** Other distributions, drawn as outlines. */
  outlines: { name: string; weights: number[]; colour: Colour }[];
  /** Drawn under the bars, on the same axis. */
  below(width: number): ReactNode;
  chosen: number;
  onChoose(scenario: number): void;
  onRelease(): void;
}

const HEIGHT = 240;
export const EDITOR_MARGIN = { left: 50, right: 14, top: 18, bottom: 36 };
const PLOT_HEIGHT = HEIGHT - EDITOR_MARGIN.top - EDITOR_MARGIN.bottom;
const TICKS = [0, 0.001, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1];
/** A pull carries its neighbours along over this share of the scenarios. */
const PULL_REACH = 0.035;
/** One press of a key moves the quote that moves most by this share of itself. */
const KEY_EFFECT = 0.03;

/** Those that have room for their labels. */
const ticksUpTo = (topRoot: number): number[] =>
  TICKS.reduce(
    (kept, tick) =>
      Math.sqrt(tick) <= topRoot && Math.sqrt(tick) - Math.sqrt(kept[kept.length - 1]) > topRoot / 14
        ? [...kept, tick]
        : kept,
    [0],
  );

export function DistributionEditor({
  board,
  shaping,
  measure,
  tool,
  outlines,
  below,
  chosen,
  onChoose,
  onRelease,
}: Props) {
  const svg = useRef<SVGSVGElement>(null);
  const stroke = useRef<{ wanted: number[]; pinned: Set<number>; last: { scenario: number; root: number } }>(undefined);
  const [width, setWidth] = useState(800);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(contentRect.width));
    if (svg.current) observer.observe(svg.current);
    return () => observer.disconnect();
  }, []);

  const { weights, settled, unlocked } = shaping;
  const count = weights.length;
  // The scale holds still during a gesture, or the bar would slip from under the pointer.
  const topRoot = Math.min(1.25 * Math.sqrt(extent([...settled, ...board.market]).high), 1);
  const barWidth = (width - EDITOR_MARGIN.left - EDITOR_MARGIN.right) / count;
  const xOf = (position: number) => (EDITOR_MARGIN.left + position * barWidth).toFixed(1);
  const yOf = (probability: number) =>
    (EDITOR_MARGIN.top + PLOT_HEIGHT * (1 - Math.min(Math.sqrt(probability) / topRoot, 1.08))).toFixed(1);
  const gap = barWidth > 4 ? 0.07 : 0;
  const barsBetween = (bottoms: number[], tops: number[]) =>
    tops
      .map((top, k) =>
        top > bottoms[k]
          ? `M${xOf(k + gap)} ${yOf(bottoms[k])}V${yOf(top)}H${xOf(k + 1 - gap)}V${yOf(bottoms[k])}`
          : '',
      )
      .join('');
  const outline = (values: number[]) =>
    `M${xOf(0)} ${yOf(values[0])}${values.map((value, k) => `V${yOf(value)}H${xOf(k + 1)}`).join('')}`;

  const nearness = (scenario: number, k: number) => Math.exp(-0.5 * ((k - scenario) / (PULL_REACH * count)) ** 2);
  const pulled = (scenario: number, root: number) => {
    const lift = root - Math.sqrt(settled[scenario]);
    return settled.map((weight, k) => Math.max(Math.sqrt(weight) + lift * nearness(scenario, k), 0) ** 2);
  };
  const raised = (added: number) =>
    weights.map((weight, k) =>
      Math.max(weight + added * (tool === 'pull' ? nearness(chosen, k) : Number(k === chosen)), 0),
    );
  const follow = (event: PointerEvent<SVGSVGElement>) => {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const scenario = clamp(Math.floor((event.clientX - left - EDITOR_MARGIN.left) / barWidth), 0, count - 1);
    const root = clamp(topRoot * (1 - (event.clientY - top - EDITOR_MARGIN.top) / PLOT_HEIGHT), 0, 1);
    onChoose(scenario);
    if (tool === 'pull') return shaping.propose(pulled(scenario, root), new Set([scenario]));
    const { wanted, pinned, last } = (stroke.current ??= {
      wanted: [...settled],
      pinned: new Set<number>(),
      last: { scenario, root },
    });
    for (let k = Math.min(scenario, last.scenario); k <= Math.max(scenario, last.scenario); k++) {
      wanted[k] =
        (k === scenario ? root : root + ((last.root - root) * (k - scenario)) / (last.scenario - scenario)) ** 2;
      pinned.add(k);
    }
    stroke.current.last = { scenario, root };
    shaping.propose(wanted, pinned);
  };
  const release = () => {
    stroke.current = undefined;
    shaping.settle();
    onRelease();
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const stride = event.shiftKey ? 5 : 1;
    const across = { ArrowLeft: -stride, ArrowRight: stride, Home: -count, End: count }[event.key];
    const up = { ArrowUp: stride, ArrowDown: -stride }[event.key];
    if (across === undefined && up === undefined) return;
    event.preventDefault();
    if (across) onChoose(clamp(chosen + across, 0, count - 1));
    if (!up) return;
    shaping.propose(raised(shaping.stepFor(up * KEY_EFFECT, chosen, raised)), new Set([chosen]));
  };

  const labelled = unique(evenGrid(0, count - 1, Math.max(Math.floor(width / 64), 2)).map(Math.round));
  const body = bodySize(board);
  const filled = [
    { name: 'Your view', colour: 'blue' },
    ...(unlocked ? [{ name: 'Taken by the locks', colour: 'red' }] : []),
  ];
  return (
    <>
      <svg
        ref={svg}
        className="distribution"
        height={HEIGHT}
        tabIndex={0}
        role="slider"
        aria-label="Probability of the chosen scenario. Left and right choose one; up and down change it."
        aria-valuenow={Number((weights[chosen] * 100).toFixed(3))}
        aria-valuetext={`${MEASURES[measure]} ${percentText(board[measure][chosen])}: probability ${percentText(weights[chosen], 3)}`}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          follow(event);
        }}
        // React would put a move's render off until after this frame.
        onPointerMove={(event) =>
          event.currentTarget.hasPointerCapture(event.pointerId) && flushSync(() => follow(event))
        }
        onLostPointerCapture={release}
        onKeyDown={onKeyDown}
        onKeyUp={release}
        onBlur={release}
      >
        {ticksUpTo(topRoot).map((tick) => (
          <g key={tick} transform={`translate(0 ${yOf(tick)})`}>
            <line className="grid" x1={xOf(0)} x2={xOf(count)} />
            <text x={EDITOR_MARGIN.left - 5} dy={4} textAnchor="end">
              {shortPercent(tick)}
            </text>
          </g>
        ))}
        <rect
          className="tail"
          x={xOf(body)}
          y={EDITOR_MARGIN.top}
          width={(count - body) * barWidth}
          height={PLOT_HEIGHT}
        />
        <text x={xOf(count)} y={12} textAnchor="end">
          Catastrophe
        </text>
        <rect className="chosen" x={xOf(chosen)} y={EDITOR_MARGIN.top} width={barWidth} height={PLOT_HEIGHT} />
        <path
          className="bars"
          d={barsBetween(
            weights.map(() => 0),
            weights,
          )}
        />
        {unlocked && <path className="taken" d={barsBetween(weights, unlocked)} />}
        {outlines.map(({ name, weights: values, colour }) => (
          <path key={name} className="outline" stroke={`var(--${colour})`} d={outline(values)} />
        ))}
        <text x={EDITOR_MARGIN.left} y={12}>
          {[...filled, ...outlines].map(({ name, colour }, i) => (
            <tspan key={i} dx={i === 0 ? 0 : 14}>
              <tspan fill={`var(--${colour})`}>{i < filled.length ? '■' : '━'}</tspan> {name}
            </tspan>
          ))}
        </text>
        {labelled.map((k) => (
          <text key={k} x={xOf(k + 0.5)} y={HEIGHT - EDITOR_MARGIN.bottom + 14} textAnchor="middle">
            {shortPercent(board[measure][k])}
          </text>
        ))}
        <text x={width / 2} y={HEIGHT - 4} textAnchor="middle">
          {MEASURES[measure]} to {board.tenor} (%), one bar a scenario
        </text>
        <text transform={`translate(12 ${EDITOR_MARGIN.top + PLOT_HEIGHT / 2}) rotate(-90)`} textAnchor="middle">
          Probability (%), root scale
        </text>
      </svg>
      {below(width)}
    </>
  );
}
