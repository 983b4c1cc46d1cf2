// The distribution of paths nearest a prior, in relative entropy, under which given amounts have a mean of zero. It is
// the prior times exp(Σ multiplier × amount), and the multipliers minimise the logarithm of its total.
import { denseDot, sum, tabulate } from '../../math/arrays.ts';
import { type Chain, chainOf, chainOfMoves, foldBack, zerosByEdge } from './chain.ts';
import { momentsOf } from './covariance.ts';
import type { Give } from './give.ts';
import { type Family, LAST_STAGE, minimise, type Moments, type Stage, type Tilted } from './newton.ts';
import { normalise } from './normalise.ts';
import type { PathSum } from './pathSums.ts';

export interface Problem {
  knots: number[];
  /** By step and edge, in logarithms. */
  prior: Float64Array[];
  amounts: PathSum[];
  /** How each yields where they cannot all be met. */
  gives: Give[];
}

export interface Tilt {
  multipliers: number[];
  chain: Chain;
  means: number[];
  /** The relative entropy to the prior, with the cost of any misses. */
  distance: number;
  converged: boolean;
  /** The amounts' covariance somewhere near, which can steer the first step of a like problem. */
  covariance?: number[][];
}

/** A ridge that falls in stages keeps the first steps short. */
const FIRST_STAGES: Stage[] = [
  { ridge: 1, tolerance: 0.3 },
  { ridge: 1e-2, tolerance: 0.05 },
];

const TERMS = 6;

/** Adds up to six weighted vectors, from the `first`. Six at once read and write the total a sixth as often. */
function addTerms(into: Float64Array, vectors: Float64Array[], factors: number[], first: number): void {
  const last = vectors.length - 1;
  const a = vectors[first];
  const b = vectors[Math.min(first + 1, last)];
  const c = vectors[Math.min(first + 2, last)];
  const d = vectors[Math.min(first + 3, last)];
  const e = vectors[Math.min(first + 4, last)];
  const f = vectors[Math.min(first + 5, last)];
  const factorAt = (at: number) => (at > last ? 0 : factors[at]);
  const ofA = factorAt(first);
  const ofB = factorAt(first + 1);
  const ofC = factorAt(first + 2);
  const ofD = factorAt(first + 3);
  const ofE = factorAt(first + 4);
  const ofF = factorAt(first + 5);
  for (let edge = 0; edge < into.length; edge++)
    into[edge] += ofA * a[edge] + ofB * b[edge] + (ofC * c[edge] + ofD * d[edge]) + (ofE * e[edge] + ofF * f[edge]);
}

function addAll(into: Float64Array, vectors: Float64Array[], factors: number[]): void {
  for (let first = 0; first < vectors.length; first += TERMS) addTerms(into, vectors, factors, first);
}

/** The logarithms of the edges' weights, without the amounts' constants. */
function logWeightsOf({ prior, amounts }: Problem, multipliers: number[]): Float64Array[] {
  const weights = zerosByEdge(prior.length);
  weights.forEach((total, step) => {
    total.set(prior[step]);
    const running = [...amounts.keys()].filter((i) => step < amounts[i].steps.length && multipliers[i] !== 0);
    addAll(
      total,
      running.map((i) => amounts[i].steps[step]),
      running.map((i) => multipliers[i]),
    );
  });
  return weights;
}

export const tiltedBy = (problem: Problem, multipliers: number[]): Chain =>
  chainOf(problem.knots, logWeightsOf(problem, multipliers)).chain;

const constantOf = (amounts: PathSum[], multipliers: number[]): number =>
  sum(amounts.map(({ constant }, i) => multipliers[i] * constant));

function momentsInOneStep(chances: Float64Array, amounts: PathSum[]): Moments {
  const values = amounts.map(({ steps }) => steps[0]);
  const means = values.map((own) => denseDot(chances, own));
  const covarianceAt = (i: number, j: number) => {
    const left = values[i];
    const right = values[j];
    let total = 0;
    for (let edge = 0; edge < chances.length; edge++)
      total += chances[edge] * (left[edge] - means[i]) * (right[edge] - means[j]);
    return total;
  };
  const lower = means.map((_, i) => tabulate(i + 1, (j) => covarianceAt(i, j)));
  return { means: means.map((mean, i) => mean + amounts[i].constant), covariance: () => lower };
}

/** Tilts of the first step alone, by amounts that end with it. They share one array of chances. */
function firstStepFamily(logWeights: Float64Array, amounts: PathSum[], gives: Give[]): Family<Tilted> {
  const values = amounts.map(({ steps }) => steps[0]);
  const chances = new Float64Array(logWeights.length);
  let held: number[] | undefined;
  const weigh = (multipliers: number[]) => {
    held = multipliers;
    chances.set(logWeights);
    addAll(chances, values, multipliers);
    return normalise(chances);
  };
  const at = (multipliers: number[]) => ({
    multipliers,
    logTotal: weigh(multipliers) + constantOf(amounts, multipliers),
    moments: () => {
      if (held !== multipliers) weigh(multipliers);
      return momentsInOneStep(chances, amounts);
    },
  });
  return { gives, at };
}

/**
 * The multipliers of amounts that end with the first step are solved afresh at each point. Those quotes conflict most often,
 * which takes many Newton steps, and over one step of the chain these cost next to nothing.
 */
function chainFamily(problem: Problem, ridge: number): Family<Tilted & { chain: Chain }> {
  const { knots, amounts, gives } = problem;
  const isShort = amounts.map(({ steps }) => steps.length === 1 && knots.length > 1);
  const shortOf = <Item>(items: Item[]) => items.filter((_, i) => isShort[i]);
  const short = shortOf(amounts);
  const stage = { ridge, tolerance: LAST_STAGE.tolerance / 2 };
  const at = (start: number[]) => {
    const weights = logWeightsOf(
      problem,
      start.map((x, i) => (isShort[i] ? 0 : x)),
    );
    foldBack(weights);
    const [first] = weights;
    const solved = minimise(firstStepFamily(first, short, shortOf(gives)), shortOf(start), stage).member.multipliers;
    addAll(
      first,
      short.map(({ steps }) => steps[0]),
      solved,
    );
    const multipliers = start.map((x, i) => (isShort[i] ? solved[short.indexOf(amounts[i])] : x));
    const logTotal = normalise(first) + constantOf(amounts, multipliers);
    const chain = chainOfMoves(knots, weights);
    return { multipliers, logTotal, chain, moments: () => momentsOf(chain, amounts) };
  };
  return { gives, isSolved: isShort, at };
}

/** `nearby` is the amounts' covariance near the start, where that is known. */
export function solveTilt(problem: Problem, start: number[], stage = LAST_STAGE, nearby?: number[][]): Tilt {
  const { member, cost, ...found } = minimise(chainFamily(problem, stage.ridge), start, stage, nearby);
  return { ...found, multipliers: member.multipliers, chain: member.chain, distance: -cost };
}

/** From the prior. */
export function fitTilt(problem: Problem, last = LAST_STAGE): Tilt {
  const start = FIRST_STAGES.reduce(
    (multipliers, stage) => solveTilt(problem, multipliers, stage).multipliers,
    problem.amounts.map(() => 0),
  );
  return solveTilt(problem, start, last);
}
