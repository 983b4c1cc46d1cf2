import { demand } from '../math/errors.ts';
import { type Calendar, holidaysText } from './calendars.ts';
import type { Conventions } from './conventions.ts';
import type { Rates } from './discount.ts';
import { assumption, type Remark } from './remarks.ts';
import { toPercent } from './units.ts';

/** A fixed recovery, or Hamilton et al.'s (2005) rule, under which it falls as defaults rise. */
export type Recovery = number | 'hamilton';

/** `true` is Amraoui and Hitier's (2008) rule, and `krekel` is Krekel's (2008) three recoveries. */
export type StochasticRecovery = boolean | 'krekel';

export interface Assumptions {
  /** `market` unless given. */
  conventions?: Conventions;
  /** A flat 4% unless given. */
  rates?: Rates;
  /** For names without a recovery of their own; `hamilton` applies to all names. */
  recovery?: Recovery;
  /** Holidays. The index's currency chooses them unless given; without one there are none. */
  calendar?: Calendar;
}

export const DEFAULT_CONVENTIONS: Conventions = 'market';
export const DEFAULT_RATE = 0.04;
export const DEFAULT_RECOVERY = 0.4;
export const INDEX_NAMES = 125;

export const assumedRateRemarks = ({ rates }: Assumptions): Remark[] =>
  rates === undefined
    ? [assumption('assumed-rate', `No rate or curve was given: a flat ${toPercent(DEFAULT_RATE)}% is assumed.`)]
    : [];

/** The recovery at which spreads are turned into hazards. */
export function quotingRecovery(recovery?: Recovery, usual = DEFAULT_RECOVERY): number {
  if (recovery === undefined || recovery === 'hamilton') return usual;
  demand(recovery >= 0 && recovery < 1, `A recovery must be at least 0% and below 100%, not ${toPercent(recovery)}%.`);
  return recovery;
}

type RecoveryAssumptions = Pick<Assumptions, 'recovery'> & { stochasticRecovery?: StochasticRecovery };

export function recoveryText({ recovery = DEFAULT_RECOVERY, stochasticRecovery }: RecoveryAssumptions): string {
  if (recovery === 'hamilton') return 'default-linked (hamilton) recovery';
  const kind = stochasticRecovery === 'krekel' ? ' three-point (Krekel)' : stochasticRecovery ? ' stochastic' : '';
  return `${toPercent(recovery)}%${kind} recovery`;
}

/** The assumptions in a line, to stand beside results. */
export function assumptionsText(assumptions: Assumptions & RecoveryAssumptions, curveName = 'a curve'): string {
  const { conventions = DEFAULT_CONVENTIONS, rates = DEFAULT_RATE, calendar = 'none' } = assumptions;
  const holidays = calendar === 'none' || conventions === 'textbook' ? '' : ` with ${holidaysText(calendar)}`;
  const discounting = typeof rates === 'number' ? `${toPercent(rates)}% flat` : `discounted on ${curveName}`;
  return `${conventions} conventions${holidays}, ${discounting}, ${recoveryText(assumptions)}`;
}
