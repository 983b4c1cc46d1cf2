// Which histories an analysis of many dates is about.
import { z } from 'zod';
import type { DayMarket } from '../../market/days/marketOn.ts';
import { textsOf } from '../../market/remarks.ts';
import { someOf } from '../../market/units.ts';
import { unique } from '../../math/arrays.ts';
import { marketsText, remarksByDate, sourcesByDate } from '../../studies/marketsByDate.ts';
import { type Track, trackLabel, tracksOf } from '../../studies/tracks.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { setsBySource, sourceOf } from '../../workspace/sources.ts';
import { structuredOption } from '../core/options.ts';
import type { Basis } from '../core/parts.ts';
import type { Source } from '../core/source.ts';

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
}

/** `model` says what was done on the markets, such as `par method`. */
export function basisOfTracks({ tracks, markets }: TrackInputs, model: string): Basis {
  const sets = tracks.flatMap((track) => track.sets);
  const dates = sets.map(({ date }) => date).sort();
  const labels = tracks.map(trackLabel);
  return {
    asOf: `${someOf(labels, 3)}, ${unique([dates[0], dates.at(-1)]).join(' to ')}`,
    assumptions: [
      `Quotes: ${labels.join(', ')}, from ${unique(sets.map(({ source }) => source)).join(', ')}`,
      `Assumptions: ${marketsText(markets)}; ${model}`,
      ...textsOf(sourcesByDate(markets)),
    ],
    remarks: remarksByDate(markets),
  };
}
