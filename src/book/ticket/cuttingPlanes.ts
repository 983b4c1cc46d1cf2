// The most expected profit within a budget for expected shortfall, by cutting planes (Künzi-Bay and Mayer, 2006): solve a
// small programme, find the worst outcomes of its answer, add their mean as one constraint, and repeat.
import { dot, sum, unique } from '../../math/arrays.ts';
import { memoised } from '../../math/memo.ts';
import { solveProgramme } from '../../math/programme.ts';
import type { Exposure } from './instruments.ts';
import type { Sample } from './prospects.ts';
import { meanOver, tailOf } from './tail.ts';

/** One side of one quote, per unit of notional. */
export interface Candidate {
  exposure: Exposure;
  /** Its expected profit under the view, after its cost. */
  edge: number;
  /** Where the trade must have no index delta: its index equivalent at each tenor. */
  deltas?: Record<string, number>;
}

export interface Budget {
  /** For the expected shortfall, under every sample. */
  budget: number;
  confidence: number;
  /** On each notional. */
  limit: number;
}

export interface Optimum {
  /** By candidate. They are within the budget, however the search ended. */
  amounts: number[];
  profit: number;
  /** By candidate: what a little of it would add, in proportion to its own risk, once the others made room. */
  promise: number[];
  converged: boolean;
}

/** The search ends when no trade can make this much more, in proportion. */
const NEAR_ENOUGH = 0.01;
/** Of the budget: profits and risks below this are rounding. */
export const TRIFLE = 1e-5;
const MOST_ROUNDS = 200;
/** Keeps the programme well scaled where the limit is far beyond what the budget could carry. */
const MOST_UNITS = 1e4;
/** Brings the rows of index delta to the size of the others. */
const USUAL_DELTA = 20;
/** A cut that has not bound for so many answers is left out of the programme, until an answer breaks it. */
const IDLE_ANSWERS = 6;

/** Every candidate's mean loss over one set of outcomes. It holds for any choice of candidates. */
interface Cut {
  losses: number[];
  /** The count of answers when it last bound. */
  boundAt: number;
}

export class ShortfallProgramme {
  /** By candidate: its expected shortfall alone, per unit, under the worse sample. */
  readonly risks: number[];
  private readonly candidates: Candidate[];
  private readonly samples: Sample[];
  private readonly limits: Budget;
  private readonly cuts: Cut[] = [];
  private answers = 0;
  /** By candidate: its greatest loss or gain in any cut, per unit. */
  private readonly reaches: number[];
  private readonly values: Float64Array[][];

  constructor(candidates: Candidate[], samples: Sample[], limits: Budget) {
    this.candidates = candidates;
    this.samples = samples;
    this.limits = limits;
    this.values = samples.map((sample) => candidates.map(({ exposure }) => sample.valuesOf(exposure)));
    this.reaches = candidates.map(() => limits.budget / limits.limit);
    this.risks = candidates.map(({ edge }, at) =>
      edge > 0 ? this.cutAt(candidates.map((_, other) => Number(other === at))) : Infinity,
    );
  }

  /** The worse shortfall of the amounts. The outcomes that give it become a constraint. */
  private cutAt(amounts: number[]): number {
    const exposures = this.candidates.flatMap(({ exposure }, at) =>
      amounts[at] > 0 ? { ...exposure, size: amounts[at] * exposure.size } : [],
    );
    const [worse] = this.samples
      .map((sample, which) => {
        const profits = sample.profitsOf(exposures);
        const tail = tailOf(profits, sample.chances, this.limits.confidence);
        return { tail, values: this.values[which], shortfall: -meanOver(tail, profits) };
      })
      .sort((a, b) => b.shortfall - a.shortfall);
    const meanOf = memoised((values: Float64Array) => meanOver(worse.tail, values));
    const losses = this.candidates.map(
      ({ exposure: { size, entry } }, at) => size * (entry - meanOf(worse.values[at])),
    );
    losses.forEach((loss, at) => (this.reaches[at] = Math.max(this.reaches[at], Math.abs(loss))));
    this.cuts.push({ losses, boundAt: this.answers });
    return worse.shortfall;
  }

  /** The best under some cuts. The solver takes many variables and few rows, so it is given the dual, and the amounts are its prices. */
  private under(cuts: Cut[], chosen: number[]): Optimum {
    const { candidates, reaches } = this;
    const { budget, limit } = this.limits;
    const tenors = unique(candidates.flatMap(({ deltas = {} }) => Object.keys(deltas)));
    // A unit of a candidate is the amount that loses or makes the whole budget in its most telling cut.
    const rows = candidates.map(({ deltas = {} }, at) => [
      ...cuts.map(({ losses }) => losses[at] / reaches[at]),
      ...tenors.flatMap((tenor) => [1, -1].map((sign) => (sign * (deltas[tenor] ?? 0)) / (USUAL_DELTA * reaches[at]))),
    ]);
    const targets = candidates.map(({ edge }, at) => edge / reaches[at]);
    const { x, prices, converged } = solveProgramme({
      // A trifle of delta is allowed, since the solver needs an interior.
      linear: [...cuts.map(() => 1), ...tenors.flatMap(() => [TRIFLE, TRIFLE])],
      goals: chosen.map((at) => ({
        coefficients: rows[at],
        target: targets[at],
        overCost: 0,
        underCost: Math.min((limit * reaches[at]) / budget, MOST_UNITS),
      })),
    });
    const amounts = candidates.map((_, at) => {
      const price = prices[chosen.indexOf(at)] ?? 0;
      return price > 10 * TRIFLE ? Math.min((price * budget) / reaches[at], limit) : 0;
    });
    const profit = sum(candidates.map(({ edge }, at) => edge * amounts[at]));
    return { amounts, profit, promise: rows.map((row, at) => targets[at] - dot(row, x)), converged };
  }

  /** The best of the chosen candidates under the cuts so far, which no trade can beat. */
  relaxed(chosen: number[]): Optimum {
    const { cuts, limits } = this;
    const since = ++this.answers - IDLE_ANSWERS;
    for (;;) {
      const active = cuts.filter(({ boundAt }) => boundAt >= since);
      const optimum = this.under(active, chosen);
      const usedBy = ({ losses }: Cut) => dot(losses, optimum.amounts) / limits.budget;
      const broken = cuts.filter((cut) => cut.boundAt < since && usedBy(cut) > 1 + NEAR_ENOUGH / 10);
      for (const cut of cuts) if (usedBy(cut) > 1 - NEAR_ENOUGH) cut.boundAt = this.answers;
      if (broken.length === 0) return optimum;
    }
  }

  /** The best trade in the chosen candidates. It gives up once none can make `atLeast`. */
  solve(chosen: number[], atLeast = 0): Optimum {
    const { budget } = this.limits;
    let best = { amounts: this.candidates.map(() => 0), profit: 0 };
    for (let round = 1; ; round++) {
      const bound = this.relaxed(chosen);
      const isSettled = () => bound.profit <= Math.max(best.profit * (1 + NEAR_ENOUGH) + TRIFLE * budget, atLeast);
      if (!isSettled()) {
        // Shortfall is in proportion to size, so any answer can be shrunk into the budget.
        const scale = budget / Math.max(this.cutAt(bound.amounts), budget);
        if (scale * bound.profit > best.profit)
          best = { amounts: bound.amounts.map((amount) => scale * amount), profit: scale * bound.profit };
      }
      if (isSettled() || round === MOST_ROUNDS)
        return { ...best, promise: bound.promise, converged: isSettled() && bound.converged };
    }
  }
}
