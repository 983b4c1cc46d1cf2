import { LossEngine } from '../../loss/engine.ts';
import { Total } from '../../loss/total.ts';
import type { Strikes } from '../../market/quotes.ts';
import { clamp, denseDot } from '../../math/arrays.ts';
import { Memo } from '../../math/memo.ts';
import { POINTS } from './chain.ts';

// A pool's losses given its cumulative hazard H. Name j has defaulted with chance 1 - exp(-multiple_j H), whatever the
// date, so one table serves every tenor.

/** `falling`: each default recovers less than the one before. `fixed`: each name has its own recovery. */
export type JointRecovery = 'falling' | 'fixed';

const FIRST_RECOVERY = 0.52;
const FALL_PER_SHARE = 2.76;

/**
 * What has been recovered once a share of the pool has defaulted, where the default at share x recovers
 * max(0.52 - 2.76 x, 0). That is near Hamilton's rule at five years, but keeps losses rising along every path.
 */
export function recoveredBy(share: number): number {
  const recovering = Math.min(share, FIRST_RECOVERY / FALL_PER_SHARE);
  return recovering * (FIRST_RECOVERY - (FALL_PER_SHARE * recovering) / 2);
}

/** An amount of the surviving pool: its values, which never fall, and their chances at each of POINTS. */
export interface Outcomes {
  amounts: Float64Array;
  byPoint: { first: number; chances: Float64Array }[];
}

/** By point, per unit of a tranche's outstanding notional. */
export interface TrancheTable {
  lost: Float64Array;
  retired: Float64Array;
}

export function defaultChances(
  multiples: number[],
  hazard: number,
  into = new Float64Array(multiples.length),
): Float64Array {
  for (let i = 0; i < into.length; i++) into[i] = -Math.expm1(-multiples[i] * hazard);
  return into;
}

function outcomesOf(total: Total, multiples: number[], isLarge: boolean): Outcomes {
  if (isLarge)
    return {
      amounts: POINTS.map((hazard) => total.mean(defaultChances(multiples, hazard))),
      byPoint: Array.from(POINTS, (_, first) => ({ first, chances: Float64Array.of(1) })),
    };
  const { size, unit } = total.lattice;
  const chances = new Float64Array(multiples.length);
  return {
    amounts: Float64Array.from({ length: size + 1 }, (_, step) => step * unit),
    byPoint: Array.from(POINTS, (hazard) => {
      const { mass, first, last } = total.distribution(defaultChances(multiples, hazard, chances));
      return { first, chances: mass.slice(first, last + 1) };
    }),
  };
}

/** By point, the mean of a function of the amount. */
export function tabulated({ amounts, byPoint }: Outcomes, payoff: (amount: number) => number): Float64Array {
  const payoffs = amounts.map(payoff);
  const means = new Float64Array(byPoint.length);
  for (let point = 0; point < means.length; point++)
    means[point] = denseDot(byPoint[point].chances, payoffs, byPoint[point].first);
  return means;
}

/** The chance of each amount, given a distribution over POINTS. */
export function chancesUnder({ amounts, byPoint }: Outcomes, masses: Float64Array): Float64Array {
  const mixed = new Float64Array(amounts.length);
  byPoint.forEach(({ first, chances }, point) => {
    const mass = masses[point];
    for (let i = 0; mass > 0 && i < chances.length; i++) mixed[first + i] += mass * chances[i];
  });
  return mixed;
}

const LOG_SPACING = Math.log(POINTS[2] / POINTS[1]);

/** A table's values at every hazard times a factor, by a cubic in the logarithm with a continuous slope. */
export function atScaledHazards(values: Float64Array, factor: number): Float64Array {
  if (factor === 0) return values.map(() => 0);
  const shift = Math.log(factor) / LOG_SPACING;
  const whole = Math.floor(shift);
  const t = shift - whole;
  // Below the first point a loss is in proportion to the hazard.
  const at = (point: number) =>
    point < 1 ? values[1] * Math.exp((point - 1) * LOG_SPACING) : values[Math.min(point, values.length - 1)];
  return values.map((_, point) => {
    if (point === 0) return 0;
    const a = at(point + whole - 1);
    const b = at(point + whole);
    const c = at(point + whole + 1);
    const d = at(point + whole + 2);
    return b + (t / 2) * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  });
}

export class LossTable {
  /** For the pool's strikes and lattices. Its schedule is never read here. */
  readonly engine: LossEngine;
  readonly multiples: number[];
  readonly rule: JointRecovery;
  readonly losses: Outcomes;
  readonly recoveries: Outcomes;
  private shares?: Outcomes;
  /** Neighbours share a strike, and so do tenors. */
  private readonly bases = new Memo<TrancheTable>(16);

  constructor(engine: LossEngine, multiples: number[], rule: JointRecovery) {
    this.engine = engine;
    this.multiples = multiples;
    this.rule = rule;
    if (rule === 'fixed') {
      this.losses = outcomesOf(engine.total('loss'), multiples, engine.pool.isLarge);
      this.recoveries = outcomesOf(engine.total('recovery'), multiples, engine.pool.isLarge);
    } else {
      const { amounts, byPoint } = this.defaulted;
      this.losses = { byPoint, amounts: amounts.map((share) => share - recoveredBy(share)) };
      this.recoveries = { byPoint, amounts: amounts.map(recoveredBy) };
    }
  }

  scaled(factor: number): LossTable {
    return new LossTable(
      this.engine,
      this.multiples.map((multiple) => multiple * factor),
      this.rule,
    );
  }

  /** The share of the surviving notional that has defaulted. */
  get defaulted(): Outcomes {
    return (this.shares ??= outcomesOf(this.engine.total('notional'), this.multiples, this.engine.pool.isLarge));
  }

  /** By point: the base tranche's expected loss, and that with the recoveries that have amortised it from the top. */
  base(strike: number): TrancheTable {
    return this.bases.get(String(strike), () => {
      const cap = this.engine.currentStrike(strike);
      const lost = tabulated(this.losses, (loss) => Math.min(loss, cap));
      const amortised = tabulated(this.recoveries, (recovered) => clamp(recovered - (1 - cap), 0, cap));
      return { lost, retired: lost.map((loss, point) => loss + amortised[point]) };
    });
  }

  tranche({ attach, detach }: Strikes): TrancheTable {
    const [lower, upper] = [this.base(attach), this.base(detach)];
    const width = this.engine.currentStrike(detach) - this.engine.currentStrike(attach);
    const share = (part: keyof TrancheTable) =>
      upper[part].map((amount, point) => Math.max(amount - lower[part][point], 0) / width);
    return { lost: share('lost'), retired: share('retired') };
  }
}
