import { type Market, marketOfQuotes, type PoolAssumptions, type PoolScaling } from '../market/market.ts';
import {
  bySeniority,
  hasBidAndOffer,
  type QuoteSet,
  type Side,
  trancheLabel,
  type TrancheQuote,
} from '../market/quotes.ts';
import { demand } from '../math/errors.ts';
import { BASE_METHODS, type BaseCorrelation, baseCorrelations, type BaseMethod } from './base.ts';
import { type PriceCurve, priceCurves } from './compound.ts';
import { type CorrelationModel, correlationModel } from './model.ts';

export interface SkewOptions extends PoolAssumptions {
  /** `par` unless given. */
  method?: BaseMethod;
}

/** The correlations when every tranche is taken at its bid, or at its offer. */
export interface SideCorrelations {
  base: number | null;
  compound: number[];
}

export interface SkewTranche extends BaseCorrelation {
  attach: number;
  detach: number;
  quote: TrancheQuote;
  /** Every flat correlation that reprices the tranche, lowest first. */
  compound: number[];
  /** The quotes that some flat correlation gives. */
  compoundReach: { low: number; high: number };
  atBid?: SideCorrelations;
  atOffer?: SideCorrelations;
}

export interface Skew {
  date: string;
  index: string;
  tenor: string;
  maturity?: string;
  method: BaseMethod;
  /** How a pool of named credits was scaled to the index. */
  scaling?: PoolScaling;
  tranches: SkewTranche[];
  notes: string[];
}

/** A skew with what it was solved from, for views that show the working. */
export interface SkewSolution {
  skew: Skew;
  market: Market;
  model: CorrelationModel;
  curves: PriceCurve[];
}

export function solveSkew(set: QuoteSet, options: SkewOptions): SkewSolution {
  const { method = 'par' } = options;
  demand(BASE_METHODS.includes(method), `The method is par or loss, not "${method}".`);
  const market = marketOfQuotes(set, options);
  const model = correlationModel(market);
  const quotes = set.tranches.filter((quote) => model.engine.isOutstanding(quote)).sort(bySeniority);
  const spent = set.tranches.filter((quote) => !quotes.includes(quote));
  const notes = [
    ...model.notes,
    ...spent.map((quote) => `Past defaults have left nothing of ${trancheLabel(quote)}, so its quote is not used.`),
  ];

  const curves = priceCurves(model, quotes);
  const solve = (side?: Side) =>
    baseCorrelations(model, quotes, { side, curves: method === 'loss' ? curves : undefined });
  const mids = solve();
  const compounds = curves.map((curve) => curve.roots());
  const atSide = (side: Side): SideCorrelations[] =>
    quotes.some(hasBidAndOffer)
      ? solve(side).map(({ base }, i) => ({
          base,
          compound: hasBidAndOffer(quotes[i]) ? curves[i].roots(quotes[i][side]) : compounds[i],
        }))
      : [];
  const [bids, offers] = [atSide('bid'), atSide('offer')];

  const tranches = quotes.map((quote, i) => ({
    attach: quote.attach,
    detach: quote.detach,
    ...mids[i],
    compound: compounds[i],
    compoundReach: curves[i].reach,
    atBid: bids[i],
    atOffer: offers[i],
    quote,
  }));
  const { date, index, tenor } = set;
  const skew = {
    date,
    index,
    tenor,
    maturity: market.contract.maturity,
    method,
    scaling: market.scaling,
    tranches,
    notes,
  };
  return { skew, market, model, curves };
}

/** Base and compound correlations of one quote set under the Gaussian copula. */
export const impliedSkew = (set: QuoteSet, options: SkewOptions = {}): Skew => solveSkew(set, options).skew;
