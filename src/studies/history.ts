// Base correlations date by date.
import { isUnpriced } from '../market/correlationQuotes.ts';
import type { SetInMarket } from '../market/days/marketOn.ts';
import { marketOfQuotes } from '../market/market.ts';
import {
  identityOf,
  type SetIdentity,
  setLabel,
  setSubject,
  trancheLabel,
  type TrancheQuote,
} from '../market/quotes.ts';
import type { Remark } from '../market/remarks.ts';
import { demand, InputError } from '../math/errors.ts';
import { BASE_METHODS, baseCorrelations } from '../tranches/base.ts';
import { priceCurves } from '../tranches/compound.ts';
import { pricesOf } from '../tranches/fromCorrelations.ts';
import { correlationModel, outstandingQuotes } from '../tranches/model.ts';
import type { SkewOptions } from '../tranches/skew.ts';
import { condensedRemarks } from './remarks.ts';
import { inStyles, restatedRemarks, type TrancheStyle } from './usualStyles.ts';

export interface HistoryDay extends SetIdentity {
  maturity?: string;
  /** As a quoted spread, however the index is quoted. */
  indexSpread?: number;
  /** One a detachment below 100%, lowest first. */
  bases: { detach: number; base: number | null }[];
  /** Where base correlations were the quotes: the tranches at the prices that they give. */
  prices?: TrancheQuote[];
  /** Where a tranche is not quoted in its history's usual style: the tranches in that style. */
  restated?: TrancheQuote[];
  /** Why the set could not be priced at all. */
  error?: string;
  /** Why a base correlation is missing, and with it those that rest on it. */
  gap?: string;
  remarks: Remark[];
}

/** Enough work to be worth a trip to a worker, and little enough to show progress. */
export const SETS_A_JOB = 25;

export interface DayToSolve extends SetInMarket<SkewOptions> {
  /** To restate its quotes in. */
  styles?: TrancheStyle[];
}

function solveDay({ set: given, options, styles }: DayToSolve): Omit<HistoryDay, keyof SetIdentity> {
  const { method = 'par' } = options;
  demand(BASE_METHODS.includes(method), `The method is par or loss, not "${method}".`);
  const priced = given.tranches.some(isUnpriced) ? pricesOf(given, options) : undefined;
  const set = priced ? { ...given, tranches: priced.tranches } : given;
  const market = marketOfQuotes(set, options);
  const model = correlationModel(market);
  const quotes = outstandingQuotes(model, set);
  const solved = baseCorrelations(model, quotes, {
    curves: method === 'loss' ? priceCurves(model, quotes) : undefined,
  });
  // Where two tranches share a detachment, the first to be solved stands, as it does in the bootstrap.
  const byDetach = new Map<number, number | null>();
  solved.forEach(({ status, base }, i) => {
    if (status !== 'not-needed') byDetach.set(quotes[i].detach, byDetach.get(quotes[i].detach) ?? base);
  });
  const failed = solved.findIndex(({ status }) => status === 'no-solution');
  const restated = styles && inStyles(model, set, styles);
  return {
    maturity: market.contract.maturity,
    indexSpread: market.levels.at(0)?.indexSpread,
    bases: [...byDetach].map(([detach, base]) => ({ detach, base })).sort((a, b) => a.detach - b.detach),
    gap: failed < 0 ? undefined : `${trancheLabel(quotes[failed])}: ${solved[failed].reason}`,
    ...(priced && { prices: priced.tranches }),
    ...(restated && { restated }),
    remarks: [...model.remarks, ...(priced?.remarks ?? []), ...restatedRemarks(set.tranches, restated ?? [])],
  };
}

/** A set that cannot be priced gets its reason, and does not stop the rest. */
export const baseHistory = (inputs: DayToSolve[]): HistoryDay[] =>
  inputs.map((input) => {
    const identity = identityOf(input.set);
    try {
      return { ...identity, ...solveDay(input) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...identity, bases: [], error: error.message, remarks: [] };
    }
  });

export const failedDays = (days: HistoryDay[]): HistoryDay[] => days.filter(({ error, gap }) => error ?? gap);

export const historyRemarks = (days: HistoryDay[]): Remark[] =>
  condensedRemarks(
    days.flatMap((day) => (day.error ? [] : { label: setLabel(day), subject: setSubject(day), remarks: day.remarks })),
  );
