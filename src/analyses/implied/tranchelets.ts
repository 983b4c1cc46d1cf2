// Tranches 1% wide, against interpolated base correlation.
import type { ChartSpec } from '../../charts/spec.ts';
import { TRANCHELET_COLUMNS } from '../../tables/impliedResults.ts';
import type { Tranchelet } from '../../tranches/implied/comparisons.ts';
import { chart, headline, table } from '../core/parts.ts';
import type { Draw } from '../core/record.ts';
import type { Choices } from './options.ts';

function trancheletChart(rows: Tranchelet[], shown: Choices['shown']): ChartSpec {
  const x = rows.map(({ detach }) => detach);
  const valuesOf = (method: keyof Tranchelet['spreads']) => rows.map((row) => row[shown][method]);
  const breaches = rows.flatMap((row) => row.breaches.map((method) => ({ x: row.detach, y: row[shown][method] })));
  const isPositive = rows.every(({ spreads }) => Object.values(spreads).every((spread) => (spread ?? 1) > 1e-6));
  return {
    x: { title: 'Detachment of a tranche 1% wide', unit: '%' },
    y:
      shown === 'spreads'
        ? { title: 'Par spread', unit: 'bp', type: isPositive ? 'log' : 'linear' }
        : { title: 'Compound correlation', unit: '%' },
    series: [
      { name: 'Bounds', x, y: valuesOf('high'), lower: valuesOf('low'), colour: 'blue' },
      { name: 'Implied copula', x, y: valuesOf('implied'), colour: 'blue' },
      { name: 'Linear base correlation', x, y: valuesOf('linear'), colour: 'orange', variant: 1 },
      { name: 'Spline base correlation', x, y: valuesOf('spline'), colour: 'green', variant: 2 },
      {
        name: 'Outside the bounds',
        x: breaches.map((point) => point.x),
        y: breaches.map(({ y }) => y),
        colour: 'red',
        style: 'markers',
        variant: 4,
      },
    ],
  };
}

export const TRANCHELET_PARTS: Record<string, Draw<{ tranchelets: Tranchelet[] }, Choices>> = {
  breaches({ tranchelets }) {
    const [linear, spline] = (['linear', 'spline'] as const).map(
      (method) => tranchelets.filter(({ breaches }) => breaches.includes(method)).length,
    );
    if (linear + spline === 0)
      return headline(
        `Base correlation prices all ${tranchelets.length} tranchelets within the implied copula's bounds.`,
      );
    return headline(
      `Of ${tranchelets.length} tranchelets, linear base correlation prices ${linear} outside the bounds, and the spline ${spline}.`,
    );
  },

  'tranchelet-curves': ({ tranchelets }, { shown }) =>
    chart('Tranchelets', trancheletChart(tranchelets, shown), { isWide: true, height: 320 }),

  tranchelets: ({ tranchelets }) => table('Tranchelet spreads', TRANCHELET_COLUMNS, tranchelets, { isWide: true }),
};
