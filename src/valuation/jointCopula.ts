// The joint copula's fit to one date, and its own prices. Their risk is that of any valuation under this model.
import { fitJoint, type JointOptions } from '../copulas/joint/fit.ts';
import { exposureOf, legsOfTable } from '../copulas/joint/multiples.ts';
import { horizonOf } from '../copulas/joint/view.ts';
import { equalPool } from '../market/buildPool.ts';
import { parSpread } from '../market/legs.ts';
import type { Market } from '../market/market.ts';
import { nameCount } from '../market/pool.ts';
import { checkStrikes, type QuoteSet, type Strikes, trancheLabel } from '../market/quotes.ts';
import { distinctRemarks } from '../market/remarks.ts';
import { preferring, sum } from '../math/arrays.ts';
import { demand, unlessRefused } from '../math/errors.ts';
import { priceCurves } from '../tranches/compound.ts';
import type { ImpliedPrice } from '../tranches/implied/price.ts';
import { lastStrikeRemarks, leewayOf } from '../tranches/joint/pathRisk.ts';
import { quoteRisks, type QuoteRisk } from '../tranches/joint/quoteRisks.ts';
import { surfaceReport, type SurfaceReport } from '../tranches/joint/report.ts';
import { jointTarget, legsOn, type JointDeal, type JointTarget } from '../tranches/joint/target.ts';
import { correlationModel } from '../tranches/model.ts';
import { DEFAULT_COUPON, priceFromLegs, type TranchePrice } from '../tranches/tranchePrice.ts';
import type { Position } from './contract.ts';
import { type HedgeCheck, type Hedges, hedgesOf } from './hedges.ts';
import { couponTraded } from './instruments.ts';
import { type NameRisk, nameRisks } from './nameRisk.ts';
import { requested } from './request.ts';
import { measured, tenorLabel, withheld } from './risk.ts';
import { deltaOf, tenorRisks } from './tenorRisk.ts';
import { mainOf } from './tenors.ts';
import type { Valuation } from './valuation.ts';

export interface SurfaceOptions extends JointOptions {
  /** Those quoted at the priced tenor unless given. */
  tranches?: Strikes[];
  /** The running coupon. Unless given, upfronts are over 500 bp, and risk is at the coupon at which each tranche trades. */
  coupon?: number | 'par';
  /** What the tranches are on: the index's pool, at the quoted tenor nearest five years, unless given. */
  deal?: JointDeal;
  /** Also gives each price's hedge and its sensitivity to each quote; and its risk by name. */
  sensitivities?: boolean;
  byName?: boolean;
}

export interface IndexRisk {
  /** Against the index at its coupon, with all hazards moving in proportion. */
  delta: number;
  /** For the index 1 bp wider. */
  spread01: number;
}

/** The hedge in the quoted tranches, for protection bought on one unit of what is outstanding. */
export interface UnitHedge extends HedgeCheck {
  legs: Hedges['tranches'];
}

/** `low` and `high` are par spreads, between which four in five quotes that were left out of a fit have lain. A view has none. */
export interface SurfacePrice extends ImpliedPrice, IndexRisk {
  /** The share of the tranche that past defaults have left. Risks are per unit of that. */
  outstanding: number;
  /** The coupon of the contract whose risk is given. */
  riskCoupon?: number;
  names?: NameRisk[];
  hedge?: UnitHedge;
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

/** A hedge is rounded to lots, so it is found for a deal of this size. */
const LARGE_DEAL = 1e12;

function unitHedge(valuation: Valuation, position: Position): UnitHedge {
  const { hedges, trancheHedge } = hedgesOf(valuation, [{ ...position, notional: LARGE_DEAL * position.notional }]);
  const { risk } = trancheHedge;
  return {
    ...trancheHedge,
    legs: hedges.tranches.map((leg) => ({ ...leg, notional: leg.notional / LARGE_DEAL })),
    risk: risk && { ...risk, unhedged: risk.unhedged / LARGE_DEAL },
  };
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

  const remarks = [...report.remarks, ...target.remarks, ...prices.flatMap((price) => lastStrikeRemarks(fit, price))];
  const rangeOf = (price: TranchePrice) => {
    const leeway = deal.view ? undefined : measured('range', remarks, () => leewayOf(fit, target, price));
    return leeway
      ? { low: price.parSpread / leeway.factor, high: price.parSpread * leeway.factor }
      : { low: null, high: null };
  };
  const indexRiskOf = (position: Position): IndexRisk =>
    measured(`delta for ${trancheLabel(position)}`, remarks, () => ({
      delta: deltaOf(valuation, position),
      spread01: sum(tenorRisks(valuation, position, remarks).map(({ spread01 }) => spread01)),
    })) ?? { delta: NaN, spread01: NaN };
  const hedgeOf = (position: Position) => {
    const hedge = measured(`hedge for ${trancheLabel(position)}`, remarks, () => unitHedge(valuation, position));
    if (hedge?.withheld) remarks.push(withheld('hedge in the quoted tranches', hedge.withheld));
    return hedge;
  };

  return {
    ...report,
    maturity: target.market.contract.maturity,
    hedgeTenor: tenorLabel(valuation, mainOf(valuation.sourcesOf(on)).tenor),
    tranches: prices.map((price, i) => ({
      ...price,
      ...rangeOf(price),
      compound: curves?.[i].roots() ?? [],
      ...indexRiskOf(positions[i]),
      riskCoupon: positions[i].coupon,
      outstanding: target.engine.outstandingShare(price),
      names: options.byName ? nameRisks(valuation, positions[i]) : undefined,
      hedge: options.sensitivities ? hedgeOf(positions[i]) : undefined,
    })),
    sensitivities: options.sensitivities
      ? measured('sensitivity to the quotes', remarks, () => quoteRisks(fit, target, positions))
      : undefined,
    remarks: distinctRemarks(remarks),
  };
}
