import type { Colour } from '../../charts/palette.ts';
import type { ChartSpec, Series } from '../../charts/spec.ts';
import { percentText } from '../../market/units.ts';
import { extent, unique } from '../../math/arrays.ts';
import { type Column, percentColumn } from '../../tables/columns.ts';
import { chart, headline, table } from '../core/parts.ts';
import { type Estimate, type Estimates, ORIGINS } from './estimate.ts';

const COLOURS: Colour[] = ['blue', 'orange', 'green'];

function chartOf(estimates: Estimate[]): ChartSpec {
  return {
    x: { title: 'Pairwise correlation', unit: '%', includesZero: true },
    y: { title: 'Estimate', type: 'category' },
    // The first series is drawn lowest.
    series: Object.entries(ORIGINS)
      .map(([origin, name], i): Series => {
        const own = estimates.filter((estimate) => estimate.origin === origin).reverse();
        return {
          name,
          x: own.map(({ correlation }) => correlation),
          y: own.map(({ title }) => title),
          whiskers: own.map(({ correlation, range }) => range ?? [correlation, correlation]),
          colour: COLOURS[i],
          style: 'markers',
        };
      })
      .filter(({ x }) => x.length > 0)
      .reverse(),
  };
}

const COLUMNS: Column<Estimate>[] = [
  { header: 'Estimate', value: ({ title }) => title },
  percentColumn('Correlation', ({ correlation }) => correlation, 1),
  percentColumn('From', ({ range }) => range?.[0], 1),
  percentColumn('To', ({ range }) => range?.[1], 1),
  { header: 'Rests on', value: ({ source }) => source },
];

function headlineOf({ estimates, isComplete }: Estimates): string {
  const span = (own: Estimate[]) => {
    const { low, high } = extent(own.map(({ correlation }) => correlation));
    return unique([low, high].map((end) => percentText(end, 0))).join(' to ');
  };
  const bases = estimates.filter(({ isBase }) => isBase);
  const measured = estimates.filter(({ origin }) => origin !== 'market');
  const priced =
    bases.length > 0
      ? `The market prices base correlations of ${span(bases)}.`
      : 'The market has no base correlation on this date.';
  if (!isComplete) return `${bases.length > 0 ? `${priced} ` : ''}More estimates are to come.`;
  return `${priced} ${measured.length > 0 ? `The names' own history gives ${span(measured)}.` : 'No daily spreads or defaults are loaded for this date.'}`;
}

export const PARTS = {
  headline: (found: Estimates) => found.estimates.length > 0 && headline(headlineOf(found)),

  chart: ({ estimates }: Estimates) =>
    estimates.length > 0 &&
    chart('All the correlations', chartOf(estimates), {
      isWide: true,
      height: 110 + 22 * estimates.length,
      caption:
        'Whiskers run from bid to offer for the market, and over a 90% bootstrap interval for events. A compound correlation is the lowest root.',
    }),

  estimates: ({ estimates }: Estimates) =>
    estimates.length > 0 && table('Estimates', COLUMNS, estimates, { isWide: true }),
};
