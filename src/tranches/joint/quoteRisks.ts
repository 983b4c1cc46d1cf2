// How the joint copula's prices answer each quote. It is a regression on the fit's own covariances, so nothing is fitted again.
// Values are those of protection bought, per unit of outstanding notional.
import { asQuoted, quotedStyle } from '../../copulas/implied/view.ts';
import { constrained, valuePerLevel } from '../../copulas/joint/constraints.ts';
import { type JointFit, pathsFor } from '../../copulas/joint/fit.ts';
import { constraintRisks } from '../../copulas/joint/spanning.ts';
import { tiltedBy } from '../../copulas/joint/tilt.ts';
import { parSpread, upfrontOver } from '../../market/legs.ts';
import { bySeniority, type QuoteStyle, type Strikes } from '../../market/quotes.ts';
import { covarianceOf, deviationOf, regressionWith } from '../../math/loadings.ts';
import { once } from '../../math/memo.ts';
import { checkConverged, valueLoadings } from './pathRisk.ts';
import { legsOn, type JointTarget } from './target.ts';

/** A tranche at its running coupon. */
export type Held = Strikes & { coupon: number };

export interface QuoteRisk extends Strikes {
  tenor: string;
  style: QuoteStyle;
  /** For each priced tranche, per unit of the quote: the change in its par spread. Null for an index that is only a basis. */
  parSpreads: number[] | null;
  /** For each: the protection in this quote that has the same risk to it. The hedge is its opposite. */
  equivalents: number[] | null;
}

/**
 * Each quote is taken to have this share of its risk to itself. At the edge of what can be fitted some mixes of quotes have next
 * to no risk, and a price is steep in them over a fraction of a basis point. This keeps such mixes out of a hedge.
 */
const OWN_RISK = { tranche: 0.005, index: 0.05 };
const LEVEL_STEP = 1e-6;
const TILT_STEP = 1e-4;

/** A tranche's covariance with each constraint. Two indices have no joint paths, so theirs is the slope along a small tilt. */
function covariancesOn(fit: JointFit, target: JointTarget): (tranche: Strikes, coupon: number) => number[] {
  const { problem, tilt } = fit;
  const { contract } = target.market;
  const tilted = once(() =>
    tilt.multipliers.map((x, i) => {
      const chain = tiltedBy(problem, tilt.multipliers.with(i, x + TILT_STEP));
      return target.on(pathsFor(fit, contract, chain), target.table, contract);
    }),
  );
  return (tranche, coupon) => {
    if (target.isMixed) {
      const before = upfrontOver(coupon, legsOn(target, tranche));
      return tilted().map((moved) => (upfrontOver(coupon, legsOn(moved, tranche)) - before) / TILT_STEP);
    }
    const loadings = valueLoadings(target, tranche, coupon);
    return constraintRisks(fit).loadings.map((own) => covarianceOf(own, loadings));
  };
}

/** The prior and the names' multiples are held, so a bespoke pool moves with the index. */
export function quoteRisks(fit: JointFit, target: JointTarget, tranches: Held[]): QuoteRisk[] {
  checkConverged(fit);
  const fitted = constrained(fit.quotes);
  const { loadings, covariances, noise } = constraintRisks(fit);
  const ownRisks = loadings.map((own, i) => OWN_RISK[fitted[i].isIndex ? 'index' : 'tranche'] * deviationOf(own));
  const solve = regressionWith(
    covariances,
    noise.map((variance, i) => variance + ownRisks[i] ** 2),
  );
  const covariancesOf = covariancesOn(fit, target);
  // A quoted contract has its quote's own risk too, and so is its own hedge.
  const isOnIndex = target.table === fit.table && !target.isMixed;
  const sharedRisk = (tranche: Strikes, i: number) => {
    const { quote, contract, size } = fitted[i];
    const isSame = isOnIndex && contract.schedule === target.engine.schedule && bySeniority(quote, tranche) === 0;
    return isSame ? size * ownRisks[i] ** 2 : 0;
  };
  const notionalsFor = (tranche: Strikes, coupon: number) =>
    solve(covariancesOf(tranche, coupon).map((own, i) => own + sharedRisk(tranche, i))).map(
      (weight, i) => weight / fitted[i].size,
    );
  const atCoupon = tranches.map((tranche) => notionalsFor(tranche, tranche.coupon));
  const inSpread = tranches.map((tranche) => {
    const legs = legsOn(target, tranche);
    return notionalsFor(tranche, parSpread(legs)).map((notional) => notional / legs.annuity);
  });

  return fit.quotes.map((entry) => {
    const { tenor, quote, level } = entry;
    const common = { tenor, attach: quote.attach, detach: quote.detach, style: quotedStyle(entry) };
    const at = fitted.indexOf(entry);
    if (at < 0) return { ...common, parSpreads: null, equivalents: null };
    const quotedStep = asQuoted(entry, level + LEVEL_STEP) - asQuoted(entry, level);
    const perQuoted = (valuePerLevel(entry, fit.tilt.chain) * LEVEL_STEP) / quotedStep;
    return {
      ...common,
      parSpreads: inSpread.map((own) => own[at] * perQuoted),
      equivalents: atCoupon.map((own) => own[at]),
    };
  });
}
