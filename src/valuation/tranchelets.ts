import type { Strikes } from '../market/quotes.ts';
import type { Remark } from '../market/remarks.ts';
import { trancheletsUpTo } from '../tranches/implied/comparisons.ts';
import { priceOf } from './price.ts';
import { referenceRemarks } from './remarks.ts';
import { type AnyModel, requested } from './request.ts';
import { mainOf } from './tenors.ts';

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
export function checkTranchelets(request: AnyModel): { tranchelets: TrancheletCheck[]; remarks: Remark[] } {
  const { valuation, on } = requested(request);
  const { engine, correlations } = mainOf(valuation.sourcesOf(on)).model();
  const top = Math.min(Math.max(LEAST_TOP, 1.2 * (correlations?.points.at(-1)?.strike ?? 0)), 1);
  const prices = trancheletsUpTo(top)
    .filter((tranche) => engine.isOutstanding(tranche))
    .map((tranche) => priceOf(valuation, { ...tranche, on }, 0));
  const tranchelets = prices.map(({ attach, detach, parSpread, expectedLoss, cashFlows }, i) => {
    const faults: TrancheletCheck['faults'] = [];
    if (parSpread < -NEGLIGIBLE) faults.push('negative');
    if (i > 0 && parSpread > prices[i - 1].parSpread + NEGLIGIBLE) faults.push('rising');
    if (cashFlows.some(({ defaultPayment }) => defaultPayment < -NEGLIGIBLE)) faults.push('falls with time');
    return { attach, detach, parSpread, expectedLoss, faults };
  });
  return { tranchelets, remarks: referenceRemarks(valuation, on) };
}
