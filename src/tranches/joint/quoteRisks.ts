import { asQuoted, quotedStyle } from '../../copulas/implied/view.ts';
import type { Chain } from '../../copulas/joint/chain.ts';
import type { JointFit } from '../../copulas/joint/fit.ts';
import type { LossTable } from '../../copulas/joint/lossTable.ts';
import { nudgesOf } from '../../copulas/joint/nudge.ts';
import { meanOf } from '../../copulas/joint/pathSums.ts';
import { parSpread, upfrontOver } from '../../market/legs.ts';
import { styleOf, type QuoteStyle, type Strikes } from '../../market/quotes.ts';
import { legsOn, type JointTarget } from './target.ts';

// How the joint copula's prices answer each quote. Values are those of protection bought, per unit of outstanding notional.

/** A tranche at its running coupon. */
export type Held = Strikes & { coupon: number };

export interface QuoteRisk extends Strikes {
  tenor: string;
  style: QuoteStyle;
  /** For each priced tranche, per unit of the quote: the change in its par spread. Null where the fit does not meet the quote. */
  parSpreads: number[] | null;
  /** For each: the protection in this quote that has the same risk to it. The hedge is its opposite. */
  equivalents: number[] | null;
}

/** In proportion to a quote's size. */
const QUOTE_BUMP = 1e-4;

/** Each quote is moved and the model fitted again. */
export function quoteRisks(fit: JointFit, target: JointTarget, tranches: Held[]): QuoteRisk[] {
  const { tilt, quotes } = fit;
  const { isFree, refitted } = nudgesOf(fit);
  const pricesUnder = (chain: Chain, indexTable?: LossTable) => {
    const moved = target.refitted(chain, indexTable);
    return tranches.map((tranche) => legsOn(moved, tranche));
  };
  const before = pricesUnder(tilt.chain);

  return quotes.map((entry, i) => {
    const { tenor, quote, size } = entry;
    const common = { tenor, attach: quote.attach, detach: quote.detach, style: quotedStyle(entry) };
    if (!isFree[i]) return { ...common, parSpreads: null, equivalents: null };
    const perLevel = styleOf(quote) === 'upfront' ? 1 : meanOf(tilt.chain, entry.legs.annuity);
    const bump = (QUOTE_BUMP * size) / perLevel;
    const { chain, table } = refitted(i, bump);
    const after = pricesUnder(chain, table);
    const quotedBump = asQuoted(entry, entry.level + bump) - asQuoted(entry, entry.level);
    return {
      ...common,
      parSpreads: after.map((legs, j) => (parSpread(legs) - parSpread(before[j])) / quotedBump),
      equivalents: tranches.map(
        ({ coupon }, j) => (upfrontOver(coupon, after[j]) - upfrontOver(coupon, before[j])) / (bump * perLevel),
      ),
    };
  });
}
