// A CDS panel made ready for the premium: its days, its losses given default, and the changes in its triggers.
import { type Assumptions, DEFAULT_RATE, quotingRecovery } from '../../market/assumptions.ts';
import { cumulativeRate } from '../../market/curve.ts';
import { discountCurve } from '../../market/discount.ts';
import { assumption, type Remark } from '../../market/remarks.ts';
import { tenorYears } from '../../market/tenor.ts';
import { percentText } from '../../market/units.ts';
import { clamp, extent } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { hodrickPrescott } from '../../math/hodrickPrescott.ts';
import { memoised } from '../../math/memo.ts';
import { mean, present } from '../../math/statistics.ts';
import { calendarOf, cleanedAsKnown, type DatedPanel } from '../../series/clean.ts';
import { type Estimator, type FlatCds, triggerOf } from './triggers.ts';

export interface PanelOptions extends Assumptions {
  /** The count of daily changes in a correlation; 126 unless given. */
  window?: number;
  estimator?: Estimator;
  /** Of the panel's spreads; 5Y unless given. */
  spreadTenor?: string;
  /** In place of the fixed recovery. Its mean across names is smoothed over the days up to each. */
  lossData?: { panel: DatedPanel; holds: 'losses' | 'recoveries' };
  /** Leaves out weekends, holidays, stale runs and spikes, as DECO does. */
  clean?: boolean;
}

export interface CreditPanel {
  dates: string[];
  names: string[];
  /** By name: its spreads by day, as they were known on a day. NaN where there is none. */
  spreadsKnownOn: ((day: number) => Float64Array)[];
  /** By day. */
  losses: Float64Array;
  cds: FlatCds;
  /** By day, the distances to default that those spreads give. Only the days from `from` to `to` are sure to be there. */
  distancesOf(spreads: Float64Array, estimator: Estimator, from: number, to: number): Float64Array;
  window: number;
  remarks: Remark[];
}

export const USUAL_WINDOW = 126;
export const SPREAD_TENOR = '5Y';
const MOST_NAMES = 500;
const SHORTEST_WINDOW = 20;
/** Section 4 of the paper. */
const SMOOTHNESS = 64_000;

function lossesOn(dates: string[], { lossData, recovery }: PanelOptions, remarks: Remark[]): Float64Array {
  if (!lossData) {
    if (recovery === 'hamilton')
      remarks.push(assumption('fixed-recovery', 'The premium takes a fixed recovery, so 40% stands in for hamilton.'));
    return new Float64Array(dates.length).fill(1 - quotingRecovery(recovery));
  }
  const { panel, holds } = lossData;
  const rows = new Map(panel.dates.map((date, row) => [date, row]));
  const means = dates.map((date) => mean(panel.series.map(({ values }) => values[rows.get(date) ?? -1] ?? NaN)));
  const known = present(means);
  demand(known.length >= 2, `The ${holds} need at least two of the panel's dates, and have ${known.length}.`);
  const scale = mean(known) > 1 ? 0.01 : 1;
  const [first, last] = [means.findIndex(Number.isFinite), means.findLastIndex(Number.isFinite)];
  const trend = hodrickPrescott(means.slice(first, last + 1), SMOOTHNESS).map((value) =>
    holds === 'losses' ? scale * value : 1 - scale * value,
  );
  const { low, high } = extent(trend);
  const range = `from ${percentText(low, 1)} to ${percentText(high, 1)}`;
  demand(low >= 0.05 && high <= 1, `The ${holds} give a loss given default ${range}. It must lie from 5% to 100%.`);
  remarks.push(
    assumption(
      'loss-data',
      `The ${holds} are read as ${scale === 1 ? 'decimals' : 'percent'}. Smoothed, the loss given default runs ${range}` +
        (first > 0 || last < dates.length - 1 ? `, and is held flat outside ${dates[first]} to ${dates[last]}.` : '.'),
    ),
  );
  return Float64Array.from(dates, (_, day) => trend[clamp(day, first, last) - first]);
}

/** Windows overlap, so each distance is kept. It depends on its own day's spread and loss alone. */
function distanceKeeper(losses: Float64Array, cds: FlatCds): CreditPanel['distancesOf'] {
  const keptBy = memoised((estimator: Estimator) => ({
    trigger: triggerOf(cds, estimator),
    kept: memoised(({ length }: Float64Array) => new Float64Array(length).fill(NaN), new WeakMap()),
  }));
  return (spreads, estimator, from, to) => {
    const { trigger, kept } = keptBy(estimator);
    const distances = kept(spreads);
    for (let day = from; day <= to; day++)
      if (Number.isNaN(distances[day])) distances[day] = trigger(spreads[day] / losses[day]);
    return distances;
  };
}

export function creditPanelOf(panel: DatedPanel, options: PanelOptions): CreditPanel {
  const { window = USUAL_WINDOW, spreadTenor = SPREAD_TENOR, rates = DEFAULT_RATE, clean } = options;
  const count = panel.series.length;
  demand(
    Number.isInteger(window) && window >= SHORTEST_WINDOW,
    `The window must be a whole number of at least ${SHORTEST_WINDOW} days.`,
  );
  demand(count >= 2 && count <= MOST_NAMES, `The panel needs from 2 to ${MOST_NAMES} names, and has ${count}.`);
  demand(panel.dates.length > 0, 'The panel needs a column of dates.');
  const cleaning = { kind: 'cds', asIs: !clean } as const;
  const calendar = calendarOf(panel, cleaning);
  const dates = calendar.rows.map((row) => panel.dates[row]);
  demand(
    dates.length > window,
    `The panel is too short. A window of ${window} changes needs ${window + 1} days of spreads, and the panel has ${dates.length}. Load more history, or shorten the window.`,
  );
  const [years, remarks] = [tenorYears(spreadTenor), [...calendar.remarks]];
  const losses = lossesOn(dates, options, remarks);
  const cds = { years, rate: cumulativeRate(discountCurve(rates), years) / years };
  return {
    dates,
    names: panel.series.map(({ name }) => name),
    spreadsKnownOn: panel.series.map(({ values }) => cleanedAsKnown(values, calendar, cleaning)),
    losses,
    cds,
    distancesOf: distanceKeeper(losses, cds),
    window,
    remarks,
  };
}

/** By name, the changes into each day from `from` to `to`, both included, as they were known on `to`. */
export function triggerChanges(
  { spreadsKnownOn, distancesOf }: CreditPanel,
  estimator: Estimator,
  from: number,
  to: number,
): Float64Array[] {
  return spreadsKnownOn.map((knownOn) => {
    const distances = distancesOf(knownOn(to), estimator, from - 1, to);
    const changes = new Float64Array(to + 1 - from);
    for (let day = from; day <= to; day++) changes[day - from] = distances[day] - distances[day - 1];
    return changes;
  });
}
