// What protection held to maturity may make or lose, under a view and under the market.
import type { LossEngine } from '../../loss/engine.ts';
import type { Schedule } from '../../market/legs.ts';
import { clamp, recordOf, tabulate } from '../../math/arrays.ts';
import { Memo, once } from '../../math/memo.ts';
import type { Exposure } from './instruments.ts';
import { type Outcomes, type Payoff, simulateOutcomes, valuesIn } from './outcomes.ts';
import { expectedShortfall, meanOver, tailOf } from './tail.ts';
import type { World } from './worlds.ts';

export const BELIEFS = ['view', 'market'] as const;
export type Belief = (typeof BELIEFS)[number];

/** The pool whose strikes apply, and each tenor's dates. */
export interface Contracts {
  engine: LossEngine;
  scheduleOf(tenor: string): Schedule;
}

type Contract = Omit<Exposure, 'size' | 'entry'>;

export const payoffOf = ({ engine, scheduleOf }: Contracts, { attach, detach, tenor, coupon }: Contract): Payoff => ({
  low: engine.currentStrike(attach),
  high: engine.currentStrike(detach),
  schedule: scheduleOf(tenor),
  coupon,
});

/** Enough for both sides of every quote at six tenors. */
const MOST_CONTRACTS = 100;

/** One belief's outcomes. It keeps the values of the contracts that it has been asked for. */
export class Sample {
  readonly chances: Float64Array;
  private readonly outcomes: Outcomes;
  private readonly contracts: Contracts;
  private readonly values = new Memo<Float64Array>(MOST_CONTRACTS);

  constructor(outcomes: Outcomes, contracts: Contracts) {
    this.outcomes = outcomes;
    this.contracts = contracts;
    this.chances = outcomes.chances;
  }

  valuesOf(contract: Contract): Float64Array {
    const { attach, detach, tenor, coupon } = contract;
    return this.values.get(`${tenor} ${attach} ${detach} ${coupon}`, () =>
      valuesIn(this.outcomes, payoffOf(this.contracts, contract)),
    );
  }

  profitsOf(exposures: Exposure[]): Float64Array {
    const profits = new Float64Array(this.chances.length);
    for (const exposure of exposures) {
      const { size, entry } = exposure;
      const values = this.valuesOf(exposure);
      for (let i = 0; i < profits.length; i++) profits[i] += size * (values[i] - entry);
    }
    return profits;
  }

  shortfallOf(exposures: Exposure[], confidence: number): number {
    return expectedShortfall(this.profitsOf(exposures), this.chances, confidence);
  }
}

/** For each belief, so that a trade is sought on 50,000 outcomes and checked on as many others. */
export const DRAWS = 25_000;

/** The outcomes on which a trade is sought, and fresh ones on which it is checked and described. */
export interface Samples {
  search(): Sample;
  fresh(): Sample;
}

export const samplesOf = (world: World, contracts: Contracts): Samples => ({
  search: once(() => new Sample(simulateOutcomes(world, DRAWS, 1), contracts)),
  fresh: once(() => new Sample(simulateOutcomes(world, DRAWS, 2), contracts)),
});

/** Bins of equal width, of which one edge is zero. The first and the last also hold all that lies beyond them. */
export interface Histogram {
  /** Where each begins. */
  edges: number[];
  width: number;
  chances: number[];
}

export interface Prospects {
  /** Under the view. */
  chanceOfLoss: number;
  /** The mean loss in the worst outcomes. A loss is positive. */
  shortfall: Record<Belief, number>;
  /** Of the profit under the view. */
  histogram: Histogram;
}

const MOST_BINS = 18;
/** The picture runs between the means of the worst and the best this share of outcomes, or less far where one dwarfs the other. */
const SHOWN_TAIL = 0.02;
const MOST_LOPSIDED = 5;
const ROUND_STEPS = [1, 2, 2.5, 5, 10];

function histogramOf(profits: Float64Array, chances: Float64Array): Histogram {
  const [worst, best] = [1, -1].map((sign) => {
    const signed = profits.map((profit) => sign * profit);
    return meanOver(tailOf(signed, chances, 1 - SHOWN_TAIL), profits);
  });
  // Losses are always shown in full. A long tail of gains would leave them a single bar.
  const high = worst < 0 ? clamp(best, 0, -MOST_LOPSIDED * worst) : best;
  const low = Math.min(worst, 0);
  const least = (high - low) / MOST_BINS || 1;
  const power = 10 ** Math.floor(Math.log10(least));
  const width = power * (ROUND_STEPS.find((step) => step * power >= least) ?? 10);
  const first = Math.floor(low / width);
  const binned = tabulate(Math.floor(high / width) - first + 1, () => 0);
  profits.forEach(
    (profit, i) => (binned[clamp(Math.floor(profit / width) - first, 0, binned.length - 1)] += chances[i]),
  );
  return { edges: binned.map((_, bin) => (first + bin) * width), width, chances: binned };
}

export function prospectsOf(samples: Record<Belief, Samples>, exposures: Exposure[], confidence: number): Prospects {
  const view = samples.view.fresh();
  const profits = view.profitsOf(exposures);
  return {
    chanceOfLoss: Math.min(
      view.chances.reduce((total, chance, i) => (profits[i] < 0 ? total + chance : total), 0),
      1,
    ),
    shortfall: recordOf(BELIEFS, (belief) => samples[belief].fresh().shortfallOf(exposures, confidence)),
    histogram: histogramOf(profits, view.chances),
  };
}
