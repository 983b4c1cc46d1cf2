import { type Copula, gaussianCopula } from '../copulas/gaussian.ts';
import { manyNameBases, manyNameHamiltonBases } from '../copulas/manyNames.ts';
import { type BaseTranche, LossEngine, type TrancheLegs } from '../loss/engine.ts';
import { sumLegs } from '../market/legs.ts';
import type { Market } from '../market/market.ts';
import { bySeniority, type QuoteSet, type Strikes, type TrancheQuote } from '../market/quotes.ts';
import { assumption, type Remark } from '../market/remarks.ts';
import { bpText, percentText } from '../market/units.ts';
import { legsAt, type SkewModel } from './skewModel.ts';
import { type Degrees, studentTCopula } from '../copulas/studentT.ts';

/** A market priced under a copula at any correlation. */
export interface CorrelationModel extends SkewModel {
  engine: LossEngine;
  copula: Copula;
  hasFixedRecovery: boolean;
  legs(correlation: number, tranches: Strikes[]): TrancheLegs[];
  baseTranche(correlation: number, strike: number): BaseTranche;
  /** The market's remarks, and any approximation that the engine makes. */
  remarks: Remark[];
}

export function roundingRemarks(engine: LossEngine, hasOwnRecoveries: boolean): Remark[] {
  const { unit, errorBound } = engine.lossUnit(hasOwnRecoveries);
  if (errorBound === 0) return [];
  return [
    assumption(
      'loss-rounding',
      `The names' losses share no common unit, so they lie on steps of ${percentText(unit, 4)} of the pool that keep each name's mean. ` +
        `That moves a tranche's expected loss by at most ${bpText(errorBound)} of the pool, and usually by far less.`,
    ),
  ];
}

/** Under the Gaussian copula unless another is given. */
export function correlationModel(market: Market, other?: Copula): CorrelationModel {
  const engine = new LossEngine(market.pool, market.contract.schedule);
  const hasFixedRecovery = market.recoveryModel === 'fixed';
  const series = { fixed: manyNameBases, hamilton: manyNameHamiltonBases, stochastic: undefined, krekel: undefined };
  const bySeries = other ? undefined : series[market.recoveryModel]?.(engine, market);
  // Its thresholds take time on a large pool, and the series may never need them.
  let built = other;
  const copula: Copula = (correlation) => (built ??= gaussianCopula(market))(correlation);
  const baseTranches = (correlation: number, strikes: number[]) =>
    bySeries?.(correlation, strikes) ?? engine.baseTranches(copula(correlation), strikes);
  const model: SkewModel = {
    currentStrike: (strike) => engine.currentStrike(strike),
    baseLegs: (correlation, strikes) =>
      baseTranches(correlation, strikes).map(({ notional, lost, retired }) => ({
        notional,
        ...sumLegs(engine.schedule, notional, lost, retired),
        expectedLoss: lost[lost.length - 1],
      })),
  };
  return {
    ...model,
    engine,
    copula,
    hasFixedRecovery,
    legs(correlation, tranches) {
      for (const tranche of tranches) engine.checkOutstanding(tranche);
      return legsAt(model, correlation, tranches);
    },
    baseTranche: (correlation, strike) => baseTranches(correlation, [strike])[0],
    remarks: [...market.remarks, ...roundingRemarks(engine, hasFixedRecovery)],
  };
}

/** Under normal factors, or Student-t ones of these degrees. */
export const copulaModel = (market: Market, degrees?: Degrees): CorrelationModel =>
  correlationModel(market, degrees && studentTCopula(market, degrees));

/** The tranches that past defaults have left, in order of seniority. */
export const outstandingQuotes = ({ engine }: CorrelationModel, { tranches }: QuoteSet): TrancheQuote[] =>
  tranches.filter((quote) => engine.isOutstanding(quote)).sort(bySeniority);
