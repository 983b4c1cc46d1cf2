// The prior, and how its first step is learned from the quotes. An even one puts far too much in the tail. The learned one
// is Student-t in the logarithm of the hazard rate, with the centre and scale that bring the fit nearest to it.
import { PRIORS } from '../choices.ts';
import { dot, normalised, sum, tabulate } from '../../math/arrays.ts';
import { laterStep, LEVELS, type StepPrior } from './chain.ts';
import { momentsOf } from './covariance.ts';
import { costsOf, hessianSolver, LAST_STAGE, ROUNDING } from './newton.ts';
import { meansGiven } from './pathSums.ts';
import { type Problem, solveTilt, type Tilt } from './tilt.ts';

export type PriorName = (typeof PRIORS)[number];

/** The centre of the logarithm of the first step's hazard rate, and the logarithm of its scale. */
export type Shape = number[];

/**
 * Hazards tend to rise, as credit curves do. Under the learned prior they mostly do so steadily, and less the higher they already
 * are. Now and then they jump, and more often in later years. Without the first of those the paths fan out too fast between
 * tenors, and without the second senior losses come too early. These and the figures below were chosen on quotes left out of the
 * fit: see docs/evidence/validation.md.
 */
function steadyWithJumps(years: number): ReturnType<StepPrior> {
  const jumps = 0.04 * Math.sqrt(years / 5);
  return [
    { share: 1 - jumps, centre: (rate) => 0.5 - 0.15 * Math.log(rate / 0.005), scale: 0.15 },
    { share: jumps, centre: () => 1.8, scale: 0.9 },
  ];
}

export const STEP_PRIORS: Record<PriorName, StepPrior> = {
  learned: steadyWithJumps,
  even: () => [{ share: 1, centre: () => 0.3, scale: 0.45 }],
};

const DEGREES = 3;
/** A shape much narrower than the gap between levels would fit best on each level in turn, and jump from one to the next. */
const LEAST_SCALE = 0.12;
/**
 * Few quotes are met by many shapes, so a pull to a usual one keeps the choice unique. Without it, a bad quote can drive the
 * centre far below the lowest level, where only the shape's tail is left.
 */
export const USUAL_SHAPE: Shape = [Math.log(0.003), Math.log(0.4)];
const PULLS = [0.1, 0.02];

const LOG_LEVELS = Array.from(LEVELS.slice(1), Math.log);
const PARTS = [0, 1];

/** By level above zero: the chance of ending the first step there, and the derivatives in the shape of its logarithm, up to a constant. */
function firstStep([centre, logScale]: Shape, years: number) {
  const scale = Math.hypot(Math.exp(logScale), LEAST_SCALE);
  // The slope of the logarithm of that in `logScale`.
  const grip = 1 - (LEAST_SCALE / scale) ** 2;
  const points = LOG_LEVELS.map((level) => {
    const z = (level - Math.log(years) - centre) / scale;
    const fall = ((DEGREES + 1) * z) / (DEGREES + z * z);
    const bend = ((DEGREES + 1) * (DEGREES - z * z)) / (DEGREES + z * z) ** 2;
    const mixed = -(bend * z + fall) * grip;
    return {
      density: (1 + (z * z) / DEGREES) ** (-(DEGREES + 1) / 2),
      slopes: [fall / scale, fall * z * grip],
      bends: [
        [-bend / scale ** 2, mixed / scale],
        [mixed / scale, (mixed + 2 * fall * (1 - grip)) * z * grip],
      ],
    };
  });
  return {
    chances: normalised(points.map(({ density }) => density)),
    slopes: PARTS.map((i) => points.map(({ slopes }) => slopes[i])),
    bendsOf: (i: number, j: number) => points.map(({ bends }) => bends[i][j]),
  };
}

function firstWeights(years: number, shape?: Shape): Float64Array {
  const chances = shape ? firstStep(shape, years).chances : LOG_LEVELS.map(() => 1 / LOG_LEVELS.length);
  return Float64Array.from([0, ...chances], Math.log);
}

/** By step and edge, in logarithms. With no shape, the first step is even over the levels. */
export const priorWeights = (knots: number[], steps: StepPrior, shape?: Shape): Float64Array[] =>
  knots.map((end, step) => (step === 0 ? firstWeights(end, shape) : laterStep(knots[step - 1], end, steps)));

