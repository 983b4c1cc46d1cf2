import { type Assumptions, DEFAULT_CONVENTIONS, DEFAULT_RATE, quotingRecovery } from '../market/assumptions.ts';
import { valuationOf } from '../market/conventions.ts';
import { bootstrapHazard } from '../market/hazard.ts';
import { evenGrid } from '../math/arrays.ts';
import { cubicSpline } from '../math/interpolation.ts';

const NOMINAL_DATE = '2010-01-20';
const LOG_SPREADS = evenGrid(Math.log(1e-4), Math.log(3), 32);

/**
 * A spread's constant default intensity: Christoffersen et al. (2009), section 4.2. One contract serves all days, so
 * that rolls put no jumps into the series, and a spline on its smooth answer spares a solve for every cell.
 */
export function intensityOf({
  conventions = DEFAULT_CONVENTIONS,
  rates = DEFAULT_RATE,
  recovery,
  tenor = '5Y',
}: Assumptions & { tenor?: string }): (spread: number) => number {
  const date = typeof rates !== 'number' && 'factors' in rates ? rates.factors[0].date : NOMINAL_DATE;
  const contract = valuationOf(conventions, rates, date).singleName({ tenor });
  const ratios = LOG_SPREADS.map(Math.exp).map(
    (spread) => bootstrapHazard([{ tenor, contract, spread }], quotingRecovery(recovery)).curve.rates[0] / spread,
  );
  const ratioAt = cubicSpline(LOG_SPREADS, ratios);
  return (spread) => (spread > 0 ? spread * ratioAt(Math.log(spread)) : NaN);
}
