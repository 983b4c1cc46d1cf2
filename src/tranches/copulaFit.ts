import { COPULA_FAMILIES, type FamilyName } from '../copulas/families.ts';
import { LossEngine, type TrancheLegs } from '../loss/engine.ts';
import type { Market } from '../market/market.ts';
import {
  bySeniority,
  levelOf,
  modelLevel,
  type QuoteSet,
  quoteSize,
  type QuoteStyle,
  type Strikes,
  styleOf,
  valueAtQuote,
} from '../market/quotes.ts';
import { Memo } from '../math/memo.ts';
import { bestOf, leastSquares } from '../math/optimise.ts';

export interface CopulaFit {
  family: FamilyName;
  parameters: Record<string, number>;
  summary: string;
  converged: boolean;
  /** The root mean square of the misses, each in proportion to its quote. */
  relativeError: number;
  fits: (Strikes & { style: QuoteStyle; quote: number; model: number })[];
}

/** Least squares on the tranche quotes, with each miss in proportion to its quote. */
export function fitCopula(
  family: FamilyName,
  market: Market,
  set: QuoteSet,
  starts: number[][] = COPULA_FAMILIES[family].starts,
): CopulaFit & { x: number[] } {
  const { lower, upper, scenarios, describe } = COPULA_FAMILIES[family];
  const engine = new LossEngine(market.pool, market.contract.schedule);
  const quotes = set.tranches.filter((quote) => engine.isOutstanding(quote)).sort(bySeniority);
  // A difference at a bound asks for its centre again.
  const tried = new Memo<TrancheLegs[]>(Infinity);
  const legsAt = (x: number[]) => tried.get(x.join(), () => engine.trancheLegs(scenarios(market, x), quotes));
  const misses = (x: number[]) =>
    legsAt(x).map((legs, i) => valueAtQuote(quotes[i], legs) / quoteSize(quotes[i], legs.annuity));
  const { x, value, converged } = bestOf(
    starts.map((start) => leastSquares(misses, { start, lower, upper, tolerance: 1e-6, maxSteps: 60 })),
  );
  const { values, text } = describe(x);
  const fits = legsAt(x).map((legs, i) => {
    const quote = quotes[i];
    return {
      attach: quote.attach,
      detach: quote.detach,
      style: styleOf(quote),
      quote: levelOf(quote),
      model: modelLevel(quote, legs),
    };
  });
  return {
    family,
    x,
    parameters: values,
    summary: text,
    converged,
    relativeError: Math.sqrt(value / quotes.length),
    fits,
  };
}
