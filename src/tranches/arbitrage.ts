import type { Strikes } from '../market/quotes.ts';
import type { Remark } from '../market/remarks.ts';
import { trancheletsUpTo } from './implied/comparisons.ts';
import { priceOn } from './price.ts';
import { type ModelRequest, pricerOf } from './pricer.ts';

export interface TrancheletCheck extends Strikes {
  parSpread: number;
  expectedLoss: number;
  /** A negative spread, a spread above the junior's, or an expected loss that falls from one date to the next. */
  faults: ('negative' | 'rising' | 'falls with time')[];
}

/** A hundredth of a basis point, the accuracy of the prices. */
const NEGLIGIBLE = 1e-6;
const LEAST_TOP = 0.3;

/** Tranches 1% wide, to a little beyond the last mapped strike. */
export function checkTranchelets(request: ModelRequest): { tranchelets: TrancheletCheck[]; remarks: Remark[] } {
  const pricer = pricerOf(request);
  const top = Math.min(Math.max(LEAST_TOP, 1.2 * (pricer.correlations?.points.at(-1)?.strike ?? 0)), 1);
  const prices = trancheletsUpTo(top)
    .filter((tranche) => pricer.engine.isOutstanding(tranche))
    .map((tranche) => priceOn(pricer, tranche, 0));
  const tranchelets = prices.map(({ attach, detach, parSpread, expectedLoss, cashFlows }, i) => {
    const faults: TrancheletCheck['faults'] = [];
    if (parSpread < -NEGLIGIBLE) faults.push('negative');
    if (i > 0 && parSpread > prices[i - 1].parSpread + NEGLIGIBLE) faults.push('rising');
    if (cashFlows.some(({ defaultPayment }) => defaultPayment < -NEGLIGIBLE)) faults.push('falls with time');
    return { attach, detach, parSpread, expectedLoss, faults };
  });
  return { tranchelets, remarks: pricer.remarks };
}
