import type { PoolAssumptions } from '../../market/market.ts';
import type { QuoteSet, Strikes } from '../../market/quotes.ts';
import { orWhyNot, unlessRefused } from '../../math/errors.ts';
import type { Comparison } from '../../tables/pricingResults.ts';
import { modelFreeBounds } from '../../tranches/modelFree.ts';
import { type PriceRequest, type Prices, priceTranches, uncheckedPrices } from '../../valuation/price.ts';
import type { AnyModel } from '../../valuation/request.ts';

export { dealMarks, dealProspects } from '../../book/ticket/dealTicket.ts';
export { decoForDeal } from '../../studies/deco/againstDeco.ts';
export { priceTranches as price, rivalPrices } from '../../valuation/price.ts';
export { checkTranchelets } from '../../valuation/tranchelets.ts';

export const bounds = ({ set, options }: { set: QuoteSet; options: PoolAssumptions & { tranches: Strikes[] } }) =>
  modelFreeBounds(set, options);

export interface Compared extends Pick<Comparison<unknown>, 'name' | 'title' | 'unmapped'> {
  prices?: Prices;
  /** Why the model gives none. */
  error?: string;
}

const comparedBy =
  (price: typeof priceTranches) =>
  ({ request, ...model }: Comparison<AnyModel<PriceRequest>>): Compared[] => {
    const prices = orWhyNot(() => price(request));
    return [typeof prices === 'string' ? { ...model, error: prices } : { ...model, prices }];
  };

export const comparedPrice = comparedBy(uncheckedPrices);
export const compared = comparedBy(priceTranches);

/** A mixed pool's par spread, at the request's correlation between its two indices. */
export const mixed = (request: AnyModel<PriceRequest>) => [
  {
    correlation: request.second?.correlation ?? NaN,
    parSpread: unlessRefused(() => priceTranches(request).tranches[0].parSpread),
  },
];
