import { sum } from '../math/arrays.ts';
import { Memo } from '../math/memo.ts';
import { hasUnitSteps, type Lattice } from './lattice.ts';
import { plainSweep, type Sweep } from './plainSweep.ts';
import { simdSweep } from './simdSweep.ts';

const SMALLEST_EXPONENT = -650;

/** n-choose-(j+1) over n-choose-j, and the log of n-choose-j. */
type Binomial = Record<'ratios' | 'logChoose', Float64Array>;

function binomialOf(n: number): Binomial {
  const ratios = Float64Array.from({ length: n + 1 }, (_, j) => (n - j) / (j + 1));
  const logChoose = new Float64Array(ratios.length);
  for (let j = 1; j < ratios.length; j++) logChoose[j] = logChoose[j - 1] + Math.log(ratios[j - 1]);
  return { ratios, logChoose };
}

/** A book builds thousands of pools of a few sizes. */
const binomials = new Memo<Binomial>(16);

/**
 * The distribution of a sum of independent defaults on a lattice (Andersen, Sidenius and Basu, 2003). After
 * `build`, `mass[j]` is the probability of step j for j from `first` to `last`. The buffers are reused: this is
 * the product's hot loop.
 */
export class Recursion {
  readonly mass: Float64Array;
  first = 0;
  last = 0;
  /** Probabilities below this are dropped from the tails, where most of the work would otherwise go. */
  negligible = 1e-15;

  /** The credit of each name. */
  readonly names: Int32Array;
  private readonly lattice: Lattice;
  /** When all names are one credit. */
  private readonly binomial?: Binomial;
  private sweep?: Sweep;

  constructor(lattice: Lattice, counts: number[]) {
    this.lattice = lattice;
    this.names = new Int32Array(sum(counts));
    for (let credit = 0, at = 0; credit < counts.length; credit++) this.names.fill(credit, at, (at += counts[credit]));
    this.mass = new Float64Array(lattice.size + 1);
    if (hasUnitSteps(lattice) && counts.length === 1)
      this.binomial = binomials.get(String(counts[0]), () => binomialOf(counts[0]));
  }

  /** Steps above `cap` are left out. They never feed the steps below, so those stay exact. */
  build(probabilities: Float64Array, cap: number): void {
    const { binomial, lattice, names } = this;
    if (binomial) return this.buildBinomial(probabilities[0], cap, binomial.ratios, binomial.logChoose);
    this.sweep ??= simdSweep(lattice, names) ?? plainSweep(lattice, names);
    this.sweep(probabilities, Math.min(cap, lattice.size), this.negligible, this);
  }

  private buildBinomial(p: number, cap: number, ratios: Float64Array, logChoose: Float64Array): void {
    const { mass, negligible } = this;
    const n = this.names.length;
    if (p >= 1) {
      [this.first, this.last, mass[n]] = [n, Math.min(n, cap), 1];
      return;
    }
    const odds = p / (1 - p);
    const logNone = n * Math.log1p(-p);
    // Where the chance of no default would underflow, start nine standard deviations below the mean.
    const first =
      logNone > SMALLEST_EXPONENT ? 0 : Math.max(Math.floor(n * p - 9 * Math.sqrt(n * p * (1 - p)) - 12), 0);
    const top = Math.min(n, cap);
    const mean = n * p;
    let term = Math.exp(first === 0 ? logNone : logNone + logChoose[first] + first * Math.log(odds));
    let j = first;
    for (; j <= top && (term > negligible || j < mean); j++) {
      mass[j] = term;
      term *= odds * ratios[j];
    }
    this.first = first;
    this.last = j - 1;
  }
}
