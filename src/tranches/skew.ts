import type { PoolScaling } from '../market/indices/indexPool.ts';
import { indexLevelText } from '../market/indices/level.ts';
import type { IndexTerms } from '../market/indices/terms.ts';
import { forgetPools, type Market, type PoolAssumptions } from '../market/market.ts';
import {
  checkQuoteSet,
  hasBidAndOffer,
  identityOf,
  trancheLabel,
  type IndexLevel,
  type QuoteSet,
  type SetIdentity,
  type Side,
  type TrancheQuote,
} from '../market/quotes.ts';
import { assumption, type Remark } from '../market/remarks.ts';
import { demand } from '../math/errors.ts';
import { Memo } from '../math/memo.ts';
import { BASE_METHODS, type BaseCorrelation, baseCorrelations, type BaseMethod } from './base.ts';
import { type PriceCurve, priceCurves } from './compound.ts';
import { levelThatSolves, marketOrOffer } from './indexLevel.ts';
import { type LiveQuote, quotesAtLive } from './live.ts';
import { correlationModel, type CorrelationModel, outstandingQuotes } from './model.ts';
import { strikesOf } from './skewModel.ts';
import { modelOfTable, skewTableOf, type SkewTable } from './skewTable.ts';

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
  /** For the first tranche with no base correlation: the nearest index level that gives it one. */
  solvesAt?: IndexLevel;
  atBid?: SideCorrelations;
  atOffer?: SideCorrelations;
}

export interface Skew extends SetIdentity {
  maturity?: string;
  terms?: IndexTerms;
  method: BaseMethod;
  /** How a pool of named credits was scaled to the index. */
  scaling?: PoolScaling;
  tranches: SkewTranche[];
  /** Where the quotes have a live index level: each moved there from its reference. */
  live?: LiveQuote[];
  remarks: Remark[];
}

/** A skew with what it was solved from, for views that show the working. */
export interface SkewSolution {
  skew: Skew;
  market: Market;
  model: CorrelationModel;
  /** Absent where the skew was solved on the model itself. */
  table?: SkewTable;
  curves: PriceCurve[];
}

/** Each holds its pool: about 1 kB a name. */
const prepared = new Memo<Pick<SkewSolution, 'market' | 'model' | 'table'>>(6);

export function forgetSkews(): void {
  prepared.clear();
  forgetPools();
}

/** Recoveries that move with the factor and the limit of many names put kinks in the integrand, whose noise a table would not hold to the stated accuracy. */
export const isSmooth = ({ recoveryModel, pool }: Market): boolean =>
  (recoveryModel === 'fixed' || recoveryModel === 'krekel') && !pool.isLarge;

/** All that does not depend on the tranches' quotes. It is kept, so that an edit of one costs only the solving. */
export function prepareSkew(set: QuoteSet, options: SkewOptions): Pick<SkewSolution, 'market' | 'model' | 'table'> {
  checkQuoteSet(set);
  const strikes = strikesOf(set.tranches);
  return prepared.get(
    JSON.stringify([
      { ...set, tranches: strikes, live: undefined, source: undefined },
      { ...options, method: undefined },
    ]),
    () => {
      const market = marketOrOffer(set, options);
      const model = correlationModel(market);
      return { market, model, table: isSmooth(market) ? skewTableOf(model, strikes) : undefined };
    },
  );
}

export function solveSkew(set: QuoteSet, options: SkewOptions): SkewSolution {
  const { method = 'par' } = options;
  demand(BASE_METHODS.includes(method), `The method is par or loss, not "${method}".`);
  const { market, model, table } = prepareSkew(set, options);
  const solver = table ? modelOfTable(table) : model;
  const quotes = outstandingQuotes(model, set);
  const spent = set.tranches.filter((quote) => !quotes.includes(quote));
  const remarks = [
    ...model.remarks,
    ...spent.map((quote) =>
      assumption(
        'exhausted-tranche',
        `Past defaults have left nothing of ${trancheLabel(quote)}, so its quote is not used.`,
      ),
    ),
  ];

  const curves = priceCurves(solver, quotes);
  const solve = (side?: Side) =>
    baseCorrelations(solver, quotes, { side, curves: method === 'loss' ? curves : undefined });
  const mids = solve();
  const failed = method === 'par' ? mids.findIndex(({ reach }) => reach) : -1;
  const solvesAt = failed < 0 ? undefined : levelThatSolves(set, options, market, quotes.slice(0, failed + 1));
  const remedy = solvesAt
    ? `It has one with the index at ${indexLevelText(solvesAt)}.`
    : 'No index level was found to give one, from half the quoted spread to twice it.';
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
    ...(i === failed && { solvesAt, reason: `${mids[i].reason} ${remedy}` }),
    compound: compounds[i],
    compoundReach: curves[i].reach,
    atBid: bids[i],
    atOffer: offers[i],
    quote,
  }));
  const skew = {
    ...identityOf(set),
    terms: market.terms,
    maturity: market.contract.maturity,
    method,
    scaling: market.scaling,
    tranches,
    live: quotesAtLive(set, options, market, model),
    remarks,
  };
  return { skew, market, model, table, curves };
}

/** Base and compound correlations of one quote set under the Gaussian copula. */
export const impliedSkew = (set: QuoteSet, options: SkewOptions = {}): Skew => solveSkew(set, options).skew;
