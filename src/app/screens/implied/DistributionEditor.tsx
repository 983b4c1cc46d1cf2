// Drawn by hand, since Plotly cannot redraw within a frame. Bars are evenly spaced and their heights are square
// roots, so that the far tail is as easy to see and to grab as the body.
import { useEffect, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { bodySize } from '../../../copulas/implied/dials.ts';
import type { Board } from '../../../copulas/implied/view.ts';
import { percentText } from '../../../market/units.ts';
import { clamp, extent } from '../../../math/arrays.ts';
import type { Colour } from '../../../charts/palette.ts';
import { type Measure, MEASURES, shortPercent } from '../../../analyses/implied/measures.ts';
import { positionAmong, roundTicks } from './ticks.ts';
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

const HEIGHT = 232;
export const EDITOR_MARGIN = { left: 56, right: 4, top: 20, bottom: 22 };
const PLOT_HEIGHT = HEIGHT - EDITOR_MARGIN.top - EDITOR_MARGIN.bottom;
/** In pixels, between two ticks. */
const TICK_ROOM = { across: 84, up: 28 };
/** A pull carries its neighbours along over this share of the scenarios. */
const PULL_REACH = 0.035;
/** One press of a key moves the quote that moves most by this share of itself. */
const KEY_EFFECT = 0.03;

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
  const topRoot = Math.min(1.15 * Math.sqrt(extent([...settled, ...board.market]).high), 1);
  const barWidth = (width - EDITOR_MARGIN.left - EDITOR_MARGIN.right) / count;
  const xOf = (position: number) => (EDITOR_MARGIN.left + position * barWidth).toFixed(1);
  const yOf = (probability: number) =>
    (EDITOR_MARGIN.top + PLOT_HEIGHT * (1 - Math.min(Math.sqrt(probability) / topRoot, 1.08))).toFixed(1);
  const gap = barWidth > 4 ? 0.1 : 0;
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
    const sideways = { ArrowLeft: -stride, ArrowRight: stride, Home: -count, End: count }[event.key];
    const lift = { ArrowUp: stride, ArrowDown: -stride }[event.key];
    if (sideways === undefined && lift === undefined) return;
    event.preventDefault();
    if (sideways) onChoose(clamp(chosen + sideways, 0, count - 1));
    if (!lift) return;
    shaping.propose(raised(shaping.stepFor(lift * KEY_EFFECT, chosen, raised)), new Set([chosen]));
  };

  const across = roundTicks((value) => {
    const position = positionAmong(board[measure], value);
    return position === undefined ? undefined : Number(xOf(position + 0.5));
  }, TICK_ROOM.across);
  const up = roundTicks((value) => (Math.sqrt(value) <= topRoot ? Number(yOf(value)) : undefined), TICK_ROOM.up);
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
        {up.map(({ value, at }) => (
          <g key={value} transform={`translate(0 ${at})`}>
            <line className="grid" x1={xOf(0)} x2={xOf(count)} />
            <text x={EDITOR_MARGIN.left - 6} dy={4} textAnchor="end">
              {shortPercent(value)}%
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
        {across.map(({ value, at }) => (
          <text key={value} x={Math.min(at, width - 16)} y={HEIGHT - EDITOR_MARGIN.bottom + 15} textAnchor="middle">
            {shortPercent(value)}%
          </text>
        ))}
      </svg>
      {below(width)}
    </>
  );
}
