// Turns defaults into tranche losses. Legs are linear, so paths are added up by date and a replicate is priced once.
import { ascending, sum } from '../math/arrays.ts';
import { PAIR } from './kernel/kernel.ts';
import type { Child } from './plan.ts';

/** A rising amount, and what it has added to each layer between strikes at each date. */
class Layers {
  readonly byLayer: Float64Array;
  level = 0;
  private layer = 0;
  private readonly tops: Float64Array;
  private readonly dates: number;
  private readonly path: Float64Array;

  constructor(tops: number[], dates: number) {
    this.tops = Float64Array.from(tops);
    this.dates = dates;
    this.path = new Float64Array(dates);
    this.byLayer = new Float64Array(tops.length * dates);
  }

  restart(): void {
    this.level = 0;
    this.layer = 0;
  }

  raise(amount: number, date: number, weight: number): void {
    const { tops, byLayer, dates } = this;
    const target = this.level + amount;
    let { level, layer } = this;
    for (; layer < tops.length; layer++) {
      const top = tops[layer];
      byLayer[layer * dates + date] += weight * ((target < top ? target : top) - level);
      if (target < top) break;
      level = top;
    }
    this.layer = layer;
    this.level = target;
  }

  /** `cappedAt` gives the weighted sum over some paths of their amount by a date, up to a layer's top. */
  addCapped(cappedAt: (layer: number, date: number) => number): void {
    const { tops, byLayer, dates } = this;
    for (let layer = 0; layer < tops.length; layer++)
      for (let date = 0, before = 0; date < dates; date++) {
        const inLayer = cappedAt(layer, date) - (layer > 0 ? cappedAt(layer - 1, date) : 0);
        byLayer[layer * dates + date] += inLayer - before;
        before = inLayer;
      }
  }

  /** The cumulative amount by date between two of the strikes. It is overwritten by the next. */
  between(low: number, high: number): Float64Array {
    const { tops, byLayer, dates } = this;
    const path = this.path.fill(0);
    for (let layer = 0; layer < tops.length; layer++) {
      if (tops[layer] <= low || tops[layer] > high) continue;
      for (let date = 0, total = 0; date < dates; date++) {
        total += byLayer[layer * dates + date];
        path[date] += total;
      }
    }
    return path;
  }
}

export class Ledger {
  /** Rising. */
  readonly strikes: number[];
  private readonly dates: number;
  private readonly losses: Layers;
  /** Recoveries eat in from the top. */
  private readonly recoveries: Layers;

  constructor(strikes: number[], dates: number) {
    this.strikes = ascending(strikes);
    this.dates = dates;
    this.losses = new Layers(this.strikes, dates);
    this.recoveries = new Layers(this.strikes.map((strike) => 1 - strike).reverse(), dates);
  }

  get loss(): number {
    return this.losses.level;
  }

  startPath(): void {
    this.losses.restart();
    this.recoveries.restart();
  }

  /** A path's dates must come in order. */
  add(loss: number, recovered: number, date: number, weight: number): void {
    this.losses.raise(loss, date, weight);
    if (recovered > 0) this.recoveries.raise(recovered, date, weight);
  }

  /** Adds many paths at once. By strike and date: their loss up to the strike, and their recovery down to it from the top. */
  addCapped(sums: Float64Array): void {
    const { strikes, dates } = this;
    this.losses.addCapped((layer, date) => sums[(layer * dates + date) * PAIR]);
    this.recoveries.addCapped((layer, date) => sums[((strikes.length - 1 - layer) * dates + date) * PAIR + 1]);
  }

  /** A tranche's weighted losses and retired notional by date, per unit of its width. They are overwritten by the next. */
  pathsOf(attach: number, detach: number): { lost: Float64Array; retired: Float64Array } {
    const lost = this.losses.between(attach, detach);
    const retired = this.recoveries.between(1 - detach, 1 - attach);
    for (let date = 0; date < lost.length; date++) {
      lost[date] /= detach - attach;
      retired[date] = lost[date] + retired[date] / (detach - attach);
    }
    return { lost, retired };
  }

  clear(): void {
    this.losses.byLayer.fill(0);
    this.recoveries.byLayer.fill(0);
  }
}

/** The children of a CDO-squared: Hull and White (2006), section VIII. Amounts are in one name's notional. */
export class Children {
  /** Every name's children in one list, and where each name's begin. */
  private readonly children: Int32Array;
  private readonly starts: Int32Array;
  private readonly floors: Float64Array;
  private readonly widths: Float64Array;
  private readonly losses: Float64Array;
  private readonly perTotal: number;

  constructor(children: Child[], names: number) {
    const lists = Array.from({ length: names }, (): number[] => []);
    children.forEach(({ members }, child) => members.forEach((name) => lists[name].push(child)));
    this.children = Int32Array.from(lists.flat());
    this.starts = new Int32Array(names + 1);
    lists.forEach((list, name) => (this.starts[name + 1] = this.starts[name] + list.length));
    this.floors = Float64Array.from(children, ({ members, attach }) => members.length * attach);
    this.widths = Float64Array.from(children, ({ members, attach, detach }) => members.length * (detach - attach));
    this.losses = new Float64Array(children.length);
    this.perTotal = 1 / sum(this.widths);
  }

  startPath(): void {
    for (let child = 0; child < this.losses.length; child++) this.losses[child] = -this.floors[child];
  }

  /** What a name's loss costs the parent, as a fraction of its notional. */
  parentLoss(name: number, loss: number): number {
    const { losses, widths, children, starts } = this;
    let total = 0;
    for (let i = starts[name], end = starts[name + 1]; i < end; i++) {
      const child = children[i];
      const before = losses[child];
      const after = (losses[child] = before + loss);
      const width = widths[child];
      if (after > 0 && before < width) total += (after < width ? after : width) - (before > 0 ? before : 0);
    }
    return total * this.perTotal;
  }
}
