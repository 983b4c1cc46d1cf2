// The implied copula of one tenor: Hull and White (2006). Sections VI and VII carry it to other pools and maturities.
import { calibrate, type Calibration, type CalibrationOptions } from '../copulas/implied/calibrate.ts';
import { between, type Distribution, finalDefaultRates, scaledToSpread } from '../copulas/implied/reshape.ts';
import { equalised, recoveryOf } from '../copulas/implied/states.ts';
import { stateWeights } from '../copulas/implied/view.ts';
import { LossEngine } from '../loss/engine.ts';
import type { Scenarios } from '../loss/scenarios.ts';
import type { Contract } from '../market/conventions.ts';
import { cumulativeRate } from '../market/curve.ts';
import { type Legs, sumLegs } from '../market/legs.ts';
import type { Market } from '../market/market.ts';
import { nameCount, poolSpread } from '../market/pool.ts';
import { aboutSet, type QuoteSet, type Strikes } from '../market/quotes.ts';
import { assumption, type Remark } from '../market/remarks.ts';
import { clamp, dot, normalised } from '../math/arrays.ts';
import { demand, unlessRefused } from '../math/errors.ts';
import { Memo, once } from '../math/memo.ts';
import { fitRemark } from '../tranches/fitRemark.ts';
import { fitReport } from '../tranches/implied/report.ts';
import { scaledPriceRemarks, spreadOf, type Target, targetOn } from '../tranches/implied/target.ts';
import { basesUnder } from '../tranches/skewCurve.ts';
import { impliedRecovery, scaleToFollow, TILT } from './hazardScale.ts';
import type { FittedModel, Model, PoolModel, TenorQuotes } from './model.ts';
import type { ModelSpec } from './spec.ts';

/** A maturity between two tenors asks for both, and so does each job on it. */
const calibrations = new Memo<Calibration>(12);

const calibrationOf = (set: QuoteSet, options: CalibrationOptions): Calibration =>
  calibrations.get(JSON.stringify([set, options]), () => calibrate(set, options));

/** The deal's states and their odds on the market that they were placed in. */
interface Placed {
  target: Target;
  market: Market;
  /** For each reshaping, by state: the share of a quoted tranche that is lost. */
  payoffs: number[][];
}

function poolLegsUnder({ pool, schedule }: LossEngine, scenarios: Scenarios): Legs {
  const shares = Float64Array.from(pool.credits, ({ count, weight }) => count * weight);
  const probabilities = new Float64Array(shares.length);
  const lost = new Float64Array(schedule.times.length);
  const retired = new Float64Array(schedule.times.length);
  for (let state = 0; state < scenarios.weights.length; state++) {
    for (let date = 0; scenarios.weights[state] > 0 && date < lost.length; date++) {
      scenarios.defaultProbabilities(state, date, probabilities);
      const defaulted = scenarios.weights[state] * dot(shares, probabilities);
      lost[date] += defaulted * (1 - (scenarios.recoveries?.[state] ?? 0));
      retired[date] += defaulted;
    }
  }
  return sumLegs(schedule, 1, lost, retired);
}

/** For each credit of a moved pool: the placed credit that it follows, and the ratio of their hazards. */
function lineageOf({ target, market: before }: Placed, after: Market): { from: number; ratio: number }[] {
  if (target.engine.pool.credits.length === 1) return [{ from: 0, ratio: 1 }];
  const known = new Map(before.pool.credits.map(({ name }, i) => [name, i]));
  return after.pool.credits.map(({ name, hazard }) => {
    const from = known.get(name) ?? 0;
    const [then, now] = [before.pool.credits[from].hazard, hazard].map((own) =>
      cumulativeRate(own, after.contract.years),
    );
    return { from, ratio: then > 0 ? now / then : 1 };
  });
}

/** The placed states on a moved market, under other odds where those are given. */
function scenariosAfter(placed: Placed, market: Market, weights = placed.target.distribution.weights) {
  const { target } = placed;
  const { states, setting } = target.distribution;
  const lineage = lineageOf(placed, market);
  const pool = target.engine.pool.credits.length === 1 ? equalised(market.pool, nameCount(market.pool)) : market.pool;
  const engine = new LossEngine(pool, market.contract.schedule);
  const unscaled = target.scenariosOn(engine.schedule);
  const placedProbabilities = new Float64Array(target.engine.pool.credits.length);
  const recoveryMove = setting.rule === 'hamilton' ? 0 : market.recovery - placed.market.recovery;
  const scaledBy = (factor: number): Scenarios => ({
    weights,
    recoveries: states.map((state) =>
      clamp(recoveryOf({ ...state, hazard: state.hazard * factor }, setting) + recoveryMove, 0, 0.999),
    ),
    defaultProbabilities(state, date, into) {
      unscaled.defaultProbabilities(state, date, placedProbabilities);
      lineage.forEach(({ from, ratio }, i) => (into[i] = 1 - (1 - placedProbabilities[from]) ** (factor * ratio)));
    },
  });
  const factor = scaleToFollow(placed.market, market, poolLegsUnder(target.engine, target.scenarios), (tried) =>
    poolLegsUnder(engine, scaledBy(tried)),
  );
  return { engine, scenarios: scaledBy(factor) };
}

