import { correlation, moments } from '../math/statistics.ts';
import type { DatedCorrelation } from './dynamics.ts';

export interface NamedPath {
  name: string;
  points: DatedCorrelation[];
}

const FEWEST_SHARED = 5;

/** Each path's moments, and its correlation with every other over the dates that they share: Christoffersen et al. (2009), table 8. */
export function comovement(paths: NamedPath[]) {
  const byDate = paths.map(({ points }) => new Map(points.map((point) => [point.date, point.correlation])));
  return paths.map(({ name, points }) => ({
    name,
    ...moments(points.map((point) => point.correlation)),
    correlations: byDate.map((other) => {
      const shared = points.filter(({ date }) => other.has(date));
      return shared.length < FEWEST_SHARED
        ? null
        : correlation(
            shared.map((point) => point.correlation),
            shared.map(({ date }) => other.get(date) ?? NaN),
          );
    }),
  }));
}
