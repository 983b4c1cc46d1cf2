// The arbitrages that a model can still give a contract: negative protection, or protection that is dearer than more of it.
import { addMonths, dayOf, isoDate } from '../market/dates.ts';
import { trancheLabel } from '../market/quotes.ts';
import { type Remark, unsafe } from '../market/remarks.ts';
import { isWholePool } from '../market/trade.ts';
import { unlessRefused } from '../math/errors.ts';
import { memoised } from '../math/memo.ts';
import type { Contract, Reference } from './contract.ts';
import { endOf } from './tenors.ts';
import type { Valuation } from './valuation.ts';

/** Of the notional: about a hundredth of a basis point a year, which is the accuracy of the prices. */
const NEGLIGIBLE = 5e-6;

const quarterShorter = memoised(
  ({ markets: { tenors } }: Valuation) =>
    memoised((on: Reference): Reference => {
      const maturity = isoDate(addMonths(dayOf(endOf(tenors[0], on)), -3));
      return { ...on, tenor: undefined, maturity };
    }),
  new WeakMap(),
);

export function arbitrageRemarks(valuation: Valuation, contract: Contract): Remark[] {
  if (valuation.spec.correlation !== undefined || isWholePool(contract) || valuation.isQuoted(contract)) return [];
  const protectionOf = (own: Contract) => {
    const { protection, outstanding } = valuation.legs(own);
    return protection / outstanding;
  };
  const { attach, detach, on } = contract;
  const protection = protectionOf(contract);
  const flagged = (code: string, text: string) => [
    unsafe(code, `${trancheLabel(contract)} ${text}, which is an arbitrage.`),
  ];
  if (protection < -NEGLIGIBLE) return flagged('negative-spread', 'has a negative spread');

  const junior = { attach: Math.max(2 * attach - detach, 0), detach: attach, on };
  if (attach > 0 && protection > (unlessRefused(() => protectionOf(junior)) ?? NaN) + NEGLIGIBLE)
    return flagged('strike-arbitrage', 'has dearer protection than the tranche below it');

  const shorter = unlessRefused(() => protectionOf({ attach, detach, on: quarterShorter(valuation)(on) }));
  return protection < (shorter ?? NaN) - NEGLIGIBLE
    ? flagged('calendar-arbitrage', 'has cheaper protection than the same tranche three months shorter')
    : [];
}
