import { type DayMarket, inMarket } from '../../market/days/marketOn.ts';
import { doubt } from '../../market/remarks.ts';
import { byTenor } from '../../market/tenor.ts';
import { chunksOf, preferring } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { type DayToSolve, historyRemarks, SETS_A_JOB } from '../../studies/history.ts';
import { historySeries } from '../../studies/historySeries.ts';
import { oddDays, oddDaysRemarks } from '../../studies/oddDays.ts';
import { trackLabel } from '../../studies/tracks.ts';
import { stylesMissed, usualStyles } from '../../studies/usualStyles.ts';
import type { BaseMethod } from '../../tranches/base.ts';
import { beforePricing } from '../../tranches/fromCorrelations.ts';
import { toggleOption, type ValuesOf } from '../core/options.ts';
import type { Wants } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import type { Work } from '../core/work.ts';
import { datesLeftOut } from '../shared/leftOut.ts';
import { readMove } from '../shared/move.ts';
import { METHOD, SINCE } from '../shared/options.ts';
import { type OfferedTracks, offeredTracks, ORIGIN, TICKS } from '../shared/tracks.ts';
import type * as tasks from './tasks.ts';

export const OPTIONS = {
  method: METHOD,
  quadratic: toggleOption({
    label: 'Quadratic regression',
    help: 'the tables of regressions and residuals also use the square of the index spread',
    default: false,
    isView: true,
  }),
  chain: toggleOption({
    label: 'Chain the current series',
    help: 'the charts join each date’s newest series in one line, in place of drawing each series apart',
    default: false,
    isView: true,
  }),
  since: SINCE,
  origin: ORIGIN,
  ticks: TICKS,
};

/** The tenor in the top bar, or failing that the 5Y. */
function usualTenor({ tracks, onTop }: OfferedTracks): string | undefined {
  const likeTop = preferring(tracks.toSorted(byTenor), ({ tenor }) => tenor === onTop?.tenor);
  return preferring(likeTop, ({ tenor }) => tenor === '5Y').at(0)?.tenor;
}

function daysToSolve(markets: DayMarket[], method: BaseMethod): DayToSolve[] {
  const usual = usualStyles(markets.map(({ set }) => set));
  return markets.map((market) => {
    const styles = stylesMissed(market.set, usual);
    return { ...inMarket(market, { method }), ...(styles.length > 0 && { styles }) };
  });
}

export function readHistory(source: Source, parameters: ValuesOf<typeof OPTIONS>, wants: Wants) {
  const { method, origin, ticks } = parameters;
  const offered = offeredTracks(source, origin);
  const { onTop } = offered;
  const tenor = usualTenor(offered);
  const tracks = offered.tracks.filter((track) => ticks[trackLabel(track)] ?? (!onTop || track.tenor === tenor));
  const byTrack = tracks.map(({ sets }) => sets.map((set) => beforePricing(source.marketOf(set))));
  return {
    offered,
    tracks,
    markets: byTrack.flat(),
    datesLeftOut: datesLeftOut(source, tracks),
    method,
    indices: source.indices,
    // Chunks stay within a track, so that they are found again when another is ticked.
    chunks: byTrack.flatMap((markets) => chunksOf(daysToSolve(markets, method), SETS_A_JOB)),
    move: onTop && wants('headline', 'move') ? readMove(source, onTop, parameters) : undefined,
  };
}

const ONE_DATE = doubt('one-date', 'There is one date of these quotes. Load a file with more to see them move.');

export function runHistory(inputs: ReturnType<typeof readHistory>, work: Work<typeof tasks>) {
  const { tracks, chunks, markets, offered } = inputs;
  demand(tracks.length > 0, 'Tick an index and tenor.');
  const move = inputs.move && work.outcome('dayMove', inputs.move.pair);
  const solved = work.stream('baseHistory', chunks, { total: markets.length, noun: 'quote sets' });
  if (!solved) return undefined;
  const days = solved.items;
  const series = historySeries(tracks, days);
  const odd = solved.isComplete ? tracks.map(({ sets }) => oddDays(sets, days)) : [];
  return {
    inputs,
    move,
    days,
    series,
    // A verdict on some of the dates could change as the rest arrive.
    leading: solved.isComplete
      ? preferring(series.tracks, ({ track }) => track.sets.some((set) => set === offered.onTop)).at(0)
      : undefined,
    oddDays: odd.flat(),
    remarks: [
      ...(offered.onTop && series.dates.length === 1 ? [ONE_DATE] : []),
      ...historyRemarks(days),
      ...odd.flatMap((own, at) => oddDaysRemarks(trackLabel(tracks[at]), own)),
    ],
  };
}

export type HistoryResult = NonNullable<ReturnType<typeof runHistory>>;
