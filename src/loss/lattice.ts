import { extent, numbersOf, sum, unique } from '../math/arrays.ts';

/** What each credit adds to the total when it defaults, in steps of a common unit. */
export interface Lattice {
  unit: number;
  /** Whole steps by credit. */
  steps: Int32Array;
  /** The chance of one step more, which keeps the credit's mean where its amount falls between two steps. */
  remainders: Float64Array;
  isExact: boolean;
  /** The highest step that the total can reach. */
  size: number;
}

/** A distribution on the steps from `first` to `last`. */
export interface Band {
  mass: Float64Array;
  first: number;
  last: number;
}

export const hasUnitSteps = ({ isExact, steps }: Lattice): boolean => isExact && steps.every((step) => step === 1);

const TOLERANCE = 1e-9;

/** The recursion's work grows with the lattice, so a common unit is used only up to this size. */
const largestExactSize = (names: number): number => Math.max(5000, 30 * names);
const approximateSize = (names: number): number => Math.max(2000, 6 * names);

export function commonUnit(amounts: number[], finest: number): number | undefined {
  const distinct = unique(amounts).filter((amount) => amount > 0);
  const smallest = distinct.length > 0 ? extent(distinct).low : 1;
  for (let parts = 1; smallest / parts >= finest * (1 - TOLERANCE); parts++) {
    const unit = smallest / parts;
    if (distinct.every((amount) => Math.abs(amount / unit - Math.round(amount / unit)) < TOLERANCE * parts))
      return unit;
  }
  return undefined;
}

/** Exact where the amounts share a unit that is not too fine, and otherwise mean-preserving. */
export function latticeOf(amounts: number[], counts: number[]): Lattice {
  const names = sum(counts);
  const total = sum(amounts.map((amount, i) => amount * counts[i]));
  const exactUnit = commonUnit(amounts, total / largestExactSize(names));
  const isExact = exactUnit !== undefined;
  const unit = exactUnit ?? total / approximateSize(names);
  const steps = Int32Array.from(amounts, (amount) => (isExact ? Math.round(amount / unit) : Math.floor(amount / unit)));
  const remainders = numbersOf(amounts, (amount, i) => (isExact ? 0 : amount / unit - steps[i]));
  const size = sum(counts.map((count, i) => count * (steps[i] + Math.ceil(remainders[i]))));
  return { unit, steps, remainders, isExact, size };
}

/**
 * A bound on the error in any tranche's expected loss, as a fraction of the pool. Rounding adds noise of mean zero
 * to the total, which moves a tranche's payoff by at most half the noise's standard deviation.
 */
export function roundingErrorBound({ unit, remainders }: Lattice, expectedDefaults: number[]): number {
  const variance = sum(expectedDefaults.map((defaults, i) => defaults * remainders[i] * (1 - remainders[i])));
  return (unit * Math.sqrt(variance)) / 2;
}
