import { type Editions, editionsOf, type PoolEdition } from '../market/days/editions.ts';
import { byDateAndTenor, type QuoteSet, setLabel } from '../market/quotes.ts';
import type { NamedSeries } from '../market/records.ts';
import { counted, fromBp, fromPercent } from '../market/units.ts';
import { groupBy, unique } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { present, quantile } from '../math/statistics.ts';
import { checkCellCount, checkNameCount } from './limits.ts';
import type { Counts, Dataset, Measure, Panel } from './types.ts';

function datesOf(file: Editions<{ date?: string }>): Counts {
  const dates = unique(editionsOf(file).flatMap(({ date }) => date ?? [])).length;
  return dates > 0 ? { dates } : {};
}

export function countsOf(data: Dataset): Counts {
  switch (data.kind) {
    case 'quotes':
      return { sets: data.sets.length, dates: unique(data.sets.map(({ date }) => date)).length };
    case 'pool':
      return {
        names: data.others
          ? unique(editionsOf<PoolEdition>(data).flatMap(({ names }) => names.map(({ name }) => name))).length
          : data.names.length,
        ...datesOf(data),
      };
    case 'panel':
      return { names: data.panel.series.length, dates: data.panel.series[0].values.length };
    case 'cohorts':
      return {
        groups: unique(data.cohorts.map(({ group }) => group)).length,
        dates: unique(data.cohorts.map(({ year }) => year)).length,
      };
    case 'rates':
      return { points: ('quotes' in data.curve ? data.curve.quotes : data.curve.factors).length, ...datesOf(data) };
    case 'membership':
      return { groups: data.children.length, names: unique(data.children.flatMap(({ members }) => members)).length };
    case 'firms':
      return { names: data.firms.length };
    case 'trades':
      return { trades: data.trades.length };
    case 'defaults':
      return { defaults: data.defaults.length };
    case 'marks':
      return { marks: data.marks.length, trades: unique(data.marks.map(({ id }) => id)).length };
    case 'matrix':
      return { names: data.matrix.names.length };
  }
}

export const countsText = (counts: Counts): string =>
  Object.entries(counts)
    .map(([plural, count]: [string, number]) => counted(count, plural.slice(0, -1)))
    .join(', ');

/** The sets of several files or sheets in date order. A set that comes twice must be the same both times. */
export function joinQuoteSets(sets: QuoteSet[]): QuoteSet[] {
  const byLabel = new Map<string, QuoteSet>();
  for (const set of sets) {
    const earlier = byLabel.get(setLabel(set)) ?? set;
    demand(
      JSON.stringify(earlier) === JSON.stringify(set),
      `${setLabel(set)} comes twice, with different quotes. Keep one.`,
    );
    byLabel.set(setLabel(set), set);
  }
  return [...byLabel.values()].sort(byDateAndTenor);
}

/** A panel with the file that it came from. */
export interface SourcedPanel {
  source: string;
  panel: Panel;
}

/** Files of one name each always join, unless they say that they hold different things. Wider ones need names of their own. */
export function canJoinPanels(sourced: SourcedPanel[]): boolean {
  const panels = sourced.map(({ panel }) => panel);
  const names = panels.flatMap(({ series }) => series.map(({ name }) => name));
  const isOneEach = names.length === panels.length;
  const measures = unique(panels.map(({ measure }) => measure)).filter((measure) => measure || !isOneEach);
  return (
    (isOneEach || unique(names).length === names.length) &&
    measures.length <= 1 &&
    panels.every(({ dates }) => dates.length > 0)
  );
}

/** A file that did not say what it holds was kept as written. Its size tells its unit. */
function inMeasure({ values, ...series }: NamedSeries, measure?: Measure): NamedSeries {
  const size = quantile(
    present(values)
      .map(Math.abs)
      .sort((a, b) => a - b),
    0.5,
  );
  const scale =
    measure === 'spreads' && size > 0.2
      ? size > 3
        ? fromBp
        : fromPercent
      : measure === 'returns' && size > 0.1
        ? fromPercent
        : undefined;
  return { ...series, values: scale ? values.map(scale) : values };
}

/** Where names clash, as "Last" would, each takes its file's. */
function namedApart(sourced: SourcedPanel[], measure?: Measure): Panel[] {
  const counts = groupBy(
    sourced.flatMap(({ panel }) => panel.series),
    ({ name }) => name,
  );
  const stems = sourced.map(({ source }) => source.replace(/^.*[\\/]|\.\w+$/g, ''));
  const fileName = (i: number) =>
    stems.filter((stem) => stem === stems[i]).length > 1 ? `${stems[i]} (${i + 1})` : stems[i];
  return sourced.map(({ panel }, i) => ({
    ...panel,
    series: panel.series.map((series) => ({
      ...(panel.measure ? series : inMeasure(series, measure)),
      name: counts.get(series.name)?.length === 1 ? series.name : fileName(i),
    })),
  }));
}

/** One panel over every date that any of them has. */
export function joinPanels(sourced: SourcedPanel[]): Panel {
  const measure = sourced.find(({ panel }) => panel.measure)?.panel.measure;
  const panels = namedApart(sourced, measure);
  const dates = unique(panels.flatMap((panel) => panel.dates)).sort();
  const positions = new Map(dates.map((date, position) => [date, position]));
  checkNameCount('The joined panel', 'panel', panels.flatMap(({ series }) => series).length);
  checkCellCount('The joined panel', dates.length, panels.flatMap(({ series }) => series).length);
  const series = panels.flatMap((panel) =>
    panel.series.map(({ name, values, lows }) => {
      const onAllDates = (own: Float64Array) => {
        const spread = new Float64Array(dates.length).fill(NaN);
        panel.dates.forEach((date, i) => (spread[positions.get(date) ?? 0] = own[i]));
        return spread;
      };
      return { name, values: onAllDates(values), ...(lows && { lows: onAllDates(lows) }) };
    }),
  );
  return { dates, measure, series };
}
