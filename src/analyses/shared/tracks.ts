// Which histories an analysis of many dates is about.
import { z } from 'zod';
import type { DayMarket } from '../../market/days/marketOn.ts';
import { setLabel } from '../../market/quotes.ts';
import { textsOf } from '../../market/remarks.ts';
import { someOf } from '../../market/units.ts';
import { unique } from '../../math/arrays.ts';
import { lastMarkets, marketsText, remarksByDate, variedSources } from '../../studies/marketsByDate.ts';
import { type Track, trackLabel, tracksOf } from '../../studies/tracks.ts';
import { settingLines } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { setsBySource, sourceOf } from '../../workspace/sources.ts';
import { structuredOption } from '../core/options.ts';
import type { Basis } from '../core/parts.ts';
import type { Source } from '../core/source.ts';
import { leftOutLines } from './leftOut.ts';

/** It lapses when the top bar moves to another origin, as it does after an import. */
export const ORIGIN = structuredOption({
  label: 'Quotes from',
  help: 'your files, one sample, or everything',
  schema: z.object({ name: z.string(), whileOnTop: z.string() }).optional(),
  default: undefined,
  isView: true,
  storedIn: 'history',
});

export const TICKS = structuredOption({
  label: 'Indices and tenors',
  help: 'those that are ticked or unticked by hand',
  schema: z.record(z.string(), z.boolean()),
  default: {},
  isView: true,
});

export interface OfferedTracks {
  /** Where quotes can come from, and where these do. */
  origins: string[];
  origin: string;
  onTop?: StoredSet;
  tracks: Track<StoredSet>[];
  leftOut: StoredSet[];
}

export function offeredTracks(source: Source, picked: typeof ORIGIN.default): OfferedTracks {
  const onTop = source.setOnTop();
  const origins = setsBySource(source.quoteSets);
  const usual = onTop ? sourceOf(onTop) : '';
  const origin = picked?.whileOnTop === usual && origins.has(picked.name) ? picked.name : usual;
  const sets = origins.get(origin) ?? source.quoteSets;
  return {
    origins: [...origins.keys()],
    origin,
    onTop,
    tracks: tracksOf(
      sets.filter(({ isLeftOut }) => !isLeftOut),
      source.indices,
    ),
    leftOut: sets.filter(({ isLeftOut }) => isLeftOut),
  };
}

/** The chosen tracks, and the market of each of their dates. */
export interface TrackInputs {
  offered: OfferedTracks;
  tracks: Track<StoredSet>[];
  markets: DayMarket[];
  datesLeftOut: string[];
}

/** One index's are in the words of a single day's result, so that a note that holds both states them once. */
function linesOfMarkets(markets: DayMarket[]): string[] {
  const indices = lastMarkets(markets);
  if (indices.length !== 1) return [`Assumptions: ${marketsText(markets)}`];
  const [{ last }] = indices;
  const which = `Each quote set is on its own market, and that of ${setLabel(last.set)} is stated`;
  return [...(markets.length > 1 ? [which] : []), ...settingLines(last)];
}

/** The indices and tenors, and their first and last dates. */
export function spanText(tracks: Track[]): string {
  const dates = tracks.flatMap(({ sets }) => sets.map(({ date }) => date)).sort();
  return `${someOf(tracks.map(trackLabel), 3)}, ${unique([dates[0], dates.at(-1)]).join(' to ')}`;
}

/** `model` says what was done on the markets, such as `Base correlation method: par`. */
export function basisOfTracks({ tracks, markets, datesLeftOut }: TrackInputs, model: string): Basis {
  const sets = tracks.flatMap((track) => track.sets);
  const labels = tracks.map(trackLabel);
  return {
    asOf: spanText(tracks),
    assumptions: [
      `Quotes: ${labels.join(', ')}, from ${unique(sets.map(({ source }) => source)).join(', ')}`,
      ...leftOutLines(datesLeftOut),
      ...linesOfMarkets(markets),
      model,
      ...textsOf(variedSources(markets)),
    ],
    remarks: remarksByDate(markets),
  };
}
