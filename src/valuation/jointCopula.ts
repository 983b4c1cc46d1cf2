// The joint copula's fit to one date, and its own prices. Their risk is that of any valuation under this model.
import { fitJoint, otherFits, type JointOptions } from '../copulas/joint/fit.ts';
import { exposureOf, legsOfTable } from '../copulas/joint/multiples.ts';
import { horizonOf } from '../copulas/joint/view.ts';
import { equalPool } from '../market/buildPool.ts';
import { parSpread } from '../market/legs.ts';
import type { Market } from '../market/market.ts';
import { nameCount } from '../market/pool.ts';
import { checkStrikes, type QuoteSet, type Strikes } from '../market/quotes.ts';
import { distinctRemarks } from '../market/remarks.ts';
import { extent, preferring, sum } from '../math/arrays.ts';
import { demand, unlessRefused } from '../math/errors.ts';
import { priceCurves } from '../tranches/compound.ts';
import type { ImpliedPrice } from '../tranches/implied/price.ts';
import { quoteRisks, type QuoteRisk } from '../tranches/joint/quoteRisks.ts';
import { surfaceReport, type SurfaceReport } from '../tranches/joint/report.ts';
import { jointTarget, legsOn, type JointDeal, type JointTarget } from '../tranches/joint/target.ts';
import { correlationModel } from '../tranches/model.ts';
import { DEFAULT_COUPON, priceFromLegs } from '../tranches/tranchePrice.ts';
import { couponTraded } from './instruments.ts';
import { type NameRisk, nameRisks } from './nameRisk.ts';
import { requested } from './request.ts';
import { tenorLabel } from './risk.ts';
import { deltaOf, spreadRisks } from './spreadRisk.ts';
import { mainOf } from './tenors.ts';

export interface SurfaceOptions extends JointOptions {
  /** Those quoted at the priced tenor unless given. */
  tranches?: Strikes[];
  /** The running coupon. Unless given, upfronts are over 500 bp, and risk is at the coupon at which each tranche trades. */
  coupon?: number | 'par';
  /** What the tranches are on: the index's pool, at the quoted tenor nearest five years, unless given. */
  deal?: JointDeal;
  /** Also gives each price's sensitivity to each quote, and its risk by name. */
  sensitivities?: boolean;
  byName?: boolean;
}

export interface IndexRisk {
  /** Against the index at its coupon, with all hazards moving in proportion. */
  delta: number;
  /** For the index 1 bp wider. */
  spread01: number;
}

/** `low` and `high` are the least and greatest par spreads over the fits from other priors. A view has none. */
export interface SurfacePrice extends ImpliedPrice, IndexRisk {
  /** The share of the tranche that past defaults have left. Risks are per unit of that. */
  outstanding: number;
  /** The coupon of the contract whose risk is given. */
  riskCoupon?: number;
  names?: NameRisk[];
}

export interface JointCopula extends SurfaceReport {
  maturity?: string;
  /** The tenor of the index that the deltas are against. Between two tenors they are against both, and this is the nearer. */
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
  demand(!options.byName || !target.isMixed, 'Risk by name is for a pool that follows one index.');
  demand(
    !options.sensitivities || !deal.view,
    "Sensitivities to the quotes are those of the market's fit, not of a view.",
  );

  const { valuation, on } = requested({
    ...options,
    ...deal,
    model: 'joint',
    pool: deal.pool,
    quotes: fit.anchor,
    otherTenors: sets,
    indexPool: options.pool,
  });
  const positions = prices.map(({ attach, detach, coupon: priced }) => {
    const contract = { attach, detach, on };
    const traded = options.coupon === undefined ? couponTraded(valuation, contract) : priced;
    return { ...contract, coupon: traded, notional: 1 / target.engine.outstandingShare(contract) };
  });

  return {
    ...report,
    maturity: target.market.contract.maturity,
    hedgeTenor: tenorLabel(valuation, mainOf(valuation.sourcesOf(on)).tenor),
    tranches: prices.map((price, i) => ({
      ...price,
      ...(others.length > 0
        ? extent([price, ...others.map((other) => legsOn(other, price))].map(parSpread))
        : { low: null, high: null }),
      compound: curves?.[i].roots() ?? [],
      delta: deltaOf(valuation, positions[i]),
      spread01: sum(spreadRisks(valuation, positions[i]).map(({ spread01 }) => spread01)),
      riskCoupon: positions[i].coupon,
      outstanding: target.engine.outstandingShare(price),
      names: options.byName ? nameRisks(valuation, positions[i]) : undefined,
    })),
    sensitivities: options.sensitivities ? quoteRisks(fit, target, positions) : undefined,
    remarks: distinctRemarks([...report.remarks, ...target.remarks]),
  };
}
