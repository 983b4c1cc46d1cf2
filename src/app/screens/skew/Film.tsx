import { useEffect, useEffectEvent, useRef, useState, type RefObject } from 'react';
import { flushSync } from 'react-dom';
import { FILM } from '../../../analyses/skew/film.ts';
import { setLabel } from '../../../market/quotes.ts';
import { bpText } from '../../../market/units.ts';
import { clamp } from '../../../math/arrays.ts';
import type { HistoryDay } from '../../../studies/history.ts';
import type { StoredSet, Workspace } from '../../../workspace/schema.ts';
import { SKEW_COLOUR } from '../../../charts/palette.ts';
import { pathThrough, type Plot } from '../../charts/plot.ts';
import { useRun } from '../../jobs/useRun.ts';
import { historyOf } from '../../../workspace/market.ts';
import { show } from '../../store/workspace.ts';

/** A whole history plays in about this time, but no slower or faster than these many dates a second. */
const SECONDS = 15;
const DATES_A_SECOND = { least: 3, most: 60 };

export interface Film {
  sets: StoredSet[];
  isPlaying: boolean;
  /** Once all are solved. */
  days?: HistoryDay[];
  /** What has been reached, so that stopping can stay there. */
  frame: RefObject<number>;
  toggle(): void;
}

/** The set's history, played from its date, or from the start if that is the last. */
export function useFilm(workspace: Workspace, set: StoredSet): Film {
  const { sets } = historyOf(workspace, set);
  const [startedOn, setStartedOn] = useState<StoredSet>();
  const isPlaying = startedOn === set;
  const frame = useRef(0);
  const { outcome } = useRun(FILM, workspace, { isPlaying, method: workspace.settings.method });
  const toggle = () => {
    if (isPlaying) show({ selected: setLabel(sets[frame.current]) });
    else frame.current = sets.indexOf(set) % (sets.length - 1);
    setStartedOn(isPlaying ? undefined : set);
  };
  return { sets, isPlaying, days: isPlaying ? outcome.result?.days : undefined, frame, toggle };
}

export function FilmFrames({ film: { frame, toggle }, days, plot }: { film: Film; days: HistoryDay[]; plot: Plot }) {
  const [at, setAt] = useState<number>();
  const finish = useEffectEvent(toggle);
  useEffect(() => {
    const rate = clamp(days.length / SECONDS, DATES_A_SECOND.least, DATES_A_SECOND.most) / 1000;
    const [first, began] = [frame.current, performance.now()];
    let request = requestAnimationFrame(function advance() {
      const reached = first + Math.floor((performance.now() - began) * rate);
      frame.current = Math.min(reached, days.length - 1);
      flushSync(() => setAt(frame.current));
      if (reached < days.length) request = requestAnimationFrame(advance);
      else finish();
    });
    return () => cancelAnimationFrame(request);
  }, [days, frame]);

  if (at === undefined) return null;
  const { date, indexSpread, bases } = days[at];
  return (
    <>
      <path
        className="moving"
        stroke={`var(--${SKEW_COLOUR})`}
        d={pathThrough(
          plot,
          bases.map(({ detach, base }) => ({ x: detach, y: base })),
        )}
      />
      <text x={plot.xOf(0) + 10} y={plot.yOf(1) + 14}>
        {date}
        {indexSpread !== undefined && `, index at ${bpText(indexSpread, 1)}`}
        {bases.some(({ base }) => base === null) && ', with no solution at some strikes'}
      </text>
    </>
  );
}
