import { ascending, clamp, evenGrid, tabulate } from '../../math/arrays.ts';
import type { Schedule } from '../../market/legs.ts';
import { memoised } from '../../math/memo.ts';
import { normalise } from './normalise.ts';

// Paths of a pool's cumulative hazard H. It takes one of LEVELS at each knot, never falls, and runs straight between
// knots. A distribution of paths is a Markov chain, and a move from one level to the same or a higher one is an edge.

const LOWEST = 1e-4;
const HIGHEST = 10;
const POSITIVE_LEVELS = 80;
/** Between knots H is shared between two of a finer set of points, at which losses are tabulated. */
const POINTS_PER_LEVEL = 3;
const LOG_SPACING = Math.log(HIGHEST / LOWEST) / (POSITIVE_LEVELS - 1);

const spaced = (count: number, spacing: number): Float64Array =>
  Float64Array.from({ length: count + 1 }, (_, i) => (i === 0 ? 0 : LOWEST * Math.exp((i - 1) * spacing)));

/** Every path starts at level 0, which is zero, and leaves it in its first step. */
export const LEVELS = spaced(POSITIVE_LEVELS, LOG_SPACING);
export const POINTS = spaced((POSITIVE_LEVELS - 1) * POINTS_PER_LEVEL + 1, LOG_SPACING / POINTS_PER_LEVEL);

export const pointOfLevel = (level: number): number => (level === 0 ? 0 : (level - 1) * POINTS_PER_LEVEL + 1);

/** The edges from level i are numbered from `ROWS[i]` up to `ROWS[i + 1]`. */
export const ROWS = Int32Array.from({ length: LEVELS.length + 1 }, (_, i) => i * LEVELS.length - (i * (i - 1)) / 2);
export const FROM = Uint8Array.from(Array.from(LEVELS).flatMap((_, i) => tabulate(LEVELS.length - i, () => i)));
export const TO = FROM.map((from, edge) => from + edge - ROWS[from]);

/** The first step has only the edges from zero. */
export const edgesOf = (step: number): number => (step === 0 ? LEVELS.length : FROM.length);

export interface Chain {
  /** When each step ends, in years. */
  knots: number[];
  /** By step and edge: the chance of the move, given where it starts. */
  moves: Float64Array[];
  /** By step and level: the chance of ending the step there. */
  reached: Float64Array[];
}

/** Each maturity, with steps of about a year between them. */
export function knotsFor(maturities: number[], from = 0): number[] {
  return ascending(maturities).flatMap((end, i, ends) => {
    const start = ends[i - 1] ?? from;
    return evenGrid(start, end, Math.max(Math.round(end - start), 1) + 1).slice(1);
  });
}

/** After the first step, the logarithm of a step's hazard over the mean hazard so far is a mixture of these. */
interface Logistic {
  share: number;
  /** Given the mean hazard rate so far. */
  centre(rate: number): number;
  scale: number;
}

/** Given the middle of the step, in years. */
export type StepPrior = (years: number) => Logistic[];

/** The prior's chance of each edge of a step after the first, in logarithms. */
export function laterStep(start: number, end: number, prior: StepPrior): Float64Array {
  // The ratio of hazards that ends at the top of a level's cell depends only on how many levels up that is.
  const ratios = LEVELS.map((_, rise) => (Math.expm1((rise + 0.5) * LOG_SPACING) * start) / (end - start));
  const above = new Float64Array(TO.length);
  for (const { share, centre, scale } of prior((start + end) / 2)) {
    const byRise = ratios.map((ratio) => ratio ** (1 / scale));
    const byLevel = LEVELS.map((level) => Math.exp(-centre(Math.max(level, LOWEST) / start) / scale));
    for (let edge = 0; edge < TO.length; edge++)
      if (TO[edge] < POSITIVE_LEVELS) above[edge] += share / (1 + byRise[TO[edge] - FROM[edge]] * byLevel[FROM[edge]]);
  }
  const weights = new Float64Array(TO.length);
  for (let edge = 0; edge < TO.length; edge++)
    weights[edge] = Math.log(Math.max((TO[edge] === FROM[edge] ? 1 : above[edge - 1]) - above[edge], 1e-80));
  return weights;
}

export const ORIGIN = LEVELS.map((_, level) => (level === 0 ? 1 : 0));

/** The chance of each level after a step. */
function reachedBy(chances: Float64Array, before: Float64Array): Float64Array {
  const after = new Float64Array(LEVELS.length);
  for (let from = 0, edge = 0; edge < chances.length; from++) {
    const here = before[from];
    for (let to = from; to < after.length; to++) after[to] += here * chances[edge++];
  }
  return after;
}

export function chainOfMoves(knots: number[], moves: Float64Array[]): Chain {
  const reached: Float64Array[] = [];
  for (const chances of moves) reached.push(reachedBy(chances, reached.at(-1) ?? ORIGIN));
  return { knots, moves, reached };
}

