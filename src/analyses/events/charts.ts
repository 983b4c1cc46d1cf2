import { nthColour, trancheColour } from '../../charts/palette.ts';
import type { ChartSpec } from '../../charts/spec.ts';
import type { CreditAndEquity } from '../../events/equity/credit.ts';
import type { InstrumentPair } from '../../events/equity/instruments.ts';
import type { ByQuality, Subset } from '../../events/equity/quality.ts';
import { EVENT_ESTIMATORS } from '../../events/estimate.ts';
import { type EventHistory, ratesOf } from '../../events/history.ts';
import type { Hybrid } from '../../events/hybridModels.ts';
import type { BiasRow, Interval } from '../../events/resample.ts';
import { trancheLabel } from '../../market/quotes.ts';
import { groupBy, unique } from '../../math/arrays.ts';
import { CONCORDANCE_COLUMNS, ESTIMATOR_NAMES, instrumentName, SUBSET_NAMES } from '../../tables/eventResults.ts';

export const ratesChart = ({ periods, groups }: EventHistory): ChartSpec => ({
  x: { title: 'Cohort', type: 'category', mostTicks: 12 },
  y: { title: 'Event rate', unit: '%', includesZero: true },
  series: groups.map((group, i) => ({
    name: group.name,
    x: periods,
    y: ratesOf(group),
    colour: nthColour(i),
    variant: Math.floor(i / 6),
  })),
});

export const intervalChart = (rows: Interval[]): ChartSpec => ({
  x: { title: 'Group', type: 'category' },
  y: { title: 'Asset correlation', unit: '%', includesZero: true },
  series: [
    {
      name: 'Estimate',
      colour: 'blue',
      style: 'markers',
      x: rows.map(({ name }) => name),
      y: rows.map((row) => row.estimate),
      whiskers: rows.map(({ low, high }) => [low, high]),
    },
  ],
});

export function biasChart(rows: BiasRow[], part: 'within' | 'between'): ChartSpec {
  const x = unique(rows.map((row) => row[part].planted));
  return {
    x: { title: 'True correlation', unit: '%', includesZero: true },
    y: { title: 'Mean found', unit: '%', includesZero: true },
    series: [
      { name: 'No bias', x: [0, ...x], y: [0, ...x], colour: 'muted', variant: 2, isUnlisted: true },
      ...EVENT_ESTIMATORS.map((name, i) => ({
        name: ESTIMATOR_NAMES[name],
        x,
        y: rows.filter(({ estimator }) => estimator === name).map((row) => row[part].mean),
        colour: nthColour(i),
        style: 'dotted-line' as const,
      })),
    ],
  };
}

type Point = Omit<ByQuality['correlations'][number], 'subset' | 'events'> & { converged?: boolean };

export function sweepChart<Row extends Point>(
  rows: Row[],
  nameOf: (row: Row) => string,
  measure: 'Asset' | 'Event' = 'Asset',
): ChartSpec {
  const parts =
    measure === 'Asset'
      ? (['intraCorrelation', 'interCorrelation'] as const)
      : (['intraEventCorrelation', 'interEventCorrelation'] as const);
  return {
    x: { title: 'Barrier', unit: '%' },
    y: { title: `${measure} correlation`, unit: '%', includesZero: true },
    series: [...groupBy(rows, nameOf)].flatMap(([name, own], i) =>
      parts.map((part, variant) => ({
        name: variant === 0 ? name : `${name}, between groups`,
        x: own.map(({ barrier }) => barrier),
        y: own.map((row) => (row.converged === false ? null : row[part])),
        colour: nthColour(i),
        style: 'dotted-line',
        variant,
        isUnlisted: variant > 0,
      })),
    ),
  };
}

export const subsetName = ({ subset }: { subset: Subset }) => SUBSET_NAMES[subset];

export const qualityTauChart = ({ concordance }: ByQuality): ChartSpec => ({
  x: { title: 'Cohort', type: 'category', mostTicks: 12 },
  y: { title: 'Plain tau' },
  series: [...groupBy(concordance, subsetName)].map(([name, own], i) => ({
    name,
    x: own.map(({ period }) => period),
    y: own.map(({ tau }) => tau),
    colour: i === 0 ? 'ink' : nthColour(0),
  })),
});

/** With more lines than these, the chart cannot be read. The table has them all. */
const DRAWN = [null, 0.1, 0.3, 0.5, 0.7, 0.9];

export const pairsChart = (pairs: InstrumentPair[], part: 'intra' | 'inter'): ChartSpec => ({
  x: { title: 'Barrier of the other EDS', unit: '%' },
  y: { title: 'Asset correlation', unit: '%', includesZero: true },
  series: [
    ...groupBy(
      pairs.filter(({ first }) => DRAWN.includes(first)),
      instrumentName,
    ),
  ].map(([name, own]) => ({
    name,
    x: own.map(({ barrier }) => barrier),
    y: own.map((pair) => pair[part]),
    colour: own[0].first === null ? 'ink' : nthColour(DRAWN.indexOf(own[0].first) - 1),
    style: 'dotted-line',
    // The lowest barrier can coincide with the CDS, and would hide it.
    variant: own[0].first === DRAWN[1] ? 1 : 0,
  })),
});

export const tauChart = ({ concordance }: CreditAndEquity): ChartSpec => ({
  x: { title: 'Cohort', type: 'category', mostTicks: 6 },
  y: { title: 'Concordance' },
  series: CONCORDANCE_COLUMNS.slice(3).map(({ header, value }, i) => ({
    name: header,
    x: concordance.map(({ period }) => period),
    y: concordance.map(value),
    colour: nthColour(i),
  })),
});

export const differenceChart = ({ tranches }: Hybrid): ChartSpec => ({
  x: { title: 'Tranche', type: 'category' },
  y: { title: 'Difference in spread', unit: 'bp' },
  series: [
    {
      name: 'Difference',
      style: 'bars',
      colour: 'blue',
      colours: tranches.map(trancheColour),
      x: tranches.map(trancheLabel),
      y: tranches.map(({ difference }) => difference),
    },
  ],
});
