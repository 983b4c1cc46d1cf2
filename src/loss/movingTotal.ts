import type { Pool } from '../market/pool.ts';
import { clamp, extent, type Numbers } from '../math/arrays.ts';
import { equalNameCaps } from './gradedEqualNames.ts';
import { type Band, commonUnit } from './lattice.ts';
import type { Outlook } from './scenarios.ts';
import { canReach, capsOf, negligibleIn } from './total.ts';

// The pool's loss where each name's loss given default differs from one scenario and date to the next, so that no one
// lattice fits. Each case gets its own, from its mean loss. A name's loss is spread over the three nearest steps with
// the weights of quadratic interpolation, which keep its mean and variance exactly, though one of them is negative.
// Losses that come in fixed grades keep one lattice, which is exact where they share a unit.

/** Steps to a mean loss. A few names make a lumpy total, which needs more. */
const stepsPerLoss = (names: number): number => clamp(Math.ceil(8000 / names ** 2), 2, 128);
/** In calm states losses given default all but vanish, and a lattice that followed them would have no end. */
const LEAST_LOSS = 0.05;
/** Steps to a name's whole notional, at the most, for a unit that fits graded losses exactly. High yield's need ten. */
const MOST_EXACT_STEPS = 10;

export class MovingTotal {
  private readonly pool: Pool;
  private readonly names: number[];
  private readonly largestWeight: number;
  private negligible = negligibleIn(1);
  private unit = 0;
  /** The most steps that the total, and one name's whole notional, can take. */
  private readonly size: number;
  private readonly widestName: number;
  private bands: Band[] = [];
  private room?: Float64Array;
  private steps?: Float64Array;
  private gradedUnit?: number;

  constructor(pool: Pool) {
    this.pool = pool;
    this.names = pool.credits.flatMap(({ count }, credit) => new Array<number>(count).fill(credit));
    this.largestWeight = extent(pool.credits.map(({ weight }) => weight)).high;
    const finest = (this.names.length * stepsPerLoss(this.names.length)) / LEAST_LOSS;
    this.widestName = Math.ceil(this.largestWeight * finest) + 2;
    this.size = Math.ceil(finest) + 2 * this.names.length + this.widestName;
  }

  weigh(weight: number): void {
    this.negligible = negligibleIn(weight);
  }

  /** Returns the mean loss, and sets the lattice for the outlook. */
  private prepare({ probabilities, losses, grades }: Outlook): number {
    const { credits } = this.pool;
    let mean = 0;
    let defaults = 0;
    for (let i = 0; i < credits.length; i++) {
      defaults += credits[i].count * probabilities[i];
      mean += credits[i].count * probabilities[i] * credits[i].weight * losses[i];
    }
    const names = this.names.length;
    this.unit = grades
      ? (this.gradedUnit ??= this.unitOfGrades(grades))
      : Math.max(defaults > 0 ? mean / defaults : 0, LEAST_LOSS / names) / stepsPerLoss(names);
    return mean;
  }

  private unitOfGrades(grades: Outlook[]): number {
    const names = this.names.length;
    const amounts = grades.flatMap(({ losses }) => this.pool.credits.map(({ weight }, i) => weight * losses[i]));
    const inexact = 1 / (3 * names * stepsPerLoss(names));
    return commonUnit(amounts, Math.min(1 / (MOST_EXACT_STEPS * names), inexact)) ?? inexact;
  }

  private straddles(level: number, mean: number): boolean {
    return !this.pool.isLarge && level < 1 && canReach(level, mean, this.largestWeight, Math.log(this.negligible));
  }

  /** Adds a name to a distribution, as far as the step `top`. */
  private add(from: Band, to: Band, outlook: Outlook, credit: number, top: number): void {
    const { weight } = this.pool.credits[credit];
    const { grades } = outlook;
    const source = from.mass;
    const { mass } = to;
    const survives = 1 - outlook.probabilities[credit];
    const widest = Math.max(Math.round((weight * (grades?.at(-1) ?? outlook).losses[credit]) / this.unit), 1);
    let first = from.first;
    let last = first > from.last ? from.last : Math.min(from.last + widest + 1, top);
    for (let j = first; j <= from.last; j++) mass[j] = survives * source[j];
    for (let j = from.last + 1; j <= last; j++) mass[j] = 0;
    for (let grade = 0; grade < (grades?.length ?? 1); grade++) {
      const { probabilities, losses } = grades?.[grade] ?? outlook;
      const probability = probabilities[credit];
      const position = (weight * losses[credit]) / this.unit;
      const step = Math.max(Math.round(position), 1);
      const offset = position - step;
      if (Math.abs(offset) < 1e-9) {
        const end = Math.min(from.last, last - step);
        for (let k = first; k <= end; k++) mass[k + step] += probability * source[k];
        continue;
      }
      const short = (probability * offset * (offset - 1)) / 2;
      const long = (probability * offset * (offset + 1)) / 2;
      const level = probability - short - long;
      let back1 = 0;
      let back2 = 0;
      for (let j = first + step - 1, k = first; j <= last; j++, k++) {
        const here = k <= from.last ? source[k] : 0;
        mass[j] += short * here + level * back1 + long * back2;
        back2 = back1;
        back1 = here;
      }
    }
    while (first <= last && Math.abs(mass[first]) < this.negligible) first++;
    while (last > first && Math.abs(mass[last]) < this.negligible) last--;
    to.first = first;
    to.last = last;
  }

