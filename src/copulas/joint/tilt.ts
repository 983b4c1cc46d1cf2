import { chunksOf, dot, sum, tabulate } from '../../math/arrays.ts';
import { choleskySolver } from '../../math/cholesky.ts';
import { once } from '../../math/memo.ts';
import { chainOf, chainOfMoves, type Chain } from './chain.ts';
import { type Cost, costOf, FIRM, type Give } from './give.ts';
import { momentsOf, type PathSum } from './pathSums.ts';

// The distribution of paths nearest a prior, in relative entropy, under which given amounts have a mean of zero. It is
// the prior times exp(Σ multiplier × amount), and the multipliers minimise the logarithm of its total.

export interface Problem {
  knots: number[];
  prior: Float64Array[];
  amounts: PathSum[];
  /** How each yields where they cannot all be met; `FIRM` unless given. */
  gives?: Give[];
}

export interface Tilt {
  multipliers: number[];
  chain: Chain;
  means: number[];
  /** The relative entropy to the prior, with the cost of any misses. */
  distance: number;
  converged: boolean;
}

export interface Stage {
  ridge: number;
  tolerance: number;
}

/** A ridge that falls in stages keeps the first steps short. */
const FIRST_STAGES: Stage[] = [
  { ridge: 1, tolerance: 0.3 },
  { ridge: 1e-2, tolerance: 0.05 },
];
export const LAST_STAGE: Stage = { ridge: 1e-11, tolerance: 1e-8 };
/** Quotes that conflict several times over can take more than 150. */
const MOST_STEPS = 400;
const MOST_TRIES = 30;
const DAMPING_RISE = 4;
const DAMPING_FALL = 5;
/** A Hessian costs more than the rest of a step, so it is kept while each step's gain is this share of the last's. */
const QUICK_FALL = 1e-2;
/** Gains smaller than this are lost in the rounding of the total. */
export const ROUNDING = 1e-10;

/** Adds up to four weighted vectors. Four at once read and write the total a quarter as often. */
function addTerms(into: Float64Array, terms: { factor: number; values: Float64Array }[]): void {
  const [a, b, c, d] = tabulate(4, (k) => (terms.at(k) ?? terms[0]).values);
  const [ofA, ofB, ofC, ofD] = tabulate(4, (k) => terms.at(k)?.factor ?? 0);
  for (let edge = 0; edge < into.length; edge++)
    into[edge] += ofA * a[edge] + ofB * b[edge] + (ofC * c[edge] + ofD * d[edge]);
}

export function tiltedBy(
  { knots, prior, amounts }: Problem,
  multipliers: number[],
): { chain: Chain; logTotal: number } {
  const weights = prior.map((own, step) => {
    const total = own.slice();
    const terms = amounts.flatMap(({ steps }, i) =>
      step < steps.length ? { factor: multipliers[i], values: steps[step] } : [],
    );
    for (const four of chunksOf(terms, 4)) addTerms(total, four);
    return total;
  });
  const { chain, logTotal } = chainOf(knots, weights);
  return { chain, logTotal: logTotal + sum(amounts.map(({ constant }, i) => multipliers[i] * constant)) };
}

export const costsOf = ({ gives }: Problem, multipliers: number[], ridge = LAST_STAGE.ridge): Cost[] =>
  multipliers.map((x, i) => {
    const { value, slope, bend } = costOf(gives?.[i] ?? FIRM, x);
    return { value: value + (ridge * x * x) / 2, slope: slope + ridge * x, bend: bend + ridge };
  });

/** Solves with the Hessian, which is the amounts' covariance and the bend of their costs. */
export const hessianSolver = (covariance: number[][], costs: Cost[], damping = 0): ((right: number[]) => number[]) =>
  choleskySolver(covariance.map((row, i) => row.with(i, row[i] * (1 + 1e-13) + costs[i].bend + damping)));

interface TiltPoint {
  multipliers: number[];
  chain: Chain;
  costs: Cost[];
  cost: number;
}

/** By amount: whether it ends with the first of several steps. */
const shortOnes = ({ knots, amounts }: Problem): boolean[] =>
  amounts.map(({ steps }) => steps.length === 1 && knots.length > 1);

/**
 * The multipliers of amounts that end with the first step are solved afresh at each point. Those quotes conflict most often,
 * which takes many Newton steps, and over one step of the chain these cost next to nothing.
 */
