import { FAMILIES, GRIDS } from '../choices.ts';
import { valueAtQuote, type TrancheQuote } from '../../market/quotes.ts';
import { evenGrid, sum } from '../../math/arrays.ts';
import { type Bands, emptyBands } from '../../math/programme.ts';
import { findRoot } from '../../math/roots.ts';
import type { LegsOfStates, State } from './states.ts';

export type Grid = (typeof GRIDS)[number];

export type Family = (typeof FAMILIES)[number];

const TOP_HAZARD = 0.5;
const LEAST_LOG_HAZARD = 1e-4;
const SHAPES = [1, 0.5, 2, 4];
const FREE_RECOVERIES = [0, 0.2, 0.5, 0.8];

const logGrid = (from: number, to: number, count: number): number[] =>
  evenGrid(Math.log(from), Math.log(to), count).map(Math.exp);

/** The wider families reach a hazard rate of 5. */
const FAR_HAZARDS = logGrid(TOP_HAZARD, 5, 9).slice(1);

/** Hazards at which the quoted instruments' total value rises in equal steps: Hull and White (2006), section IV. */
function evenValueHazards(count: number, quotes: TrancheQuote[], legsOf: LegsOfStates): number[] {
  const valueAt = (hazard: number) =>
    sum(legsOf([{ hazard, shape: 1 }], quotes).map(([legs], i) => valueAtQuote(quotes[i], legs)));
  const targets = evenGrid(valueAt(0), valueAt(TOP_HAZARD), count);
  const hazards = [0];
  let stride = 0.05 / count;
  for (const target of targets.slice(1, -1)) {
    const last = hazards[hazards.length - 1];
    const slope = (targets[1] - targets[0]) / stride;
    const { x } = findRoot((hazard) => valueAt(hazard) - target, {
      low: last,
      high: TOP_HAZARD,
      guess: last + stride,
      rises: true,
      slope,
      tolerance: 1e-7,
    });
    stride = x - last;
    hazards.push(x);
  }
  return [...hazards, TOP_HAZARD];
}

/** The logarithmic grid is that of the paper's footnote 5, with its lost factor restored. */
export const hazardGrid = (grid: Grid, count: number, quotes: TrancheQuote[], legsOf: LegsOfStates): number[] =>
  grid === 'log' ? logGrid(LEAST_LOG_HAZARD, TOP_HAZARD, count) : evenValueHazards(count, quotes, legsOf);

export const familyHazards = (family: Family, hazards: number[]): number[] =>
  family === 'flat' ? hazards : [...hazards, ...FAR_HAZARDS];

/** Runs of the hazards, one for each shape and recovery. The first run is flat, with the rule's recovery. */
export function familyStates(family: Family, hazards: number[]): State[] {
  const recoveries = [undefined, ...(family === 'free' ? FREE_RECOVERIES : [])];
  const shapes = family === 'flat' ? [1] : SHAPES;
  return recoveries.flatMap((recovery) =>
    shapes.flatMap((shape) => hazards.map((hazard) => ({ hazard, shape, recovery }))),
  );
}

/** The Hessian of the paper's roughness, summed over the runs. */
export function roughness(hazards: number[], stateCount: number): Bands {
  const [diagonal, first, second] = emptyBands(stateCount);
  for (let start = 0; start < stateCount; start += hazards.length) {
    for (let k = 1; k < hazards.length - 1; k++) {
      const weight = 2 / Math.max(hazards[k + 1] - hazards[k - 1], 1e-9);
      const i = start + k;
      diagonal[i - 1] += weight;
      diagonal[i] += 4 * weight;
      diagonal[i + 1] += weight;
      first[i] -= 2 * weight;
      first[i + 1] -= 2 * weight;
      second[i + 1] += weight;
    }
  }
  return [diagonal, first, second];
}