  /** The distribution up to a cap. With `keepsAll`, `bands[i]` is then the one before name i. */
  private build(outlook: Outlook, cap: number, keepsAll = false): Band {
    const { names, bands } = this;
    const kept = keepsAll ? names.length + 1 : 2;
    const top = Math.min(Math.floor(cap / this.unit), this.size);
    while (bands.length < kept) bands.push({ mass: new Float64Array(this.size + 1), first: 0, last: 0 });
    bands[0].mass[0] = 1;
    bands[0].first = bands[0].last = 0;
    for (let i = 0; i < names.length; i++) this.add(bands[i % kept], bands[(i + 1) % kept], outlook, names[i], top);
    return bands[names.length % kept];
  }

  /** Writes E[min(total, cap)] for each of the rising caps, and returns the mean. */
  cappedMeans(outlook: Outlook, caps: Numbers, into: Float64Array): number {
    const mean = this.prepare(outlook);
    let highest = caps.length - 1;
    for (; highest >= 0 && !this.straddles(caps[highest], mean); highest--)
      into[highest] = Math.min(mean, caps[highest]);
    if (highest < 0) return mean;
    const { credits } = this.pool;
    if (outlook.grades && credits.length === 1) {
      const steps = (this.steps ??= new Float64Array(2 * this.names.length + 3));
      equalNameCaps(credits[0], outlook.grades, caps, highest, this.negligible, steps, into);
    } else capsOf(this.build(outlook, caps[highest]), this.unit, caps, highest, into);
    return mean;
  }

  forEachOutcome(outlook: Outlook, visit: (amount: number, probability: number) => void): void {
    const mean = this.prepare(outlook);
    if (this.pool.isLarge) return visit(mean, 1);
    this.weigh(1);
    const { mass, first, last } = this.build(outlook, Infinity);
    for (let step = first; step <= last; step++) visit(step * this.unit, mass[step]);
  }

  /** Writes, for each of the other outlooks, the change in E[min(total, cap)] when one name of a credit takes it. */
  changes(outlook: Outlook, others: Outlook[], cap: number, into: Float64Array[]): void {
    const { names, bands, pool } = this;
    const mean = this.prepare(outlook);
    const meanOf = ({ probabilities, losses }: Outlook, i: number) =>
      pool.credits[i].weight * probabilities[i] * losses[i];
    const isBelow = cap >= 1 || (mean < cap - this.largestWeight && !this.straddles(cap - this.largestWeight, mean));
    const isAbove = mean > cap + this.largestWeight && !this.straddles(cap + this.largestWeight, mean);
    if (isBelow || isAbove) {
      others.forEach((other, k) =>
        pool.credits.forEach((_, i) => (into[k][i] = isBelow ? meanOf(other, i) - meanOf(outlook, i) : 0)),
      );
      return;
    }

    this.build(outlook, cap, true);
    const { unit } = this;
    const margin = Math.ceil(this.largestWeight / unit) + 2;
    // The room left under the cap, expected over the names that come later.
    const room = (this.room ??= new Float64Array(this.size + 3 * this.widestName));
    const end = Math.min(extent(bands.map(({ last }) => last)).high + margin, Math.floor(cap / unit));
    for (let j = 0; j <= end + margin; j++) room[j] = Math.max(cap - j * unit, 0);
    for (let i = names.length - 1; i >= 0; i--) {
      const credit = names[i];
      const { mass, first, last } = bands[i];
      const takenAt = ({ probabilities, losses, grades }: Outlook): ((step: number) => number) => {
        if (grades) {
          const [mild, usual, severe] = grades.map(takenAt);
          return (j) => mild(j) + usual(j) + severe(j);
        }
        const position = (pool.credits[credit].weight * losses[credit]) / unit;
        const step = Math.max(Math.round(position), 1);
        const offset = position - step;
        const [short, long] = [(offset * (offset - 1)) / 2, (offset * (offset + 1)) / 2];
        return (j: number) =>
          probabilities[credit] *
          (room[j] - short * room[j + step - 1] - (1 - short - long) * room[j + step] - long * room[j + step + 1]);
      };
      const expected = (taken: (j: number) => number) => {
        let total = 0;
        for (let j = first; j <= last; j++) total += mass[j] * taken(j);
        return total;
      };
      const own = takenAt(outlook);
      if (names[i + 1] !== credit) {
        const now = expected(own);
        others.forEach((other, k) => (into[k][credit] = expected(takenAt(other)) - now));
      }
      for (let j = 0; j <= end; j++) room[j] -= own(j);
    }
  }
}
