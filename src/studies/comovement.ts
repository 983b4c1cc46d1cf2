// How the correlation that single names show moves with the one that tranches price.
import { type DayMarket, inMarket } from '../market/days/marketOn.ts';
import type { QuoteSet } from '../market/quotes.ts';
import { assumption, doubt, isRemark, labelled, type Remark } from '../market/remarks.ts';
import { counted } from '../market/units.ts';
import { unique } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { basePaths, comovement, type ComovementRow, isSpanned, type NamedPath } from '../series/comovement.ts';
import type { Dynamics } from '../series/dynamics.ts';
import { baseHistory, failedDays, type HistoryDay } from './history.ts';
import { remarksByDate } from './marketsByDate.ts';
import { type Track, trackLabel } from './tracks.ts';

/** A panel's dates, and DECO as fitted to it. */
export interface FittedPanel {
  name: string;
  dates: string[];
  fit: Dynamics;
}

export interface Comovement {
  /** The panels' DECO paths, and then the base correlations of each index and tenor. */
  paths: ComovementRow[];
  /** Whether every DECO fit did. */
  converged: boolean;
  remarks: Remark[];
}

interface Quoted {
  tracks: Track[];
  marketOf(set: Track['sets'][number]): DayMarket;
}

type Span = { dates: string[] };

/** The quotes that fall on the panels' dates. */
export const spannedSets = <Set extends QuoteSet>({ sets }: Track<Set>, panels: Span[]): Set[] =>
  sets.filter(({ date }) => isSpanned(date, panels));

export function checkSpanned(tracks: Track[], panels: Span[]): void {
  const quoted = unique(tracks.flatMap(({ sets }) => sets.map(({ date }) => date))).sort();
  demand(
    quoted.some((date) => isSpanned(date, panels)),
    `No quote falls on the panels' dates. The quotes run from ${quoted[0]} to ${quoted.at(-1)}, and the panels ${panels.map(({ dates }) => `from ${dates[0]} to ${dates.at(-1)}`).join(' and ')}.`,
  );
}

/** A path a strike, from the base correlations of the track's spanned days. */
export function trackPaths(track: Track, days: HistoryDay[]): { paths: NamedPath[]; remarks: Remark[] } {
  const label = trackLabel(track);
  const failed = failedDays(days).length;
  const remarks = [
    days.length === 0 &&
      assumption('quotes-outside-panels', `${label} is left out, since no panel covers any of its dates.`),
    failed > 0 &&
      doubt(
        'days-not-solved',
        `${label} lacks base correlations on ${counted(failed, 'date')}. Its history's failures say why.`,
      ),
  ];
  return { paths: basePaths(label, days), remarks: remarks.filter(isRemark) };
}

export function panelComovement(panels: FittedPanel[], { tracks, marketOf }: Quoted): Comovement {
  checkSpanned(tracks, panels);
  const quoted = tracks.map((track) => {
    const markets = spannedSets(track, panels).map(marketOf);
    return { markets, ...trackPaths(track, baseHistory(markets.map((market) => inMarket(market, {})))) };
  });
  const decos = panels.map(({ name, fit }) => ({ name, points: fit.path }));
  return {
    paths: comovement([...decos, ...quoted.flatMap(({ paths }) => paths)]),
    converged: panels.every(({ fit }) => fit.converged),
    remarks: [
      ...panels.flatMap(({ name, fit }) => fit.remarks.map((remark) => labelled(name, remark))),
      ...quoted.flatMap(({ remarks }) => remarks),
      ...remarksByDate(quoted.flatMap(({ markets }) => markets)),
    ],
  };
}
