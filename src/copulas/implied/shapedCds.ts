// A CDS is linear in its default probabilities, so its value is a short sum of exponentials in the newest hazard.
import type { Contract } from '../../market/conventions.ts';
import { MAX_HAZARD } from '../../market/hazard.ts';
import { type Legs, legWeights } from '../../market/legs.ts';
import { dot } from '../../math/arrays.ts';
import { leftAfter } from '../../math/decay.ts';
import { findRoot } from '../../math/roots.ts';
import { shapedTime } from './states.ts';

const HALLEY_STEPS = 8;
/** A step that moves the cumulative hazard by less leaves an error of about its cube. */
const LAST_STEP = 5e-5;
const EXACT = 1e-9;

/** One contract on the shaped time of a state. Every name, and every state of that shape, shares it. */
export class ShapedCds {
  readonly times: Float64Array;
  readonly end: number;
  readonly riskless: number;
  /** The legs for each unit defaulted by a date, with nothing recovered. */
  readonly protections: Float64Array;
  readonly annuities: Float64Array;
  /** The legs at the greatest hazard. */
  readonly widest: Legs;
  /** Whether the last hazard solved met its target. */
  isExact = true;

  // The misfit at a hazard h is `limit` less the sum of `sizes` × exp(-h × `spans`), over `count` terms.
  private readonly sizes: Float64Array;
  private readonly spans: Float64Array;
  private count = 0;
  private limit = 0;

  constructor({ schedule, years }: Contract, shape: number, trancheYears: number) {
    const { riskless, byDate } = legWeights(schedule);
    this.times = Float64Array.from(schedule.times, (time) => shapedTime(time, shape, trancheYears));
    this.end = shapedTime(years, shape, trancheYears);
    this.riskless = riskless.annuity;
    this.protections = Float64Array.from(byDate, ({ protection }) => protection);
    this.annuities = Float64Array.from(byDate, ({ annuity }) => annuity);
    const widest = this.times.map((time) => -Math.expm1(-MAX_HAZARD * time));
    this.widest = { protection: dot(this.protections, widest), annuity: this.riskless + dot(this.annuities, widest) };
    this.sizes = new Float64Array(byDate.length);
    this.spans = new Float64Array(byDate.length);
  }

  /** Poses the hazard that follows the first `known` pieces of a curve, and gives the CDS this value. */
  pose(ends: Float64Array, rates: Float64Array, known: number, spread: number, loss: number, target: number): void {
    const { times, protections, annuities, sizes, spans } = this;
    let limit = -spread * this.riskless - target;
    let count = 0;
    let piece = 0;
    let from = 0;
    let cumulative = 0;
    let survival = 1;
    for (let i = 0; i < times.length; i++) {
      for (; piece < known && ends[piece] < times[i]; piece++) {
        cumulative += rates[piece] * (ends[piece] - from);
        from = ends[piece];
        survival = leftAfter(cumulative);
      }
      const size = loss * protections[i] - spread * annuities[i];
      limit += size;
      if (piece < known) limit -= size * survival * leftAfter(rates[piece] * (times[i] - from));
      else {
        sizes[count] = size * survival;
        spans[count++] = times[i] - from;
      }
    }
    this.limit = limit;
    this.count = count;
  }

  /** By Halley's method, which takes two or three steps from a neighbouring state's hazard. */
  solve(guess: number): number {
    const { sizes, spans, count } = this;
    let hazard = guess;
    for (let step = 0; step < HALLEY_STEPS; step++) {
      let misfit = this.limit;
      let slope = 0;
      let bend = 0;
      for (let i = 0; i < count; i++) {
        const term = sizes[i] * leftAfter(hazard * spans[i]);
        misfit -= term;
        slope += term * spans[i];
        bend += term * spans[i] * spans[i];
      }
      const newton = misfit / slope;
      const move = newton / Math.max(1 + (newton * bend) / (2 * slope), 0.5);
      hazard -= move;
      if (!(slope > 0 && hazard >= 0 && hazard <= MAX_HAZARD)) break;
      if (Math.abs(newton) * spans[count - 1] < LAST_STEP) {
        this.isExact = true;
        return hazard;
      }
    }
    return this.bracketed(guess);
  }

  /** For a hazard at or near an end of its range, or a target out of reach. */
  private bracketed(guess: number): number {
    const { sizes, spans, count, limit } = this;
    const misfit = (hazard: number) => {
      let total = limit;
      for (let i = 0; i < count; i++) total -= sizes[i] * leftAfter(hazard * spans[i]);
      return total;
    };
    const { x, y } = findRoot(misfit, { low: 0, high: MAX_HAZARD, guess, rises: true, tolerance: 1e-11 });
    this.isExact = Math.abs(y) < EXACT;
    return x;
  }
}

/** Each contract on a shape's time, made once. */
export function shapedContracts(contracts: Contract[], trancheYears: number): (shape: number) => ShapedCds[] {
  const made = new Map<number, ShapedCds[]>();
  return (shape) => {
    const shaped = made.get(shape) ?? contracts.map((contract) => new ShapedCds(contract, shape, trancheYears));
    made.set(shape, shaped);
    return shaped;
  };
}
