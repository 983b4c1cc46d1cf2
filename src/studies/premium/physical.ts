// Physical correlations of a CDS panel: Tarashev and Zhu (2008), equation 5 and table 1.
import type { NamedMatrix } from '../../market/records.ts';
import type { Remark } from '../../market/remarks.ts';
import { clamp, tabulate } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { innerProducts } from '../../math/innerProducts.ts';
import { mean, type Summary, summaryOf } from '../../math/statistics.ts';
import type { DatedPanel } from '../../series/clean.ts';
import { type CreditPanel, creditPanelOf, type PanelOptions, triggerChanges } from './creditPanel.ts';
import { type Estimator, ESTIMATORS, yearlyProbability } from './triggers.ts';

const SUMS = 6;

/** Writes the correlation over each window, from the days that both series have. NaN if those are under half of it, or one does not move. */
function rollingCorrelation(
  left: Float64Array,
  right: Float64Array,
  window: number,
  sums: Float64Array,
  into: Float64Array,
): void {
  // Differences of running totals are exactly zero over a flat stretch, where adding and subtracting would leave noise.
  let [count, x, y, xx, yy, xy] = [0, 0, 0, 0, 0, 0];
  for (let day = 0; day < left.length; day++) {
    const a = left[day];
    const b = right[day];
    if (!Number.isNaN(a + b)) {
      count++;
      x += a;
      y += b;
      xx += a * a;
      yy += b * b;
      xy += a * b;
    }
    const first = day + 1 - window;
    if (day + 1 + window <= left.length) {
      const at = SUMS * (day + 1);
      sums[at] = count;
      sums[at + 1] = x;
      sums[at + 2] = y;
      sums[at + 3] = xx;
      sums[at + 4] = yy;
      sums[at + 5] = xy;
    }
    if (first < 0) continue;
    const at = SUMS * first;
    const n = count - sums[at];
    const dx = x - sums[at + 1];
    const dy = y - sums[at + 2];
    const spread = (xx - sums[at + 3] - (dx * dx) / n) * (yy - sums[at + 4] - (dy * dy) / n);
    const value = (xy - sums[at + 5] - (dx * dy) / n) / Math.sqrt(spread);
    into[first] = 2 * n >= window && spread > 0 ? clamp(value, -1, 1) : NaN;
  }
}

interface KnownName {
  /** Each day's spread, as it was known on that day. */
  spreads: Float64Array;
  /** The days on which that was not what later days showed. */
  revisedDays: number[];
}

function knownNames({ dates, window, spreadsKnownOn }: CreditPanel): KnownName[] {
  return spreadsKnownOn.map((knownOn) => {
    const final = knownOn(dates.length - 1);
    const spreads = final.map((_, day) => knownOn(day)[day]);
    const revisedDays = [...dates.keys()].filter((day) => day >= window && !Object.is(spreads[day], final[day]));
    return { spreads, revisedDays };
  });
}

/** Visits each pair with its correlations on the days that have a window. A name counts only on days when it is quoted. */
function forEachPair(
  panel: CreditPanel,
  names: KnownName[],
  estimator: Estimator,
  visit: (correlations: Float64Array) => void,
): void {
  const { window, dates } = panel;
  const changes = triggerChanges(panel, estimator, 1, dates.length - 1);
  const revisedWindows = names.map(({ revisedDays }, i) => {
    const alone = { ...panel, spreadsKnownOn: [panel.spreadsKnownOn[i]] };
    return new Map(revisedDays.map((day) => [day, triggerChanges(alone, estimator, day + 1 - window, day)[0]]));
  });
  const windowOn = (i: number, day: number) => revisedWindows[i].get(day) ?? changes[i].subarray(day - window, day);
  const correlations = new Float64Array(dates.length - window);
  const sums = new Float64Array(SUMS * correlations.length);
  names.forEach((left, i) => {
    for (let j = 0; j < i; j++) {
      const right = names[j];
      rollingCorrelation(changes[i], changes[j], window, sums, correlations);
      for (const day of [...left.revisedDays, ...right.revisedDays])
        rollingCorrelation(windowOn(i, day), windowOn(j, day), window, sums, correlations.subarray(day - window));
      for (let day = window; day < dates.length; day++)
        if (Number.isNaN(left.spreads[day] + right.spreads[day])) correlations[day - window] = NaN;
      visit(correlations);
    }
  });
}

export interface DayMatrix extends NamedMatrix {
  spreads: number[];
  meanCorrelation: number;
  /** Pairs that share too few days, and take the mean. */
  filledPairs: number;
}

