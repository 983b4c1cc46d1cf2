import type { Board } from '../../copulas/implied/view.ts';
import { fitJoint, otherFits, type JointOptions } from '../../copulas/joint/fit.ts';
import { exposureOf, legsOfTable } from '../../copulas/joint/multiples.ts';
import { horizonOf, jointBoardOf } from '../../copulas/joint/view.ts';
import { equalPool } from '../../market/buildPool.ts';
import { hasLevel } from '../../market/indices/level.ts';
import { parSpread } from '../../market/legs.ts';
import { buildMarket, specOfIndex, type Market } from '../../market/market.ts';
import { nameCount } from '../../market/pool.ts';
import { checkStrikes, type QuoteSet, type Strikes } from '../../market/quotes.ts';
import { distinctRemarks } from '../../market/remarks.ts';
import { extent, preferring } from '../../math/arrays.ts';
import { demand, unlessRefused } from '../../math/errors.ts';
import { priceCurves } from '../compound.ts';
import type { ImpliedPrice } from '../implied/price.ts';
import { correlationModel } from '../model.ts';
import type { Risks } from '../risk/dealRisk.ts';
import { DEFAULT_COUPON, priceFromLegs } from '../tranchePrice.ts';
import { surfaceReport, type SurfaceReport } from './report.ts';
import { indexRisks, jointNameRisks, quoteRisks, type IndexRisk, type QuoteRisk } from './risk.ts';
import { jointTarget, legsOn, type JointDeal, type JointTarget } from './target.ts';

export interface SurfaceOptions extends JointOptions {
  /** Those quoted at the priced tenor unless given. */
  tranches?: Strikes[];
  /** The running coupon under the upfronts; 500 bp unless given. */
  coupon?: number | 'par';
  /** What the tranches are on: the index's pool, at the quoted tenor nearest five years, unless given. */
  deal?: JointDeal;
  /** Also gives each price's sensitivity to each quote, and its risk by name. */
  sensitivities?: boolean;
  byName?: boolean;
}

/** `low` and `high` are the least and greatest par spreads over the fits from other priors. A view has none. */
export interface SurfacePrice extends ImpliedPrice, IndexRisk {
  /** The share of the tranche that past defaults have left. Risks are per unit of that. */
  outstanding: number;
  names?: Risks['names'];
}

export interface JointCopula extends SurfaceReport {
  maturity?: string;
  /** The index that the deltas are against. */
  hedgeTenor: string;
  tranches: SurfacePrice[];
  sensitivities?: QuoteRisk[];
}

/** The target's pool for a Gaussian copula: equal names are put at the model's own spread. */
function gaussianMarket(target: JointTarget): Market {
  const { market } = target;
  if (market.names) return market;
  const spread = parSpread(legsOfTable(exposureOf(target.chain, market.contract.schedule), target.table.base(1)));
  const { credits } = equalPool({ count: nameCount(market.pool), spread }, market.contract, market.recovery);
  return { ...market, pool: { ...market.pool, credits } };
}

/** Fits one implied copula to every tenor of an index on one date, and prices tranches with it. */
export function jointCopula(sets: QuoteSet[], options: SurfaceOptions = {}): JointCopula {
  const { deal = {}, coupon = DEFAULT_COUPON } = options;
  options.tranches?.forEach(checkStrikes);
  const fit = fitJoint(sets, options);
  const report = surfaceReport(fit);
  const target = jointTarget(fit, deal);
  const { tenor } = horizonOf(fit, deal.tenor ?? fit.anchor.tenor);
  const tranches = options.tranches ?? preferring(report.fits, (quoted) => quoted.tenor === tenor);
  const prices = tranches.map((tranche) => {
    const legs = legsOn(target, tranche);
    return priceFromLegs(tranche, legs, coupon === 'par' ? parSpread(legs) : coupon);
  });

  const others = deal.view ? [] : otherFits(fit).map((chain) => target.refitted(chain));
  const isPlain = !target.isMixed && !deal.start;
  const asQuotes = prices.map(({ attach, detach, parSpread: spread }) => ({ attach, detach, upfront: 0, spread }));
  const curves = isPlain
    ? unlessRefused(() => priceCurves(correlationModel(gaussianMarket(target)), asQuotes))
    : undefined;
  const { hedgeTenor, risks } = indexRisks(fit, target, prices);
  demand(!options.byName || !target.isMixed, 'Risk by name is for a pool that follows one index.');
  demand(
    !options.sensitivities || !deal.view,
    "Sensitivities to the quotes are those of the market's fit, not of a view.",
  );

  return {
    ...report,
    maturity: target.market.contract.maturity,
    hedgeTenor,
    tranches: prices.map((price, i) => ({
      ...price,
      ...(others.length > 0
        ? extent([price, ...others.map((other) => legsOn(other, price))].map(parSpread))
        : { low: null, high: null }),
      compound: curves?.[i].roots() ?? [],
      ...risks[i],
      outstanding: target.engine.outstandingShare(price),
      names: options.byName ? jointNameRisks(target, price) : undefined,
    })),
    sensitivities: options.sensitivities ? quoteRisks(fit, target, prices) : undefined,
    remarks: distinctRemarks([...report.remarks, ...target.remarks]),
  };
}

/** A fit with the board on which views of one of its tenors are priced. */
export function jointBoard(
  sets: QuoteSet[],
  options: JointOptions & { tenor: string },
): SurfaceReport & { board: Board } {
  const fit = fitJoint(sets, options);
  const shaped = sets.find(({ tenor }) => tenor === options.tenor) ?? fit.anchor;
  const { levels, terms } = hasLevel(shaped)
    ? buildMarket(specOfIndex(shaped, { ...options, pool: undefined }))
    : { ...fit.market, levels: [] };
  return { ...surfaceReport(fit), board: jointBoardOf(fit, options.tenor, { levels, terms }) };
}