function withShortOnesSolved(problem: Problem, start: number[], ridge: number) {
  const isShort = shortOnes(problem);
  const short = [...start.keys()].filter((i) => isShort[i]);
  const long = tiltedBy(
    problem,
    start.map((x, i) => (isShort[i] ? 0 : x)),
  );
  if (short.length === 0) return { multipliers: start, ...long };
  const first: Problem = {
    knots: problem.knots.slice(0, 1),
    prior: [long.chain.moves[0].map((chance, level) => (level === 0 ? -Infinity : Math.log(chance)))],
    amounts: short.map((i) => problem.amounts[i]),
    gives: short.map((i) => problem.gives?.[i] ?? FIRM),
  };
  const { multipliers: solved } = solveTilt(
    first,
    short.map((i) => start[i]),
    { ridge, tolerance: LAST_STAGE.tolerance / 2 },
  );
  const { chain, logTotal } = tiltedBy(first, solved);
  return {
    multipliers: start.map((x, i) => (isShort[i] ? solved[short.indexOf(i)] : x)),
    chain: chainOfMoves(problem.knots, long.chain.moves.with(0, chain.moves[0])),
    logTotal: long.logTotal + logTotal,
  };
}

function pointAt(problem: Problem, start: number[], ridge: number): TiltPoint {
  const { multipliers, chain, logTotal } = withShortOnesSolved(problem, start, ridge);
  const costs = costsOf(problem, multipliers, ridge);
  return { multipliers, chain, costs, cost: logTotal + sum(costs.map(({ value }) => value)) };
}

/** A multiplier's first step past its limit goes no further than this share of it, since Newton's method cannot see the limit coming. */
const FIRST_EXCESS = 1.05;

/** How many times a move could be made. No multiplier moves by more than the largest. */
function roomFor({ gives }: Problem, multipliers: number[], move: number[]): number {
  const stride = Math.max(...multipliers.map((x, i) => (move[i] === 0 ? 0 : Math.abs(x))), 2);
  const rooms = multipliers.map((x, i) => {
    const { limit } = gives?.[i] ?? FIRM;
    const along = Math.sign(move[i]) * x;
    return Math.min(stride, along > limit ? Infinity : FIRST_EXCESS * limit - along) / Math.abs(move[i]);
  });
  return Math.min(...rooms);
}

/** The point along a move, if its cost is lower by enough of what was promised. */
function stepAlong(problem: Problem, from: TiltPoint, move: number[], gain: number, ridge: number) {
  const longest = roomFor(problem, from.multipliers, move);
  const at = (length: number) =>
    pointAt(
      problem,
      from.multipliers.map((x, i) => x + length * move[i]),
      ridge,
    );
  let length = Math.min(longest, 1);
  let best = at(length);
  if (!(best.cost <= from.cost - 0.05 * length * gain + ROUNDING)) return undefined;
  // On the slope of an exponential a Newton step gains more than it promised, and a longer one more still.
  let isSteep = length === 1 && gain > 1e3 * ROUNDING && from.cost - best.cost > 0.6 * gain;
  while (isSteep && (length *= 2) <= longest) {
    const further = at(length);
    isSteep = further.cost < best.cost;
    if (isSteep) best = further;
  }
  return best;
}

/**
 * Newton steps from a start, damped as Levenberg's are. Where quotes conflict, a step overshoots only along mixes that have next
 * to no variance, and damping shortens those alone. `nearby` is the amounts' covariance near the start, where that is known.
 */
export function solveTilt(
  problem: Problem,
  start: number[],
  { ridge, tolerance } = LAST_STAGE,
  nearby?: number[][],
): Tilt {
  let point = pointAt(problem, start, ridge);
  let last = nearby && { covariance: nearby, gain: 1 };
  let damping = 0;
  const isShort = shortOnes(problem);
  for (let step = 0; ; step++) {
    const { multipliers, chain, costs, cost } = point;
    const moments = momentsOf(chain, problem.amounts);
    const downhill = moments.means.map((mean, i) => -mean - costs[i].slope);
    const converged = downhill.every((slope) => Math.abs(slope) <= tolerance);
    const tilt = { multipliers, chain, means: moments.means, distance: -cost, converged };
    if (converged || step === MOST_STEPS) return tilt;

    const stepWith = (covariance: number[][]) => {
      const move = hessianSolver(covariance, costs, damping)(downhill);
      return { covariance, move: move.map((change, i) => (isShort[i] ? 0 : change)), gain: dot(downhill, move) };
    };
    const fresh = once(moments.covariance);
    const reused = last && stepWith(last.covariance);
    let newton = reused && reused.gain < QUICK_FALL * (last?.gain ?? 0) ? reused : stepWith(fresh());
    let next = stepAlong(problem, point, newton.move, newton.gain, ridge);
    for (let tries = 0; !next; tries++) {
      if (tries === MOST_TRIES) return tilt;
      // About as much as halves the move.
      damping = Math.max(DAMPING_RISE * damping, newton.gain / (dot(newton.move, newton.move) || 1));
      newton = stepWith(fresh());
      next = stepAlong(problem, point, newton.move, newton.gain, ridge);
    }
    damping /= DAMPING_FALL;
    last = newton;
    point = next;
  }
}

/** From the prior. */
export function fitTilt(problem: Problem, last = LAST_STAGE): Tilt {
  const start = FIRST_STAGES.reduce(
    (multipliers, stage) => solveTilt(problem, multipliers, stage).multipliers,
    problem.amounts.map(() => 0),
  );
  return solveTilt(problem, start, last);
}