function covarianceUnder(chances: number[], left: number[], right: number[]): number {
  const mean = dot(chances, left);
  return sum(chances.map((chance, i) => chance * (left[i] - mean) * right[i]));
}

export interface Learned {
  shape: Shape;
  problem: Problem;
  tilt: Tilt;
}

/** What the shape minimises: the fit's relative entropy to it, with the pull. */
export const distanceOf = ({ shape, tilt }: Pick<Learned, 'shape' | 'tilt'>): number =>
  tilt.distance + sum(PARTS.map((i) => (PULLS[i] * (shape[i] - USUAL_SHAPE[i]) ** 2) / 2));

const LONGEST_MOVE = 0.7;
const LEAST_BEND = 1e-3;

/** Newton's move for two numbers. Where the surface does not bend upward, it is made to. */
function downhillMove([[a, b], [, c]]: number[][], [x, y]: number[]): number[] {
  const least = (a + c) / 2 - Math.hypot((a - c) / 2, b);
  const lift = Math.max(LEAST_BEND - least, -2 * least, 0);
  const determinant = (a + lift) * (c + lift) - b * b;
  const move = [(b * y - (c + lift) * x) / determinant, (b * x - (a + lift) * y) / determinant];
  return move.map((part) => part * Math.min(LONGEST_MOVE / Math.hypot(...move), 1));
}

/** The next move of the shape, and the move of the multipliers that keeps the quotes met along it. */
function newtonMove({ shape, problem, tilt }: Learned) {
  const { chain, multipliers } = tilt;
  const { chances, slopes, bendsOf } = firstStep(shape, problem.knots[0]);
  const fitted = Array.from(chain.reached[0].slice(1));
  const excess = fitted.map((chance, level) => chance - chances[level]);
  const covariance = momentsOf(chain, problem.amounts).covariance();
  const solve = hessianSolver(covariance, costsOf(problem.gives, multipliers));
  const byLevel = problem.amounts.map((amount) => Array.from(meansGiven(chain, amount, 0).slice(1)));
  const withAmounts = slopes.map((own) => byLevel.map((means) => covarianceUnder(fitted, own, means)));
  const responses = withAmounts.map(solve);

  const gradient = PARTS.map((i) => PULLS[i] * (shape[i] - USUAL_SHAPE[i]) - dot(excess, slopes[i]));
  const hessian = PARTS.map((i) =>
    PARTS.map((j) => {
      const unexplained = covarianceUnder(fitted, slopes[i], slopes[j]) - dot(withAmounts[i], responses[j]);
      const ofPrior = covarianceUnder(chances, slopes[i], slopes[j]) - dot(excess, bendsOf(i, j));
      return ofPrior - unexplained + (i === j ? PULLS[i] : 0);
    }),
  );
  const move = downhillMove(hessian, gradient);
  const following = tabulate(multipliers.length, (k) => -sum(PARTS.map((i) => move[i] * responses[i][k])));
  return { move, following, covariance };
}

const MOST_MOVES = 30;
const MOST_HALVINGS = 8;

/** From a solved problem whose prior has the shape. It ends with a move shorter than `settled`, which leaves about its square. */
export function learnPrior(start: Learned, settled: number): Learned {
  let best = start;
  for (let moves = 0; moves < MOST_MOVES && best.tilt.converged; moves++) {
    const { shape: from, problem: before, tilt } = best;
    const { move, following, covariance } = newtonMove(best);
    const isLast = Math.hypot(...move) < settled;
    const along = (length: number): Learned => {
      const shape = from.map((part, i) => part + length * move[i]);
      const problem = { ...before, prior: before.prior.with(0, firstWeights(before.knots[0], shape)) };
      const guess = tilt.multipliers.map((x, i) => x + length * following[i]);
      return { shape, problem, tilt: solveTilt(problem, guess, LAST_STAGE, covariance) };
    };
    const isBetter = (tried: Learned) => tried.tilt.converged && distanceOf(tried) <= distanceOf(best) + 10 * ROUNDING;
    let next = along(1);
    for (let halvings = 1; !isBetter(next) && halvings <= MOST_HALVINGS; halvings++) next = along(2 ** -halvings);
    if (!isBetter(next)) break;
    best = next;
    if (isLast) break;
  }
  return best;
}