/** Centred and of length 1, so that a correlation is a dot product. Undefined for a series with a gap or no spread. */
function standardised(values: Float64Array): Float64Array | undefined {
  let total = 0;
  for (let day = 0; day < values.length; day++) total += values[day];
  const scores = new Float64Array(values.length);
  let squares = 0;
  for (let day = 0; day < values.length; day++) {
    scores[day] = values[day] - total / values.length;
    squares += scores[day] * scores[day];
  }
  const length = Math.sqrt(squares);
  for (let day = 0; day < values.length; day++) scores[day] /= length;
  return length > 0 ? scores : undefined;
}

/** Over the names that are quoted on the day and have moved in its window. */
export function matrixOn(panel: CreditPanel, day: number, estimator: Estimator = 'probit'): DayMatrix {
  const changes = triggerChanges(panel, estimator, day + 1 - panel.window, day);
  const scores = changes.map(standardised);
  const products = innerProducts(scores.map((own, i) => own ?? changes[i]));
  const [sums, one] = [new Float64Array(SUMS), new Float64Array(1)];
  const correlationOf = (i: number, j: number) => {
    if (scores[i] && scores[j]) return clamp(products[i * scores.length + j], -1, 1);
    rollingCorrelation(changes[i], changes[j], panel.window, sums, one);
    return one[0];
  };
  const spreads = panel.spreadsKnownOn.map((knownOn) => knownOn(day)[day]);
  const kept = [...changes.keys()].filter((i) => !Number.isNaN(spreads[i] + correlationOf(i, i)));
  const pairs = new Float64Array((kept.length * (kept.length - 1)) / 2);
  for (let i = 1, at = 0; i < kept.length; i++)
    for (let j = 0; j < i; j++) pairs[at++] = correlationOf(kept[i], kept[j]);
  const meanCorrelation = mean(pairs);
  demand(
    !Number.isNaN(meanCorrelation),
    `No two names can be correlated on ${panel.dates[day]}. Each needs a spread on that day and on half the days of the window, and must not be constant.`,
  );
  const rows = kept.map(() => new Array<number>(kept.length).fill(1));
  let filledPairs = 0;
  for (let i = 1, at = 0; i < kept.length; i++)
    for (let j = 0; j < i; j++, at++) {
      const isMissing = Number.isNaN(pairs[at]);
      if (isMissing) filledPairs++;
      rows[i][j] = rows[j][i] = isMissing ? meanCorrelation : pairs[at];
    }
  return {
    names: kept.map((i) => panel.names[i]),
    rows,
    spreads: kept.map((i) => spreads[i]),
    meanCorrelation,
    filledPairs,
  };
}

/** Of the daily means across names or pairs, and of each one's mean through time. */
export interface TwoWaySummary {
  daily: number[];
  acrossDays: Summary;
  acrossNames: Summary;
}

function twoWay(days: number, forEach: (visit: (values: Float64Array) => void) => void): TwoWaySummary {
  const [totals, counts] = tabulate(2, () => new Float64Array(days));
  const means: number[] = [];
  forEach((values) => {
    let [total, count] = [0, 0];
    for (let day = 0; day < days; day++) {
      if (Number.isNaN(values[day])) continue;
      totals[day] += values[day];
      counts[day]++;
      total += values[day];
      count++;
    }
    means.push(total / count);
  });
  const daily = Array.from(totals, (total, day) => total / counts[day]);
  return { daily, acrossDays: summaryOf(daily), acrossNames: summaryOf(means) };
}

export interface PhysicalSummary {
  /** Those with a full window behind them. */
  dates: string[];
  losses: Summary;
  probabilities: TwoWaySummary;
  correlations: (TwoWaySummary & { estimator: Estimator })[];
  remarks: Remark[];
}

export function physicalSummary(given: DatedPanel, options: PanelOptions): PhysicalSummary {
  const panel = creditPanelOf(given, options);
  const { window } = panel;
  const names = knownNames(panel);
  const [dates, losses] = [panel.dates.slice(window), panel.losses.slice(window)];
  const probability = yearlyProbability(panel.cds).of;
  return {
    dates,
    losses: summaryOf(losses),
    probabilities: twoWay(dates.length, (visit) =>
      names.forEach(({ spreads }) =>
        visit(spreads.slice(window).map((spread, day) => probability(spread / losses[day]))),
      ),
    ),
    correlations: ESTIMATORS.map((estimator) => ({
      estimator,
      ...twoWay(dates.length, (visit) => forEachPair(panel, names, estimator, visit)),
    })),
    remarks: panel.remarks,
  };
}
