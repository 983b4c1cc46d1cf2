import { legWeights, type Legs, type Schedule } from '../../market/legs.ts';
import { tabulate } from '../../math/arrays.ts';
import { Memo, memoised } from '../../math/memo.ts';
import { edgesOf, FROM, LEVELS, momentAt, ORIGIN, type Chain, type Moment, zerosByEdge } from './chain.ts';
import type { TrancheTable } from './lossTable.ts';

// Amounts that add up along a path, as the legs of a tranche do, and their means under a chain.

export interface PathSum {
  constant: number;
  /** By step and edge, as far as the contract runs. */
  steps: Float64Array[];
}

export type PathLegs = Record<keyof Legs, PathSum>;

/** Adds what one date pays on each edge to both legs. */
function addDate(
  { below, share }: Moment,
  weights: Legs,
  { lost, retired }: TrancheTable,
  protection: Float64Array,
  annuity: Float64Array,
): void {
  const { protection: perLoss, annuity: perRetired } = weights;
  for (let edge = 0; edge < below.length; edge++) {
    const point = below[edge];
    const along = share[edge];
    protection[edge] += perLoss * (lost[point] + along * (lost[point + 1] - lost[point]));
    annuity[edge] += perRetired * (retired[point] + along * (retired[point + 1] - retired[point]));
  }
}

/** A date of a schedule: where each edge has H then, and what a unit lost and retired adds to the legs. */
type PayDate = { moment: Moment; weights: Legs };

function stepLegsOf(dates: PayDate[], step: number, table: TrancheTable): Record<keyof Legs, Float64Array> {
  const both = new Float64Array(2 * edgesOf(step));
  const protection = both.subarray(0, edgesOf(step));
  const annuity = both.subarray(edgesOf(step));
  for (const { moment, weights } of dates) addDate(moment, weights, table, protection, annuity);
  return { protection, annuity };
}

/** Gives the legs of tranches on a schedule, edge by edge. Maturities pay alike until their last step, so they share the others. */
export function pathLegsOn(knots: number[]): (schedule: Schedule, tranches: TrancheTable[]) => PathLegs[] {
  const known = memoised<TrancheTable, Memo<Record<keyof Legs, Float64Array>>>(() => new Memo(Infinity));
  return (schedule, tranches) => {
    const { riskless, byDate } = legWeights(schedule);
    const dates = schedule.times.map((time, date) => ({ time, moment: momentAt(knots, time), weights: byDate[date] }));
    const steps = tabulate(dates[dates.length - 1].moment.step + 1, (step) => {
      const own = dates.filter(({ moment }) => moment.step === step);
      return {
        own,
        key: String([step, ...own.flatMap(({ time, weights }) => [time, weights.protection, weights.annuity])]),
      };
    });
    return tranches.map((table) => {
      const legs = steps.map(({ own, key }, step) => known(table).get(key, () => stepLegsOf(own, step, table)));
      return {
        protection: { constant: riskless.protection, steps: legs.map(({ protection }) => protection) },
        annuity: { constant: riskless.annuity, steps: legs.map(({ annuity }) => annuity) },
      };
    });
  };
}

function writeValues(
  paid: Float64Array,
  earned: Float64Array,
  coupon: number,
  scale: number,
  into: Float64Array,
): void {
  for (let edge = 0; edge < into.length; edge++) into[edge] = (paid[edge] - coupon * earned[edge]) * scale;
}

/** What protection is worth on each path, after an upfront and a running coupon, in units of `size`. */
export function valueSum({ protection, annuity }: PathLegs, upfront: number, coupon: number, size = 1): PathSum {
  const steps = zerosByEdge(protection.steps.length);
  steps.forEach((into, step) => writeValues(protection.steps[step], annuity.steps[step], coupon, 1 / size, into));
  return { constant: (protection.constant - coupon * annuity.constant - upfront) / size, steps };
}

const WIDTH = LEVELS.length;

/** Writes what is expected from each level at the start of a step, at `here`. What is expected after it follows that. */
function expectBack(chances: Float64Array, values: Float64Array, ahead: Float64Array, here: number): void {
  const end = here + 2 * WIDTH;
  for (let from = 0, edge = 0; edge < values.length; from++) {
    let total = 0;
    for (let next = here + WIDTH + from; next < end; next++, edge++)
      total += chances[edge] * (values[edge] + ahead[next]);
    ahead[here + from] = total;
  }
}

/** A row of levels for each step from the `first`: what is still expected from the start of that step. The last row is after the last step. */
export function expectedAhead({ moves }: Chain, { steps }: PathSum, first = 0): Float64Array {
  const ahead = new Float64Array((steps.length + 1) * WIDTH);
  for (let step = steps.length - 1; step >= first; step--) expectBack(moves[step], steps[step], ahead, step * WIDTH);
  return ahead;
}

export const meanOf = (chain: Chain, amount: PathSum): number => amount.constant + expectedAhead(chain, amount)[0];

export const legsUnder = (chain: Chain, { protection, annuity }: PathLegs): Legs => ({
  protection: meanOf(chain, protection),
  annuity: meanOf(chain, annuity),
});

/** By level: the totals so far of the paths that end a step there, weighted by their chances. */
function gatheredBy(chances: Float64Array, before: Float64Array, gathered: Float64Array, values: Float64Array) {
  const next = new Float64Array(WIDTH);
  for (let from = 0, edge = 0; edge < chances.length; from++) {
    const soFar = gathered[from];
    const here = before[from];
    for (let to = from; to < WIDTH; to++, edge++) next[to] += chances[edge] * (soFar + here * values[edge]);
  }
  return next;
}

const NOTHING = new Float64Array(FROM.length);

/** By level: the mean over the paths that end a step there. */
export function meansGiven(chain: Chain, amount: PathSum, last: number): Float64Array {
  const { moves, reached } = chain;
  let gathered = new Float64Array(WIDTH);
  for (let step = 0; step <= last; step++)
    gathered = gatheredBy(moves[step], reached[step - 1] ?? ORIGIN, gathered, amount.steps.at(step) ?? NOTHING);
  const ahead = expectedAhead(chain, amount, last + 1).subarray((last + 1) * WIDTH);
  return gathered.map((total, level) => amount.constant + total / reached[last][level] + (ahead.at(level) ?? 0));
}