function impliedOn(placed: Placed, market: Market, remarks: Remark[]): PoolModel {
  const { target } = placed;
  const { engine, scenarios } = market === placed.market ? target : scenariosAfter(placed, market);
  return {
    engine,
    bases: basesUnder(engine, scenarios),
    movedTo: (moved) => impliedOn(placed, moved, remarks),
    reshaped(at) {
      const odds = target.distribution.weights.map((weight, state) => weight * (1 + TILT * placed.payoffs[at][state]));
      return basesUnder(engine, scenariosAfter(placed, market, normalised(odds)).scenarios);
    },
    scenariosOn: market === placed.market ? target.scenariosOn : undefined,
    remarksOn: (tranche) => scaledPriceRemarks(target, [tranche]),
    remarks,
  };
}

const finalLosses = (distribution: Distribution): number[] =>
  finalDefaultRates(distribution).map(
    (rate, k) => rate * (1 - recoveryOf(distribution.states[k], distribution.setting)),
  );

/** What each state of a deal means for the quoted tranches. Those of another maturity are scaled to the index's losses. */
function payoffsOf(deal: Distribution, index: Calibration, quotes: Strikes[]): number[][] {
  const losses = finalLosses(deal.weights === index.weights ? index : deal);
  const scale = dot(finalLosses(index), index.weights) / dot(losses, deal.weights);
  return quotes.map((quote) => {
    const [attach, detach] = [quote.attach, quote.detach].map((strike) => index.engine.currentStrike(strike));
    return losses.map((loss) => clamp((scale * loss - attach) / (detach - attach), 0, 1));
  });
}

/** Between two tenors the default rate is interpolated by quantile. Outside them the nearest is scaled to the index. */
function distributionTo(
  contract: Contract,
  own: Calibration,
  { set, index }: TenorQuotes,
  others: () => { set: QuoteSet; calibration: Calibration }[],
): { distribution: Distribution; remarks: Remark[] } {
  const years = own.setting.contract.years;
  if (contract.years === years) return { distribution: own, remarks: [] };
  const setting = { ...own.setting, contract };
  const isLonger = contract.years > years;
  const beyond = others().filter(({ calibration }) => calibration.setting.contract.years > contract.years === isLonger);
  const other = isLonger ? beyond.at(0) : beyond.at(-1);
  if (!other) {
    const spread = (spreadOf(own) * poolSpread(index.pool, contract)) / poolSpread(index.pool, index.contract);
    const text = `The hazard rates implied at ${set.tenor} are scaled to the index's spread at this maturity.`;
    return { distribution: scaledToSpread({ ...own, setting }, spread), remarks: [assumption('scaled-tenor', text)] };
  }
  const [shorter, longer] = isLonger ? [{ set, calibration: own }, other] : [other, { set, calibration: own }];
  const text = `The maturity is interpolated by quantile between ${shorter.set.tenor} and ${longer.set.tenor}.`;
  return {
    distribution: between(shorter.calibration, longer.calibration, setting),
    remarks: [
      assumption('interpolated-tenor', text),
      ...(other.calibration.isMet ? [] : [aboutSet(other.set, fitRemark(fitReport(other.set, other.calibration)))]),
    ],
  };
}

function fit(spec: ModelSpec, quotes: TenorQuotes): FittedModel {
  const { set, index, surface } = quotes;
  const recovery = impliedRecovery(spec, quotes.options.recovery, index.recovery);
  const options = { ...quotes.options, recovery, insideBidOffer: spec.insideBidOffer, equalNames: true };
  const fitted = calibrationOf(set, options);
  const calibration = spec.view ? { ...fitted, weights: stateWeights(fitted, spec.view) } : fitted;
  const reshaped = fitted.tranches.map(({ quote }) => quote).filter(({ detach }) => detach < 1);
  const others = once(() =>
    surface.flatMap(({ set: other }) =>
      other.tenor === set.tenor
        ? []
        : (unlessRefused(() => ({ set: other, calibration: calibrationOf(other, options) })) ?? []),
    ),
  );
  return {
    on({ market, pool, date, tenor, maturity }) {
      demand(!date, 'The implied copula prices on the date of its quotes.');
      const { distribution, remarks } = distributionTo(market.contract, calibration, quotes, others);
      const target = targetOn(set, options, calibration, { distribution, tenor, maturity }, { pool });
      const payoffs = payoffsOf(target.distribution, calibration, reshaped);
      return impliedOn({ target, market, payoffs }, market, [...remarks, ...target.remarks]);
    },
    reshapings: reshaped.map(() => ({})),
    meetsQuotes: fitted.isMet,
    setsRecovery: recovery === 'hamilton',
    withoutView: spec.view && fit({ ...spec, view: undefined }, quotes),
    remarks: [fitRemark(fitReport(set, fitted))],
  };
}

export const impliedCopula: Model = {
  name: 'implied',
  title: 'Implied copula, one tenor',
  options: ['fixedRecovery', 'insideBidOffer', 'view'],
  variants: [{ title: 'Implied copula, one tenor', spec: {} }],
  fit,
};