function addAhead(weights: Float64Array, ahead: Float64Array): void {
  for (let from = 0, edge = 0; edge < weights.length; from++)
    for (let to = from; to < ahead.length; to++) weights[edge++] += ahead[to];
}

/**
 * Works back from the last step, and turns the logarithms of each later step's weights into its moves, in place. The first
 * step's stay as logarithms, of the total weight of the paths that begin with each edge.
 */
export function foldBack(logWeights: Float64Array[]): void {
  const ahead = new Float64Array(LEVELS.length);
  for (let step = logWeights.length - 1; step > 0; step--) {
    for (let from = 0; from < ahead.length; from++)
      ahead[from] = normalise(logWeights[step], ROWS[from], ROWS[from + 1]);
    addAhead(logWeights[step - 1], ahead);
  }
}

/** The chain that gives each path a chance in proportion to its edges' weights, and the logarithm of their total. It takes over the arrays. */
export function chainOf(knots: number[], logWeights: Float64Array[]): { chain: Chain; logTotal: number } {
  foldBack(logWeights);
  const logTotal = normalise(logWeights[0]);
  return { chain: chainOfMoves(knots, logWeights), logTotal };
}

/** By step and edge, in one buffer, since the collector's work goes with the number of buffers. */
export function zerosByEdge(steps: number): Float64Array[] {
  const all = new Float64Array(edgesOf(0) + (steps - 1) * FROM.length);
  let at = 0;
  return tabulate(steps, (step) => all.subarray(at, (at += edgesOf(step))));
}

const logMoves = ({ moves }: Chain): Float64Array[] => moves.map((chances) => chances.map(Math.log));

/** Each path's chance times the exponential of what `logFactor` gives for its level at each knot. */
export const reweighted = (chain: Chain, logFactor: (step: number, level: number) => number): Chain =>
  chainOf(
    chain.knots,
    logMoves(chain).map((weights, step) => {
      const factors = LEVELS.map((_, level) => logFactor(step, level));
      return weights.map((weight, edge) => weight + factors[TO[edge]]);
    }),
  ).chain;

/** Beyond its last knot no quote speaks, so the chain goes on as the prior does. */
export function extendedTo(chain: Chain, years: number, prior: StepPrior): Chain {
  const last = chain.knots[chain.knots.length - 1];
  if (years <= last + 1e-9) return chain;
  const added = knotsFor([last + Math.ceil(years - last)], last);
  const steps = added.map((end, i) => laterStep(added[i - 1] ?? last, end, prior));
  return chainOf([...chain.knots, ...added], [...logMoves(chain), ...steps]).chain;
}

/** Where each edge has H at one time: between the point `below` and the next, a `share` of the way. */
export interface Moment {
  step: number;
  below: Uint8Array;
  share: Float64Array;
}

export const stepAt = (knots: number[], time: number): number => knots.findIndex((knot) => time <= knot + 1e-9);

function placedAt(knots: number[], time: number): Moment {
  const step = stepAt(knots, time);
  const start = knots[step - 1] ?? 0;
  const along = Math.min((time - start) / (knots[step] - start), 1);
  const [below, share] = [new Uint8Array(edgesOf(step)), new Float64Array(edgesOf(step))];
  for (let edge = 0, point = 0; edge < below.length; edge++) {
    const hazard = LEVELS[FROM[edge]] + along * (LEVELS[TO[edge]] - LEVELS[FROM[edge]]);
    if (TO[edge] === FROM[edge]) point = Math.max(pointOfLevel(FROM[edge]) - 1, 0);
    while (point < POINTS.length - 2 && POINTS[point + 1] <= hazard) point++;
    below[edge] = point;
    share[edge] = clamp((hazard - POINTS[point]) / (POINTS[point + 1] - POINTS[point]), 0, 1);
  }
  return { step, below, share };
}

const momentsOn = memoised((knots: number[]) => memoised((time: number) => placedAt(knots, time)), new WeakMap());

/** Kept with the knots, since every tenor and every round of a fit asks for the same dates. */
export const momentAt = (knots: number[], time: number): Moment => momentsOn(knots)(time);

/** The distribution of H over POINTS. */
export function distributionAt({ knots, moves, reached }: Chain, time: number): Float64Array {
  const { step, below, share } = momentAt(knots, time);
  const [before, chances, masses] = [reached[step - 1] ?? ORIGIN, moves[step], new Float64Array(POINTS.length)];
  for (let edge = 0; edge < chances.length; edge++) {
    const chance = before[FROM[edge]] * chances[edge];
    masses[below[edge]] += chance * (1 - share[edge]);
    masses[below[edge] + 1] += chance * share[edge];
  }
  return masses;
}

const distributionsOf = memoised(
  (chain: Chain) => memoised((time: number) => distributionAt(chain, time)),
  new WeakMap(),
);

/** The distribution of H at each date of a schedule. They are kept with the chain, since maturities share their dates. */
export const distributionsOn = (chain: Chain, { times }: Schedule): Float64Array[] =>
  times.map((time) => distributionsOf(chain)(time));
