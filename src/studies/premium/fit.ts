// The one correlation that best explains a day's tranche spreads: Tarashev and Zhu (2008), section 6.2.3.
import { parSpread } from '../../market/legs.ts';
import { styleOf, type TrancheQuote, type Strikes, valueAtQuote } from '../../market/quotes.ts';
import { sum } from '../../math/arrays.ts';
import { leastOn } from '../../math/roots.ts';
import type { CorrelationModel } from '../../tranches/model.ts';

/** A mezzanine tranche can give the misfit two troughs, so the whole range is scanned. */
const SCAN = [0, 0.06, 0.14, 0.24, 0.36, 0.5, 0.65, 0.8, 0.95];

export interface CorrelationFit {
  correlation: number;
  spreads: number[];
  /** The root mean square of the misses, each over its target. */
  miss: number;
  /** The best correlation is an end of the range, 0% or 95%. */
  isOnBound: boolean;
}

/** Fits any number of targets on one model, whose prices are shared between them. */
export function correlationFitter(model: CorrelationModel, tranches: Strikes[]): (targets: number[]) => CorrelationFit {
  const known = new Map<number, number[]>();
  const spreadsAt = (correlation: number) => {
    const spreads = known.get(correlation) ?? model.legs(correlation, tranches).map(parSpread);
    known.set(correlation, spreads);
    return spreads;
  };
  return (targets) => {
    // A tranche that no simulated path reached has no percentage error.
    const misfit = (correlation: number) =>
      sum(spreadsAt(correlation).map((spread, i) => (targets[i] > 0 ? (spread / targets[i] - 1) ** 2 : 0)));
    const correlation = leastOn(SCAN, misfit);
    return {
      correlation,
      spreads: spreadsAt(correlation),
      miss: Math.sqrt(misfit(correlation) / targets.length),
      isOnBound: correlation === SCAN[0] || correlation === SCAN[SCAN.length - 1],
    };
  };
}

/** An upfront is spread over the annuity at the correlation that comes nearest to repricing it. */
export function runningSpread(model: CorrelationModel, quote: TrancheQuote): number {
  if (styleOf(quote) === 'spread') return quote.spread;
  const legsAt = (correlation: number) => model.legs(correlation, [quote])[0];
  const correlation = leastOn(SCAN, (trial) => valueAtQuote(quote, legsAt(trial)) ** 2);
  return quote.spread + quote.upfront / legsAt(correlation).annuity;
}
