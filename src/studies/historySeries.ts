// A history as time series on common dates, with NaN where a date has no value.
import { isUnpriced } from '../market/correlationQuotes.ts';
import {
  bySeniority,
  levelOf,
  type QuoteStyle,
  setLabel,
  type Strikes,
  styleOf,
  trancheLabel,
  type TrancheQuote,
} from '../market/quotes.ts';
import { ascending, groupBy, unique } from '../math/arrays.ts';
import type { HistoryDay } from './history.ts';
import { type Track, trackLabel } from './tracks.ts';
import { couponOf, styleText } from './usualStyles.ts';

export interface TimeSeries {
  /** The index and tenor. */
  track: string;
  name: string;
  measure: QuoteStyle | 'correlation';
  values: number[];
}

export interface TrancheSeries extends TimeSeries, Strikes {}

export interface QuoteSeries extends TrancheSeries {
  /** Offer less bid. */
  widths: number[];
}

export interface TrackSeries {
  track: Track;
  indexSpread: TimeSeries;
  quotes: QuoteSeries[];
  /** `attach` is that of the tranche that detaches there. */
  bases: TrancheSeries[];
}

export interface HistorySeries {
  dates: string[];
  tracks: TrackSeries[];
}

export const seriesLabel = ({ track, name }: Pick<TimeSeries, 'track' | 'name'>): string => `${track} ${name}`;

function onDates(dates: string[], entries: (readonly [string, number | null | undefined])[]): number[] {
  const byDate = new Map(entries);
  return dates.map((date) => byDate.get(date) ?? NaN);
}

/** Quotes that could not be restated in their tranche's usual style are a series apart, since the levels do not compare. */
function quoteSeries(track: Track, dates: string[], solved: Map<string, HistoryDay>): QuoteSeries[] {
  const quoted = track.sets.flatMap((set) => {
    const day = solved.get(setLabel(set));
    return (day?.restated ?? day?.prices ?? set.tranches)
      .filter((quote) => !isUnpriced(quote))
      .map((quote) => ({ date: set.date, quote }));
  });
  return [...groupBy(quoted, ({ quote }) => `${quote.attach} ${quote.detach}`).values()]
    .flatMap((ofTranche) => {
      const styles = [...groupBy(ofTranche, ({ quote }) => couponOf(quote)).values()];
      return styles.map((entries) => {
        const [{ quote: first }] = entries;
        const series = (valueOf: (quote: TrancheQuote) => number) =>
          onDates(
            dates,
            entries.map(({ date, quote }) => [date, valueOf(quote)]),
          );
        return {
          track: trackLabel(track),
          name: trancheLabel(first) + (styles.length > 1 ? ` ${styleText(couponOf(first))}` : ''),
          measure: styleOf(first),
          attach: first.attach,
          detach: first.detach,
          values: series(levelOf),
          widths: series(({ bid = NaN, offer = NaN }) => offer - bid),
        };
      });
    })
    .sort(bySeniority);
}

/** `days` may hold only some of the tracks' dates. */
export function historySeries(tracks: Track[], days: HistoryDay[]): HistorySeries {
  const dates = unique(tracks.flatMap(({ sets }) => sets.map(({ date }) => date))).sort();
  const solved = new Map(days.map((day) => [setLabel(day), day]));
  const seriesOfTrack = (track: Track): TrackSeries => {
    const quotes = quoteSeries(track, dates, solved);
    const points = track.sets.flatMap((set) =>
      (solved.get(setLabel(set))?.bases ?? []).map((point) => ({ date: set.date, ...point })),
    );
    const bases = ascending(points.map(({ detach }) => detach)).map((detach): TrancheSeries => ({
      track: trackLabel(track),
      name: `base ${trancheLabel({ attach: 0, detach })}`,
      measure: 'correlation',
      attach: quotes.find((series) => series.detach === detach)?.attach ?? 0,
      detach,
      values: onDates(
        dates,
        points.filter((point) => point.detach === detach).map(({ date, base }) => [date, base]),
      ),
    }));
    const values = onDates(
      dates,
      track.sets.map((set) => [set.date, set.indexSpread ?? solved.get(setLabel(set))?.indexSpread]),
    );
    return {
      track,
      quotes,
      bases,
      indexSpread: { track: trackLabel(track), name: 'index', measure: 'spread', values },
    };
  };
  return { dates, tracks: tracks.map(seriesOfTrack) };
}
