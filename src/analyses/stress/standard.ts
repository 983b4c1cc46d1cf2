// The stresses that every book is put through, as far as its pools and quotes give them a meaning.
import { groupBy } from '../../math/arrays.ts';
import { mean } from '../../math/statistics.ts';
import type { Credits, HeldName } from './credits.ts';
import { type KeptStress, movesIn, type Stress } from './moves.ts';

const SECTOR_WIDENING = 0.02;
const NAME_WIDENING = 0.05;

/** By mean spread, among those with several names. */
function widestSector(names: HeldName[]): string | undefined {
  const sectors = [...groupBy(names, ({ sector }) => sector)].filter(([sector, own]) => sector && own.length > 1);
  const spreadOf = (own: HeldName[]) => mean(own.map(({ spread }) => spread));
  return sectors.sort(([, one], [, other]) => spreadOf(other) - spreadOf(one)).at(0)?.[0];
}

export function standardStresses({ names, equalNames, isDispersed, hasTranches, feelsSlope }: Credits): KeptStress[] {
  const sector = widestSector(names);
  const widening = sector ? { name: sector, by: SECTOR_WIDENING } : { name: names[0]?.name, by: NAME_WIDENING };
  const stresses: (Stress | false)[] = [
    { spreads: 0.5 },
    { spreads: -0.25 },
    feelsSlope && { slope: 0.001 },
    hasTranches && { correlations: 0.05 },
    hasTranches && { correlations: -0.05 },
    hasTranches && { skew: 0.05 },
    isDispersed && { dispersion: 0.5 },
    names.length > 0 && { widen: [widening] },
    { widest: { count: Math.min(3, Math.max(names.length, equalNames, 1)) } },
  ];
  return stresses.flatMap((stress) => (stress ? movesIn(stress, names.length > 0) : []));
}
