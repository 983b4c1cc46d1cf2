// The charts of the premium, day by day.
import { strikeColour, trancheColour } from '../../charts/palette.ts';
import type { ChartSpec, Series } from '../../charts/spec.ts';
import { timeChart } from '../../charts/timeChart.ts';
import { toPercent } from '../../market/units.ts';
import type { DatedCorrelation } from '../../series/dynamics.ts';
import { strikeMeans } from '../../studies/premium/byStrike.ts';
import type { SpreadCurves } from '../../studies/premium/choices.ts';
import { spreadsOf, trancheLabels } from '../../studies/premium/comparison.ts';
import type { PremiumDay } from '../../studies/premium/days.ts';
import type { PremiumRange } from '../../studies/premium/range.ts';
import { PLANTED_PREMIUM, PLANTED_STRIKE } from '../../studies/simulatedMarket.ts';

const SPREADS = [
  { source: 'observed', name: 'Observed', colour: 'ink' },
  { source: 'baseline', name: 'From single names', colour: 'blue' },
  { source: 'fitted', name: 'At the risk-neutral', colour: 'orange' },
] as const;

const CORRELATIONS = [
  { part: 'physical', name: 'Physical', colour: 'blue' },
  { part: 'riskNeutral', name: 'Risk-neutral', colour: 'orange' },
  { part: 'premium', name: 'Premium', colour: 'green' },
] as const;

export const CORRELATION = { title: 'Correlation', unit: '%', includesZero: true };
const SPREAD = { title: 'Running spread', unit: 'bp' };
const PREMIUM = { title: 'Premium', unit: '%', includesZero: true };

const datesOf = (days: PremiumDay[]): string[] => days.map(({ date }) => date);

export function rangeChart({ rows, interval, dates }: PremiumRange, premium: number): ChartSpec {
  // A category axis runs upwards.
  const found = rows.filter((row) => row.premium !== null).reverse();
  const own = 'As chosen';
  return {
    x: { title: 'Premium', unit: '%', includesZero: true },
    y: { title: 'Choice', type: 'category' },
    series: [
      {
        name: 'One choice changed',
        x: found.map((row) => row.premium),
        y: found.map((row) => (row.dates < dates ? `${row.label} (${row.dates} of ${dates})` : row.label)),
        colour: 'blue',
        style: 'markers',
        isUnlisted: true,
      },
      { name: '95% interval', x: [interval.low, interval.high], y: [own, own], colour: 'green', style: 'line' },
      { name: own, x: [premium], y: [own], colour: 'green', style: 'markers', isUnlisted: true },
    ],
  };
}

export const curvesChart = (
  { correlations, tranches }: SpreadCurves,
  { physical, riskNeutral }: PremiumDay,
): ChartSpec => ({
  x: { title: 'Correlation', unit: '%' },
  y: { title: 'Spread over the observed', unit: '%', range: [0, 3] },
  series: [
    ...tranches.map(({ tranche, observed, spreads, ...strikes }): Series => ({
      name: tranche,
      x: correlations,
      y: spreads.map((spread) => spread / observed),
      colour: trancheColour(strikes),
      style: 'smooth',
    })),
    { name: 'Observed', x: correlations, y: correlations.map(() => 1), colour: 'ink', variant: 1, style: 'line' },
  ],
  marks: [
    { from: physical, colour: 'blue', label: 'Physical', isLabelLow: true },
    { from: riskNeutral, colour: 'orange', label: 'Risk-neutral' },
  ],
});

export function strikesThroughTime(days: PremiumDay[], isSimulated: boolean): ChartSpec {
  const strikes = strikeMeans(days).map(({ detach }) => detach);
  const lines = strikes.map((detach, i): Omit<Series, 'x'> => ({
    name: `${toPercent(detach)}%`,
    colour: strikeColour(strikes, i),
    y: days.map(({ byStrike }) => byStrike.find((strike) => strike.detach === detach)?.premium),
  }));
  if (isSimulated)
    lines.push({
      name: `Planted at ${toPercent(PLANTED_STRIKE)}%`,
      colour: 'ink',
      variant: 1,
      y: days.map(() => PLANTED_PREMIUM),
    });
  return timeChart(datesOf(days), PREMIUM, lines);
}

export function strikeBars(days: PremiumDay[]): ChartSpec {
  const means = strikeMeans(days);
  const strikes = means.map(({ detach }) => detach);
  const colours = strikes.map((_, at) => strikeColour(strikes, at));
  const x = means.map(({ detach }) => `${toPercent(detach)}%`);
  return {
    x: { title: 'Strike', type: 'category' },
    y: PREMIUM,
    series: [{ name: 'Premium', x, y: means.map(({ premium }) => premium), colour: 'green', colours, style: 'bars' }],
  };
}

export const correlationBars = (day: PremiumDay): ChartSpec => ({
  x: { title: 'Measure', type: 'category' },
  y: CORRELATION,
  series: [
    {
      name: day.date,
      x: CORRELATIONS.map(({ name }) => name),
      y: CORRELATIONS.map(({ part }) => day[part]),
      colour: 'blue',
      colours: CORRELATIONS.map(({ colour }) => colour),
      style: 'bars',
    },
  ],
});

export function spreadsByTranche(day: PremiumDay): ChartSpec {
  const tranches = trancheLabels([day]);
  return {
    x: { title: 'Tranche', type: 'category' },
    y: { ...SPREAD, type: 'log' },
    series: SPREADS.map(({ source, name, colour }, variant) => ({
      name,
      colour,
      variant,
      x: tranches,
      y: tranches.map((tranche) => spreadsOf([day], tranche, source)[0]),
      style: 'markers',
    })),
  };
}

export function correlationsThroughTime(days: PremiumDay[], truth?: DatedCorrelation[]): ChartSpec {
  const dates = datesOf(days);
  const lines = CORRELATIONS.map(({ part, name, colour }): Omit<Series, 'x'> => ({
    name,
    colour,
    y: days.map((day) => day[part]),
  }));
  const known = new Map(truth?.map(({ date, correlation }) => [date, correlation]));
  if (truth)
    lines.push({ name: 'True on the day', colour: 'ink', variant: 1, y: dates.map((date) => known.get(date)) });
  return timeChart(dates, CORRELATION, lines);
}

export const spreadsThroughTime = (days: PremiumDay[], tranche: string): ChartSpec =>
  timeChart(
    datesOf(days),
    SPREAD,
    SPREADS.map(({ source, name, colour }) => ({ name, colour, y: spreadsOf(days, tranche, source) })),
  );

export const probabilitiesThroughTime = (days: PremiumDay[]): ChartSpec =>
  timeChart(datesOf(days), { title: 'A year', unit: 'bp' }, [
    {
      name: '5th to 95th percentile',
      colour: 'sky',
      style: 'line',
      lower: days.map((day) => day.defaultProbabilityPercentiles.p5),
      y: days.map((day) => day.defaultProbabilityPercentiles.p95),
    },
    { name: 'Single names', colour: 'blue', y: days.map((day) => day.meanDefaultProbability) },
    { name: 'Index', colour: 'ink', y: days.map((day) => day.indexDefaultProbability) },
  ]);
