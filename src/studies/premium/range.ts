// The premium as a range: over the choices behind it, and over the sampling error of the names' correlation.
import { assumption, type Remark } from '../../market/remarks.ts';
import { counted, fixed } from '../../market/units.ts';
import { extent, groupBy, tabulate } from '../../math/arrays.ts';
import { mean, present, quantile } from '../../math/statistics.ts';
import { RESAMPLES } from './blockBootstrap.ts';
import type { Choice, DayChoices } from './choices.ts';
import { meansOf } from './comparison.ts';
import type { PremiumDay } from './days.ts';

export interface RangeRow extends Choice {
  /** The mean premium, moved by the mean change that this one choice makes. Null where no date allows the choice. */
  premium: number | null;
  /** How many dates that change is measured on. */
  dates: number;
}

export interface PremiumRange {
  /** Over the mean premium, its interval and every row. */
  low: number;
  high: number;
  hasBothSigns: boolean;
  /** 95%, by block bootstrap of the panel's changes. The quotes are taken as exact. */
  interval: { low: number; high: number };
  rows: RangeRow[];
  dates: number;
}

export function premiumRange(days: PremiumDay[], choices: DayChoices[]): PremiumRange {
  const { premium } = meansOf(days);
  const rows = [
    ...groupBy(
      choices.flatMap(({ moves }) => moves),
      ({ label }) => label,
    ),
  ].map(([label, own]) => {
    const moves = present(own.map(({ move }) => move));
    return { kind: own[0].kind, label, premium: moves.length > 0 ? premium + mean(moves) : null, dates: moves.length };
  });
  const resampled = Float64Array.from(
    tabulate(RESAMPLES, (i) => premium - mean(choices.map(({ errors }) => errors[i]))),
  ).sort();
  const interval = { low: quantile(resampled, 0.025), high: quantile(resampled, 0.975) };
  const { low, high } = extent([premium, interval.low, interval.high, ...rows.flatMap((row) => row.premium ?? [])]);
  return { low, high, hasBothSigns: low < 0 && high > 0, interval, rows, dates: choices.length };
}

export const signedPoints = (value: number): string => `${value >= 0.0005 ? '+' : ''}${fixed(100 * value, 1)}`;

/** Where a range holds both signs: how the choices divide, and what takes it to the side that fewer of them are on. */
function signSentence({ rows, interval }: PremiumRange): string {
  const found = rows.flatMap(({ label, premium }) => (premium === null ? [] : { label, premium }));
  const sign = 2 * found.filter(({ premium }) => premium > 0).length >= found.length ? 1 : -1;
  const [usual, furthest] = sign > 0 ? ['positive', 'lowest'] : ['negative', 'highest'];
  const against = found.filter(({ premium }) => sign * premium < 0).sort((a, b) => sign * (a.premium - b.premium));
  const isWithinError = interval.low < 0 && interval.high > 0;
  const share = `It is ${usual} on ${found.length - against.length} of ${counted(found.length, 'choice')}`;
  const turn = against.length > 0 ? `, and ${furthest} on “${against[0].label}”` : '';
  return `${share}${turn}.${isWithinError ? ' It is within sampling error of zero.' : ''}`;
}

export function rangeSentence(range: PremiumRange): string {
  const { low, high, hasBothSigns } = range;
  const verdict = hasBothSigns
    ? signSentence(range)
    : `On every choice, tranches price ${high > 0 ? 'more' : 'less'} correlation than the names show.`;
  return `The premium lies from ${signedPoints(low)} to ${signedPoints(high)} points, across windows, estimators, tranches and sampling error. ${verdict}`;
}

export const intervalSentence = ({ interval }: PremiumRange): string =>
  `Sampling error alone puts it from ${signedPoints(interval.low)} to ${signedPoints(interval.high)} (95%, block bootstrap).`;

export const rangeMethod = ({ dates }: PremiumRange): Remark =>
  assumption(
    'range-method',
    `Each figure changes one choice, and moves the premium by the mean change on ${dates > 1 ? `up to ${dates} evenly spaced dates` : 'its date'}, with the matrix's mean for the physical correlation. There is none for a window longer than the history, or a spread that no correlation gives.`,
  );
