import { Fragment, useEffect, type KeyboardEvent, type PointerEvent } from 'react';
import { MAX_CORRELATION } from '../../../copulas/gaussian.ts';
import { percentText, toPercent } from '../../../market/units.ts';
import { clamp } from '../../../math/arrays.ts';
import { basesOn, quotesWithBase } from '../../../tranches/liveSkew.ts';
import type { SkewTable } from '../../../tranches/skewTable.ts';
import type { StoredSet } from '../../../workspace/schema.ts';
import { SKEW_COLOUR } from '../../../charts/palette.ts';
import { pathThrough, type Plot } from '../../charts/plot.ts';
import { draftQuotes, dropDraft, settleQuotes, useLiveQuotes } from '../../store/liveQuotes.ts';

const KEY_STEP = 0.005;
/** Above and below a point, to show that it moves. */
const ARROWS = 'm-4 -13l4 -4l4 4m0 26l-4 4l-4 -4';

/** The base correlations as points to drag, and the curve as it follows a drag of them or of a quote. */
export function SkewHandles({ set, table, plot }: { set: StoredSet; table: SkewTable; plot: Plot }) {
  const live = useLiveQuotes(set);
  const points = basesOn(table, live ?? set.tranches);
  // These are drawn with the results, so they change set only once its own skew has arrived.
  useEffect(() => dropDraft, [set.tranches]);

  const moveTo = (strike: number, correlation: number) => {
    const quotes = quotesWithBase(table, set.tranches, strike, clamp(correlation, 0.001, MAX_CORRELATION - 0.001));
    if (quotes) draftQuotes(set, quotes);
  };
  const follow = (strike: number, { currentTarget, pointerId, clientY }: PointerEvent<SVGCircleElement>) => {
    const top = currentTarget.ownerSVGElement?.getBoundingClientRect().top ?? 0;
    if (currentTarget.hasPointerCapture(pointerId)) moveTo(strike, plot.yAt(clientY - top));
  };
  const step = (strike: number, correlation: number, event: KeyboardEvent) => {
    const way = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!way) return;
    event.preventDefault();
    moveTo(strike, correlation + way * KEY_STEP);
  };

  return (
    <>
      {live && <path className="moving" stroke={`var(--${SKEW_COLOUR})`} d={pathThrough(plot, points)} />}
      {points.map(
        ({ x, y }, i) =>
          y !== null && (
            <Fragment key={i}>
              <circle
                className="handle"
                cx={plot.xOf(x)}
                cy={plot.yOf(y)}
                r={9}
                role="slider"
                tabIndex={0}
                aria-label={`Base correlation at ${toPercent(x)}%`}
                aria-valuenow={100 * y}
                aria-valuetext={percentText(y, 1)}
                onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
                onPointerMove={(event) => follow(x, event)}
                onLostPointerCapture={() => settleQuotes(set)}
                onKeyDown={(event) => step(x, y, event)}
                onKeyUp={() => settleQuotes(set)}
              />
              <path className="grip" d={`M${plot.xOf(x)} ${plot.yOf(y)}${ARROWS}`} />
              <text x={plot.xOf(x) - 12} y={plot.yOf(y) - 11} textAnchor="end">
                {percentText(y, 1)}
              </text>
            </Fragment>
          ),
      )}
    </>
  );
}
