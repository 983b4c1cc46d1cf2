// Tarashev and Zhu (2008), tables 3 to 6, on weekly means.
import { dayOf } from '../../market/dates.ts';
import { groupBy, tabulate } from '../../math/arrays.ts';
import { fitLinear, type LinearFit } from '../../math/regression.ts';
import { mean } from '../../math/statistics.ts';
import { spreadsOf, trancheLabels } from './comparison.ts';
import { USUAL_WINDOW } from './creditPanel.ts';
import type { PremiumDay } from './days.ts';

export interface PremiumRegression extends LinearFit {
  /** As numbered in the paper, such as 3A. */
  table: string;
  form: 'levels' | 'differences';
  dependent: string;
  /** In the order of the coefficients, after the constant. */
  regressors: string[];
}

interface Variable {
  name: string;
  values: number[];
}

const FEWEST_WEEKS = 8;
export const TOO_FEW_WEEKS = `The regressions need quotes in at least ${FEWEST_WEEKS} weeks, and in consecutive ones for differences.`;

/** Day 0 was a Thursday, and weeks begin on Monday. */
const weekOf = (date: string): number => Math.floor((dayOf(date) + 3) / 7);

const lagged = ({ name, values }: Variable, weeks = 1): Variable => ({
  name: `${name}, lagged${weeks > 1 ? ` ${weeks} weeks` : ''}`,
  values: values.map((_, week) => values[week - weeks] ?? NaN),
});

const differenced = ({ name, values }: Variable): Variable => ({
  name,
  values: values.map((value, week) => value - values[week - 1]),
});

/** In the paper's units, so that coefficients compare with its own. A regression with too few weeks is left out. */
export function premiumRegressions(
  days: PremiumDay[],
  { window = USUAL_WINDOW, neweyWest = false }: { window?: number; neweyWest?: boolean } = {},
): PremiumRegression[] {
  if (days.length === 0) return [];
  const first = weekOf(days[0].date);
  const byWeek = groupBy(days.keys(), (day) => weekOf(days[day].date) - first);
  const weekly = (name: string, unit: '%' | 'bp', daily: number[]): Variable => ({
    name: `${name} (${unit})`,
    values: tabulate(
      weekOf(days[days.length - 1].date) - first + 1,
      (week) => (unit === '%' ? 100 : 1e4) * mean((byWeek.get(week) ?? []).map((day) => daily[day])),
    ),
  });
  const regress = (table: string, form: PremiumRegression['form'], variables: Variable[]): PremiumRegression[] => {
    const [y, ...xs] = form === 'levels' ? variables : variables.map(differenced);
    const fit = fitLinear(
      y.values,
      xs.map(({ values }) => values),
      neweyWest,
    );
    return fit && fit.count >= FEWEST_WEEKS
      ? [{ table, form, dependent: y.name, regressors: xs.map(({ name }) => name), ...fit }]
      : [];
  };

  const probability = weekly(
    'Default probability',
    'bp',
    days.map((day) => day.meanDefaultProbability),
  );
  const [pairwise, physical, riskNeutral, premium] = (
    [
      ['Mean correlation', 'meanPairwiseCorrelation'],
      ['Physical correlation', 'physical'],
      ['Risk-neutral correlation', 'riskNeutral'],
      ['Premium', 'premium'],
    ] as const
  ).map(([name, part]) =>
    weekly(
      name,
      '%',
      days.map((day) => day[part]),
    ),
  );
  const byTranche = trancheLabels(days).flatMap((tranche) => {
    const [market, model] = [spreadsOf(days, tranche, 'observed'), spreadsOf(days, tranche, 'baseline')];
    const observed = weekly(`Observed ${tranche}`, 'bp', market);
    const predicted = weekly(`Predicted ${tranche}`, 'bp', model);
    const error = weekly(
      `Error ${tranche}`,
      'bp',
      model.map((spread, day) => spread - market[day]),
    );
    return Object.entries({
      '3A': [observed, predicted],
      '3B': [observed, probability],
      '3C': [observed, probability, pairwise],
      '3D': [predicted, probability, pairwise],
      '4A': [error, pairwise],
      '4B': [error, probability],
      '4C': [error, lagged(error)],
      '4D': [error, lagged(error), probability, pairwise],
    }).flatMap(([table, variables]) => [
      ...regress(table, 'levels', variables),
      ...regress(table, 'differences', variables),
    ]);
  });
  // A whole window back, so that the two correlations share no data.
  const earlier = lagged(riskNeutral, Math.ceil(window / 5));
  return [
    ...byTranche.sort((a, b) => a.table.localeCompare(b.table)),
    ...[[probability], [physical], [lagged(premium)], [lagged(premium), physical, probability]].flatMap((xs) =>
      regress('5', 'differences', [premium, ...xs]),
    ),
    ...[[earlier], [lagged(physical)], [lagged(physical), earlier]].flatMap((xs) =>
      regress('6', 'differences', [physical, ...xs]),
    ),
  ];
}
