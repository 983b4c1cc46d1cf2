// Cohorts of equity default swaps, and what became of each firm in them: Jobst and de Servigny (2005), section 3.3.
import type { Firm } from '../../market/records.ts';
import { assumption, doubt, type Remark } from '../../market/remarks.ts';
import { counted, someOf, toPercent } from '../../market/units.ts';
import { tabulate, unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { present, quantile } from '../../math/statistics.ts';
import type { DatedPanel } from '../../series/clean.ts';
import { checkGroupCount, type EventCounts } from '../counts.ts';
import { monthlyPrices, monthOf, monthText, trailingVolatility } from './months.ts';

export const FREQUENCIES = ['year', 'quarter', 'month'] as const;
export const SUBSETS = ['all', 'investment-grade', 'speculative', 'low-volatility', 'high-volatility'] as const;
/** What a firm counts as when its prices end before the horizon and above the barrier. */
export const VANISHINGS = ['survivor', 'dropped', 'event'] as const;

export interface EquityData {
  prices: DatedPanel;
  /** In place of any lows that came with the prices. */
  lows?: DatedPanel;
  firms?: Firm[];
}

export interface CohortOptions {
  /** In years; 1 unless given. */
  horizon?: number;
  frequency?: (typeof FREQUENCIES)[number];
  subset?: (typeof SUBSETS)[number];
  vanished?: (typeof VANISHINGS)[number];
  excludeNames?: string[];
}

/** One firm in one cohort. */
export interface Fate {
  group: number;
  /** Its lowest price within the horizon, over its price at the start. */
  low: number;
  hasVanished: boolean;
  hasDefaulted: boolean;
}

export interface EquityCohorts {
  groups: string[];
  periods: string[];
  span: number;
  vanished: (typeof VANISHINGS)[number];
  /** Makes a cohort's fates on demand, since all of them together can run to millions. */
  fatesIn(period: number): Fate[];
  remarks: Remark[];
}

const MONTHS_APART = { year: 12, quarter: 3, month: 1 };
const INVESTMENT_GRADE = /^(a{1,3}|bbb|baa)(?![a-z])|^(ig|investment)/i;
const SPECULATIVE = /^(bb?|ba|c{1,3}|caa?)(?![a-z])|^(nig|hy|high yield|speculative|non)/i;
const GRADES: Partial<Record<(typeof SUBSETS)[number], RegExp>> = {
  'investment-grade': INVESTMENT_GRADE,
  speculative: SPECULATIVE,
};

function withLows({ prices, lows }: EquityData, remarks: Remark[]): DatedPanel['series'] {
  if (!lows) return prices.series;
  const rows = new Map(lows.dates.map((date, row) => [date, row]));
  const byName = new Map(lows.series.map(({ name, values }) => [name, values]));
  const matched = prices.series.filter(({ name }) => byName.has(name)).length;
  demand(
    matched > 0 && prices.dates.some((date) => rows.has(date)),
    'The lows share no name or no date with the prices.',
  );
  if (matched < prices.series.length)
    remarks.push(doubt('lows-lack-names', `The lows lack ${counted(prices.series.length - matched, 'name')}.`));
  return prices.series.map((own) => {
    const values = byName.get(own.name);
    return values
      ? { ...own, lows: Float64Array.from(prices.dates, (date) => values[rows.get(date) ?? -1] ?? NaN) }
      : own;
  });
}

function membersOf(data: EquityData, { subset = 'all', excludeNames = [] }: CohortOptions, remarks: Remark[]) {
  const firms = new Map(data.firms?.map((firm) => [firm.name, firm]));
  const all = withLows(data, remarks).map((series) => ({ series, firm: firms.get(series.name) }));
  const unknown = excludeNames.filter((name) => !all.some(({ series }) => series.name === name));
  if (unknown.length > 0)
    remarks.push(doubt('unknown-excluded-names', `Not among the prices, so not left out of them: ${someOf(unknown)}.`));
  const wanted = all.filter(({ series }) => !excludeNames.includes(series.name));
  const unlisted = data.firms ? wanted.filter(({ firm }) => !firm).map(({ series }) => series.name) : [];
  demand(!data.firms || unlisted.length < wanted.length, 'The list of firms has none of the names in the prices.');
  if (unlisted.length > 0)
    remarks.push(doubt('unlisted-firms', `Left out, as not in the list of firms: ${someOf(unlisted)}.`));
  const grade = GRADES[subset];
  const kept = wanted.filter(({ firm }) => (firm || !data.firms) && (!grade || grade.test(firm?.rating ?? '')));
  demand(
    kept.length > 0,
    grade ? `No firm is rated ${subset}. Ratings come from a list of firms.` : 'Every name is left out.',
  );
  const isGrouped = kept.some(({ firm }) => firm?.group);
  if (!isGrouped) remarks.push(assumption('one-group', 'The names have no groups, so they form one.'));
  if (!kept.some(({ series }) => series.lows))
    remarks.push(assumption('no-lows', 'There are no lows, so a barrier is tested on the prices alone.'));
  return kept.map((member) => ({ ...member, group: member.firm?.group ?? (isGrouped ? 'Other' : 'All') }));
}

/** A cohort forms at a month's end, of the firms that have a price in that month and have not defaulted. */
export function equityCohorts(data: EquityData, options: CohortOptions = {}): EquityCohorts {
  const { horizon = 1, frequency = 'year', subset = 'all', vanished = 'survivor' } = options;
  const { dates } = data.prices;
  demand(Number.isInteger(horizon) && horizon >= 1, 'The horizon must be a whole number of years.');
  demand(dates.length > 0, 'The prices need a column of dates.');
  demand(data.prices.series.length > 1, 'A correlation needs the prices of at least two names.');
  const first = monthOf(dates[0]);
  const months = Int32Array.from(dates, (date) => monthOf(date) - first);
  const [apart, length] = [MONTHS_APART[frequency], 12 * horizon];
  const starts = tabulate(Math.max(months[months.length - 1] + 1 - length, 0), Number).filter(
    (month) => (first + month + 1) % apart === 0,
  );
  demand(
    starts.length >= 2,
    `Prices from ${dates[0]} to ${dates.at(-1)} give ${counted(starts.length, 'cohort')} of ${counted(horizon, 'year')}, and two are needed. ${starts.length > 0 ? 'Form cohorts more often, or load' : 'Load'} a longer history${horizon > 1 ? ', or shorten the horizon' : ''}.`,
  );

  const remarks: Remark[] = [];
  const listed = membersOf(data, options, remarks);
  const groups = unique(listed.map(({ group }) => group));
  checkGroupCount(groups.length);
  const members = listed.map(({ series, firm, group }) => ({
    ...monthlyPrices(series, months),
    group: groups.indexOf(group),
    defaultMonth: firm?.defaultDate ? monthOf(firm.defaultDate) - first : Infinity,
  }));

  const fatesIn = (period: number): Fate[] => {
    const start = starts[period];
    let alive = members.filter(({ closes, defaultMonth }) => closes[start] > 0 && defaultMonth > start);
    if (subset.endsWith('volatility')) {
      const volatilities = alive.map((member) => trailingVolatility(member, start));
      const median = quantile(
        present(volatilities).sort((a, b) => a - b),
        0.5,
      );
      alive = alive.filter((_, i) =>
        subset === 'high-volatility' ? volatilities[i] > median : volatilities[i] <= median,
      );
    }
    return alive.map(({ group, closes, lows, last, defaultMonth }) => {
      let low = Infinity;
      for (let month = start + 1; month <= start + length; month++) low = Math.min(low, lows[month]);
      return {
        group,
        low: low / closes[start],
        hasVanished: last < start + length,
        hasDefaulted: defaultMonth <= start + length,
      };
    });
  };
  return {
    groups,
    periods: starts.map((start) => monthText(first + start)),
    span: length / apart,
    vanished,
    fatesIn,
    remarks,
  };
}

/** Undefined for a firm that is dropped. The margin lets a price of exactly the barrier count. */
export function hasEvent(
  { low, hasVanished }: Fate,
  barrier: number,
  { vanished }: EquityCohorts,
): boolean | undefined {
  if (low <= barrier + 1e-12) return true;
  return hasVanished ? { survivor: false, dropped: undefined, event: true }[vanished] : false;
}

/** Counts for several tests of a firm, in one pass. */
export function countsUnder(cohorts: EquityCohorts, tests: ((fate: Fate) => boolean | undefined)[]): EventCounts[] {
  const { groups, periods, span } = cohorts;
  const all = tests.map(() =>
    groups.map((name) => ({ name, obligors: periods.map(() => 0), events: periods.map(() => 0) })),
  );
  periods.forEach((_, period) => {
    const fates = cohorts.fatesIn(period);
    tests.forEach((test, i) => {
      for (const fate of fates) {
        const outcome = test(fate);
        if (outcome !== undefined) all[i][fate.group].obligors[period]++;
        if (outcome) all[i][fate.group].events[period]++;
      }
    });
  });
  return all.map((own) => ({ periods, groups: own, span }));
}

export function checkBarrier(barrier: number): void {
  demand(
    barrier > 0 && barrier <= 1,
    `A barrier must be above 0% and at most 100% of the starting price, not ${toPercent(barrier)}%.`,
  );
}
