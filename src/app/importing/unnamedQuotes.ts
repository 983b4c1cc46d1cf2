// Tomorrow's file often names no index. Imported as it is, it would start a new one, and boards would not follow it.
import { indexLabel } from '../../market/indices/names.ts';
import { type QuoteSet, trancheLabel, UNNAMED_INDEX } from '../../market/quotes.ts';
import { unique } from '../../math/arrays.ts';
import type { Reading } from '../../reading/types.ts';
import type { Workspace } from '../../workspace/schema.ts';
import { isSample } from '../../workspace/sources.ts';

const MOST_OFFERED = 3;

const strikesIn = (sets: QuoteSet[]): string[] => sets.flatMap(({ tranches }) => tranches.map(trancheLabel));

/** For quotes that name no index: the user's own indices that have their strikes, the most recently quoted first. */
export function likelyIndices({ quoteSets }: Workspace, { data }: Reading): string[] {
  if (data?.kind !== 'quotes' || data.sets.some(({ index }) => index !== UNNAMED_INDEX)) return [];
  const arriving = new Set(strikesIn(data.sets));
  const alike = quoteSets.filter((set) => !isSample(set) && strikesIn([set]).every((label) => arriving.has(label)));
  if (alike.some(({ index }) => index === UNNAMED_INDEX)) return [];
  return unique(alike.toReversed().map(indexLabel)).slice(0, MOST_OFFERED);
}
