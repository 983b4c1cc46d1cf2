// Simulated outcomes to maturity, with each name's default drawn, and what a contract is worth in each.
import { legWeights, type Schedule, upfrontOver } from '../../market/legs.ts';
import { sum } from '../../math/arrays.ts';
import { Random } from '../../math/random.ts';
import type { World } from './worlds.ts';

export interface Outcomes {
  /** They sum to one. */
  chances: Float64Array;
  /** Outcome i has the periods with defaults from `starts[i]` up to `starts[i + 1]`. */
  starts: Int32Array;
  dates: Uint16Array;
  /** Of the surviving pool, and cumulative. */
  lost: Float64Array;
  recovered: Float64Array;
}

/** This share of the draws goes by the root of a scenario's chance, so that rare scenarios are seen often enough. */
const FOR_RARE_SCENARIOS = 0.25;
/** A scenario this unlikely cannot move even the mean of the worst 0.1%. */
const NEGLIGIBLE = 1e-10;

function drawsByScenario(chances: number[], count: number): number[] {
  const roots = sum(chances.map(Math.sqrt));
  return chances.map((chance) =>
    chance < NEGLIGIBLE
      ? 0
      : Math.ceil(count * ((1 - FOR_RARE_SCENARIOS) * chance + (FOR_RARE_SCENARIOS * Math.sqrt(chance)) / roots)),
  );
}

function doubled<Values extends Uint16Array | Float64Array>(values: Values, longer: Values): Values {
  longer.set(values);
  return longer;
}

/** About `count` draws, stratified by scenario. Those with no default are all alike, and are kept as the first outcome. */
export function simulateOutcomes(world: World, count: number, seed: number): Outcomes {
  const draws = drawsByScenario(world.chances, count);
  const chances = new Float64Array(sum(draws) + 1);
  const starts = new Int32Array(chances.length + 1);
  let dates = new Uint16Array(8 * chances.length + world.dates);
  let lost = new Float64Array(dates.length);
  let recovered = new Float64Array(dates.length);
  const losses = new Float64Array(world.dates);
  const recoveries = new Float64Array(world.dates);

  let kept = 1;
  for (let scenario = 0; scenario < draws.length; scenario++) {
    const random = new Random(seed, scenario);
    const chance = world.chances[scenario] / draws[scenario];
    for (let draw = 0; draw < draws[scenario]; draw++) {
      world.draw(scenario, random, losses, recoveries);
      let end = starts[kept];
      if (end + world.dates > dates.length) {
        dates = doubled(dates, new Uint16Array(2 * dates.length));
        lost = doubled(lost, new Float64Array(dates.length));
        recovered = doubled(recovered, new Float64Array(dates.length));
      }
      for (let date = 0, loss = 0, recovery = 0; date < world.dates; date++) {
        if (losses[date] + recoveries[date] === 0) continue;
        dates[end] = date;
        lost[end] = loss += losses[date];
        recovered[end++] = recovery += recoveries[date];
      }
      if (end === starts[kept]) chances[0] += chance;
      else {
        chances[kept++] = chance;
        starts[kept] = end;
      }
    }
  }
  return { chances: chances.subarray(0, kept), starts, dates, lost, recovered };
}

/** Protection between two strikes of the surviving pool, on the first dates of the outcomes. */
export interface Payoff {
  low: number;
  high: number;
  schedule: Schedule;
  coupon: number;
}

/** By outcome: the default payments less the coupons, discounted, per unit outstanding. */
export function valuesIn(outcomes: Outcomes, { low, high, schedule, coupon }: Payoff): Float64Array {
  const { chances, starts, dates, lost, recovered } = outcomes;
  const { riskless, byDate } = legWeights(schedule);
  const width = high - low;
  // What a unit that is lost or retired in a period adds, since it stays so at every later date.
  const perLoss = Float64Array.from(byDate, (_, date) => sum(byDate.slice(date).map((own) => own.protection)) / width);
  const perRetired = Float64Array.from(
    byDate,
    (_, date) => (-coupon * sum(byDate.slice(date).map((own) => own.annuity))) / width,
  );
  const values = new Float64Array(chances.length).fill(upfrontOver(coupon, riskless));
  for (let outcome = 0; outcome < values.length; outcome++) {
    let lostBefore = 0;
    let retiredBefore = 0;
    for (let at = starts[outcome]; at < starts[outcome + 1] && dates[at] < perLoss.length; at++) {
      const ownLoss = Math.min(Math.max(lost[at] - low, 0), width);
      const retired = ownLoss + Math.min(Math.max(recovered[at] - (1 - high), 0), width);
      values[outcome] +=
        (ownLoss - lostBefore) * perLoss[dates[at]] + (retired - retiredBefore) * perRetired[dates[at]];
      lostBefore = ownLoss;
      retiredBefore = retired;
    }
  }
  return values;
}
