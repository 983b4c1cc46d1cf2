// One series' defaults in order of date. Every factor, loss, payment and pool comes from them.
import { sum } from '../../math/arrays.ts';
import type { PoolEdition } from '../days/editions.ts';
import type { QuoteSet } from '../quotes.ts';
import { counted, fixed, percentText, someOf, tidy } from '../units.ts';

export interface DefaultedName {
  name: string;
  recovery: number;
}

export interface SeriesDefault {
  /** Absent for one that had happened before anything that is loaded. It pays no trade. */
  date?: string;
  /** Empty where only a factor shows it. A factor can fall by several names at once. */
  names: DefaultedName[];
  /** Of the original notional: what left the index, and what was lost. */
  weight: number;
  loss: number;
  /** A list of defaults, or else what first showed it. */
  source: 'list' | 'quotes' | 'pool';
  /** Where the quotes give only a factor or only a loss, the index's recovery gives the other. */
  isRecoveryAssumed: boolean;
  /** The list or the pool that has it. */
  file?: string;
}

/** Of the original notional: what survives, and what past defaults have lost. */
export interface PastDefaults {
  factor: number;
  cumulativeLoss: number;
}

export interface SeriesHistory {
  /** The index, as `identify` gives it. */
  key: string;
  /** As stated, or as the quotes' maturity and date imply. */
  series?: number;
  /** With the series, where any file states it. */
  label: string;
  /** Its names at launch, and the recovery at which it is quoted. */
  size: number;
  recovery: number;
  /** Its quotes and its members, oldest first. */
  sets: QuoteSet[];
  pools: (PoolEdition & { file: string })[];
  defaults: SeriesDefault[];
}

/** Published factors and losses are rounded. */
export const ROUNDING = 1e-4;

export const defaultsBy = (defaults: SeriesDefault[], on: string): SeriesDefault[] =>
  defaults.filter(({ date = '' }) => date <= on);

export function pastOn(defaults: SeriesDefault[], on: string): PastDefaults {
  const past = defaultsBy(defaults, on);
  return {
    factor: tidy(1 - sum(past.map(({ weight }) => weight))),
    cumulativeLoss: tidy(sum(past.map(({ loss }) => loss))),
  };
}

/** Undefined for a loss that rose while the factor stayed. */
export const recoveryOf = ({ weight, loss }: Pick<SeriesDefault, 'weight' | 'loss'>): number | undefined =>
  weight > 0 ? Math.max(tidy(1 - loss / weight), 0) : undefined;

/** Who defaulted, or how many did. */
export function whoDefaulted({ names, weight }: Pick<SeriesDefault, 'names' | 'weight'>, size: number): string {
  if (weight === 0) return 'A further loss';
  const unnamed = Math.max(Math.round(weight * size) - names.length, 0);
  if (names.length === 0) return counted(Math.max(unnamed, 1), 'name');
  const named = names.map(({ name }) => name);
  return someOf(named, 3) + (unnamed > 0 ? ` and ${counted(unnamed, 'other')}` : '');
}

export const pastText = ({ factor, cumulativeLoss }: Partial<PastDefaults>): string =>
  [
    factor !== undefined && `a factor of ${fixed(factor, 4)}`,
    cumulativeLoss !== undefined && `a loss of ${percentText(cumulativeLoss)}`,
  ]
    .filter(Boolean)
    .join(' and ');
