// A name has one multiple of the common hazard, so its curve has the index's shape. This is how far that is from its own.
import type { JointFit } from '../../copulas/joint/fit.ts';
import type { LossTable } from '../../copulas/joint/lossTable.ts';
import { creditSpreads, type Exposure, exposureOf, missesOf, NamePricer } from '../../copulas/joint/multiples.ts';
import { survivors } from '../../market/buildPool.ts';
import { percentText } from '../../market/units.ts';
import { groupBy } from '../../math/arrays.ts';
import { memoised } from '../../math/memo.ts';
import { quantile } from '../../math/statistics.ts';

/** Of the names' spreads at one tenor, in proportion to each. */
export interface NameMiss {
  tenor: string;
  median: number;
  worst: number;
}

export function nameMissOn(
  table: LossTable,
  exposure: Exposure,
  spreads: number[],
  factor: number,
): Omit<NameMiss, 'tenor'> {
  const misses = missesOf(new NamePricer(table, exposure), spreads, factor).sort((a, b) => a - b);
  return { median: quantile(misses, 0.5), worst: quantile(misses, 1) };
}

export const missText = ({ median, worst }: Omit<NameMiss, 'tenor'>): string =>
  `a median of ${percentText(median, 0)}, and at worst ${percentText(worst, 0)}`;

/** After the one factor on all the members, at each tenor at which both they and the index are quoted. Equal names have none. */
export const memberMisses = memoised(({ names, quotes, table, tilt, market }: JointFit): NameMiss[] | undefined => {
  if (!names) return undefined;
  const members = survivors(market.names ?? []);
  return [...groupBy(quotes, ({ tenor }) => tenor)].flatMap(([tenor, [{ contract }]]) => {
    const spreads = creditSpreads(names.pool, contract).map((spread, i) => (tenor in members[i].spreads ? spread : 0));
    if (!spreads.some((spread) => spread > 0)) return [];
    return { tenor, ...nameMissOn(table, exposureOf(tilt.chain, contract.schedule), spreads, names.factor) };
  });
}, new WeakMap());
