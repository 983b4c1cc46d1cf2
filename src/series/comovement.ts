import { toPercent } from '../market/units.ts';
import { groupBy } from '../math/arrays.ts';
import { correlation, type Moments, moments } from '../math/statistics.ts';
import type { DatedCorrelation } from './dynamics.ts';

export interface NamedPath {
  name: string;
  points: DatedCorrelation[];
}

/** A path's moments, and its correlation with each path in the order of the rows. That is null on under five shared dates. */
export interface ComovementRow extends Moments {
  name: string;
  correlations: (number | null)[];
}

const FEWEST_SHARED = 5;

/** An index's base correlations as one path a strike. */
export function basePaths(
  index: string,
  days: { date: string; bases: { detach: number; base: number | null }[] }[],
): NamedPath[] {
  const points = days.flatMap(({ date, bases }) =>
    bases.flatMap(({ detach, base }) => (base === null ? [] : { detach, date, correlation: base })),
  );
  return [...groupBy(points, ({ detach }) => detach)]
    .sort(([a], [b]) => a - b)
    .map(([detach, own]) => ({
      name: `${index} base ${toPercent(detach)}%`,
      points: own.map(({ date, correlation }) => ({ date, correlation })),
    }));
}

/** Whether a date lies within any of the panels. */
export const isSpanned = (date: string, panels: { dates: string[] }[]): boolean =>
  panels.some(({ dates }) => date >= dates[0] && date <= dates[dates.length - 1]);

/** Each path's moments, and its correlation with every other over the dates that they share: Christoffersen et al. (2009), table 8. */
export function comovement(paths: NamedPath[]): ComovementRow[] {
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
