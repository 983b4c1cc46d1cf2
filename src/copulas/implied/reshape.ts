// The index's distribution carried to other pools and maturities: Hull and White (2006), sections VI and VII.
import { solveHazardScale } from '../../market/pool.ts';
import { bpText, percentText } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { findRoot } from '../../math/roots.ts';
import {
  defaultRate,
  indexLegsOf,
  mixLegs,
  pairwiseCorrelation,
  recoveryOf,
  type Setting,
  type State,
} from './states.ts';

export interface Distribution {
  states: State[];
  weights: number[];
  setting: Setting;
}

export const finalDefaultRates = ({ states, setting: { contract } }: Distribution): number[] =>
  states.map((state) => defaultRate(state, contract.years, contract.years));

export const correlationOf = (distribution: Distribution): number | null =>
  pairwiseCorrelation(finalDefaultRates(distribution), distribution.weights);

/** Every hazard times the one factor that gives the spread. */
export function scaledToSpread(distribution: Distribution, spread: number): Distribution & { factor: number } {
  const { weights, setting } = distribution;
  const scaled = (factor: number) => distribution.states.map((state) => ({ ...state, hazard: state.hazard * factor }));
  const root = solveHazardScale(
    (factor) =>
      mixLegs(
        scaled(factor).map((state) => indexLegsOf(state, setting)),
        weights,
      ),
    spread,
  );
  demand(root.converged, `No factor on the implied hazard rates gives a spread of ${bpText(spread)}.`);
  return { ...distribution, states: scaled(root.x), factor: root.x };
}

const PIVOT_HAZARD = 0.01;

/** Hazards raised to the power that multiplies equation 6's correlation by `ratio`, and scaled to the spread. */
export function redispersed(distribution: Distribution, spread: number, ratio: number): Distribution {
  demand(ratio > 0, 'The ratio of correlations must be above zero.');
  const target = (correlationOf(scaledToSpread(distribution, spread)) ?? NaN) * ratio;
  const raised = (power: number) =>
    scaledToSpread(
      {
        ...distribution,
        states: distribution.states.map((state) => ({
          ...state,
          hazard: PIVOT_HAZARD * (state.hazard / PIVOT_HAZARD) ** power,
        })),
      },
      spread,
    );
  const root = findRoot((power) => (correlationOf(raised(power)) ?? 1) - target, {
    low: 0.02,
    high: 5,
    guess: 1,
    rises: true,
    tolerance: 1e-9,
  });
  demand(
    root.converged,
    `No dispersion of the implied hazard rates gives a pairwise correlation of ${percentText(target, 1)}. Choose a ratio nearer 1.`,
  );
  return raised(root.x);
}

/** A maturity between two others: the default rate at each quantile is interpolated in time (exhibit 9). */
export function between(shorter: Distribution, longer: Distribution, setting: Setting): Distribution {
  const { years } = setting.contract;
  const share =
    (years - shorter.setting.contract.years) / (longer.setting.contract.years - shorter.setting.contract.years);
  const blend = (near: number, far: number) => near + share * (far - near);
  const [nears, fars] = [shorter, longer].map((distribution) => {
    const rates = finalDefaultRates(distribution);
    const items = distribution.states.map((state, k) => ({
      state,
      rate: rates[k],
      recovery: recoveryOf(state, distribution.setting),
      left: distribution.weights[k],
    }));
    return items.sort((a, b) => a.rate - b.rate);
  });

  const blended: Distribution = { states: [], weights: [], setting };
  for (let [i, j] = [0, 0]; i < nears.length && j < fars.length;) {
    const [near, far] = [nears[i], fars[j]];
    const weight = Math.min(near.left, far.left);
    const hasOwnRecovery = (near.state.recovery ?? far.state.recovery) !== undefined;
    blended.weights.push(weight);
    blended.states.push({
      hazard: -Math.log1p(-Math.min(blend(near.rate, far.rate), 1 - 1e-16)) / years,
      shape: blend(near.state.shape, far.state.shape),
      recovery: hasOwnRecovery ? blend(near.recovery, far.recovery) : undefined,
    });
    if ((near.left -= weight) <= 0) i++;
    if ((far.left -= weight) <= 0) j++;
  }
  return blended;
}
