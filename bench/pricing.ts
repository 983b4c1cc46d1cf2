import { trancheLabel } from '../src/market/quotes.ts';
import { priceTranches } from '../src/valuation/price.ts';
import { nameRisks } from '../src/valuation/nameRisk.ts';
import { requested } from '../src/valuation/request.ts';
import { CDX, differentNames, FIVE_YEARS } from './data.ts';
import { type Finding, ms, timeOf, under } from './measure.ts';

export function pricingBench(): Finding[] {
  const request = { ...FIVE_YEARS, pool: { names: differentNames(125) } };
  const byName = [
    { attach: 0.03, detach: 0.07, correlation: 0.2 },
    { attach: 0.15, detach: 0.3, correlation: 0.6 },
  ].map((tranche): Finding => {
    const timed = (work: (...args: Parameters<typeof nameRisks>) => unknown) =>
      timeOf(() => {
        const { valuation, on } = requested({ ...request, correlation: tranche.correlation });
        return work(valuation, { ...tranche, on, coupon: 0.01, notional: 1 });
      });
    const pricing = timed((valuation, position) => valuation.legs(position));
    const risks = timed(nameRisks) - pricing;
    return {
      name: `Spread sensitivity and jump to default of 125 names, ${trancheLabel(tranche)}`,
      measured: `${ms(risks)}, ${(risks / pricing).toFixed(1)} pricings`,
      target: 'at most 10 pricings',
      isMet: risks <= 10 * pricing,
    };
  });
  const mapped = () =>
    priceTranches({
      ...request,
      tenor: '7Y',
      quotes: CDX,
      indexPool: request.pool,
      pool: { names: differentNames(100) },
      tranches: [{ attach: 0.04, detach: 0.08 }],
    });
  return [
    ...byName,
    under('A bespoke price by lp, from the quotes and both pools of different names', timeOf(mapped, 9), 100),
  ];
}
