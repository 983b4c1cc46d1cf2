import type { Pool } from '../market/pool.ts';
import { denseDot, denseSum, extent, type Numbers, numbersOf, sum } from '../math/arrays.ts';
import { Adjoint } from './adjoint.ts';
import { type Band, type Lattice, latticeOf } from './lattice.ts';
import { Recursion } from './recursion.ts';

/** A probability too small to move any price. */
const NEGLIGIBLE = 1e-13;
/** Chernoff's bound overstates a tail by far more than this, so it can be held to a looser limit. */
const LOG_SLACK = Math.log(100);

/** The less a scenario weighs, the more of its tails can go. */
export const negligibleIn = (weight: number): number => Math.min(NEGLIGIBLE / weight, 1e-7);

/** Whether a total can come near a level, by Chernoff's bound on either tail. If not, no recursion is needed. */
export function canReach(level: number, mean: number, largestStep: number, logNegligible: number): boolean {
  if (!(level > 0 && mean > 0)) return false;
  const limit = -(logNegligible + LOG_SLACK) * largestStep;
  // The exponent lies between this over the larger and over the smaller, which mostly spares the logarithm.
  const halfSquare = ((level - mean) * (level - mean)) / 2;
  if (halfSquare < limit * Math.min(level, mean)) return true;
  return halfSquare < limit * Math.max(level, mean) && mean - level - level * Math.log(mean / level) < limit;
}

/** Writes E[min(total, cap)] for the rising caps up to the one at `highest`. */
export function capsOf(
  { mass, first, last }: Band,
  unit: number,
  caps: Numbers,
  highest: number,
  into: Float64Array,
): void {
  let step = first;
  let chanceBelow = 0;
  let stepsBelow = 0;
  for (let i = 0; i <= highest; i++) {
    for (const top = Math.min(last, caps[i] / unit); step <= top; step++) {
      chanceBelow += mass[step];
      stepsBelow += mass[step] * step;
    }
    into[i] = stepsBelow * unit + (1 - chanceBelow) * caps[i];
  }
}

/**
 * An amount that the pool's defaults add up (losses, recoveries or notional), in one scenario at one date.
 * Amounts are fractions of the surviving notional.
 */
export class Total {
  readonly lattice: Lattice;
  private readonly recursion: Recursion;
  private readonly creditAmounts: Float64Array;
  private readonly areAlike: boolean;
  readonly largestStep: number;
  readonly greatest: number;
  private readonly isCertain: boolean;
  readonly amounts: number[];
  private adjoint?: Adjoint;
  private logNegligible = NaN;

  constructor({ credits, isLarge }: Pool, amounts: number[]) {
    const counts = credits.map(({ count }) => count);
    this.amounts = amounts;
    this.lattice = latticeOf(amounts, counts);
    this.recursion = new Recursion(this.lattice, counts);
    this.creditAmounts = numbersOf(amounts, (amount, i) => amount * counts[i]);
    this.areAlike = counts.length > 1 && this.creditAmounts.every((amount) => amount === this.creditAmounts[0]);
    this.largestStep = extent(amounts).high + (this.lattice.isExact ? 0 : this.lattice.unit);
    this.greatest = sum(this.creditAmounts);
    this.isCertain = isLarge;
    this.weigh(1);
  }

  /** Sets the accuracy for a scenario. */
  weigh(weight: number): void {
    this.recursion.negligible = negligibleIn(weight);
    this.logNegligible = Math.log(this.recursion.negligible);
  }

  /** The sum of the probabilities, if it is known, spares a pass over credits that are alike. */
  mean(probabilities: Float64Array, chanceSum = NaN): number {
    const { creditAmounts } = this;
    if (!this.areAlike) return denseDot(creditAmounts, probabilities);
    return creditAmounts[0] * (Number.isNaN(chanceSum) ? denseSum(probabilities) : chanceSum);
  }

  straddles(level: number, mean: number): boolean {
    return !this.isCertain && level < this.greatest && canReach(level, mean, this.largestStep, this.logNegligible);
  }

  /** Writes E[min(scale × total, cap)] for each of the rising caps, and returns the scaled mean. */
  cappedMeans(probabilities: Float64Array, scale: number, caps: Numbers, into: Float64Array, chanceSum = NaN): number {
    const mean = this.mean(probabilities, chanceSum);
    let highest = caps.length - 1;
    for (; highest >= 0 && !this.straddles(caps[highest] / scale, mean); highest--)
      into[highest] = Math.min(scale * mean, caps[highest]);
    if (highest < 0) return scale * mean;

    const unit = scale * this.lattice.unit;
    this.recursion.build(probabilities, Math.floor(caps[highest] / unit));
    capsOf(this.recursion, unit, caps, highest, into);
    return scale * mean;
  }

  /** Writes, for one name of each credit, what its default adds to E[min(total, cap)]. */
  marginals(probabilities: Float64Array, cap: number, into: Float64Array): void {
    const mean = this.mean(probabilities);
    const isSurelyAbove = mean > cap + this.largestStep && !this.straddles(cap + this.largestStep, mean);
    const isSurelyBelow = mean < cap - this.largestStep && !this.straddles(cap - this.largestStep, mean);
    if (cap <= 0 || isSurelyAbove) into.fill(0);
    else if (isSurelyBelow || cap >= this.greatest) into.set(this.amounts);
    else {
      const { unit } = this.lattice;
      this.sweeps.marginals(
        probabilities,
        Math.floor(cap / unit),
        (step) => cap - step * unit,
        this.recursion.negligible,
        into,
      );
    }
  }

  /** The whole distribution on the lattice. It is overwritten by the next. */
  distribution(probabilities: Float64Array): Band {
    this.weigh(1);
    this.recursion.build(probabilities, this.lattice.size);
    return this.recursion;
  }

  /** Writes, for one name of each credit, what its default adds to the mean of any function of the total. */
  effects(probabilities: Float64Array, payoff: (amount: number) => number, into: Float64Array): void {
    const { size, unit } = this.lattice;
    const most = payoff((size + 1) * unit);
    this.sweeps.marginals(probabilities, size, (step) => most - payoff(step * unit), this.recursion.negligible, into);
  }

  private get sweeps(): Adjoint {
    return (this.adjoint ??= new Adjoint(this.lattice, this.recursion.names));
  }

  /** Visits every value that the total can take, with its probability. */
  forEachOutcome(probabilities: Float64Array, visit: (amount: number, probability: number) => void): void {
    if (this.isCertain) return visit(this.mean(probabilities), 1);
    const { mass, first, last } = this.distribution(probabilities);
    for (let step = first; step <= last; step++) visit(step * this.lattice.unit, mass[step]);
  }
}
