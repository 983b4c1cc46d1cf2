// The joint copula through time, and how well it meets each quote.
import { trancheColour } from '../../charts/palette.ts';
import type { ChartSpec } from '../../charts/spec.ts';
import { assumption } from '../../market/remarks.ts';
import { tenorYears } from '../../market/tenor.ts';
import { fixed, percentText } from '../../market/units.ts';
import type { Column } from '../../tables/columns.ts';
import { instrumentLabel } from '../../tables/impliedResults.ts';
import { SURFACE_FIT_COLUMNS } from '../../tables/jointResults.ts';
import { levelColumn, UNIT_COLUMN } from '../../tables/levelColumns.ts';
import type { SurfaceFit } from '../../tranches/joint/report.ts';
import { FAN_QUANTILES, type Surface } from '../../tranches/joint/surface.ts';
import { viewNamed } from '../../workspace/desks.ts';
import { jointInput } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { chart, type Content, headline, table } from '../core/parts.ts';
import type { Draw } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import type { ImpliedWork, JointFit } from './fits.ts';
import type { Choices } from './options.ts';

export function readSurface(source: Source, set: StoredSet, { isOfView }: Choices) {
  const { sets, options } = jointInput(source, set);
  const view = isOfView ? viewNamed(source.deskOf(set)) : undefined;
  return { request: { sets, options: { ...options, view } }, years: tenorYears(set.tenor) };
}

export function runSurface({ request, years }: ReturnType<typeof readSurface>, work: ImpliedWork) {
  const surface = work.result('surface', request);
  const isOfView = request.options.view !== undefined;
  return (
    surface && { ...surface, years, isOfView, basis: isOfView ? [assumption('under-view', 'Under your view')] : [] }
  );
}

type Spanned = NonNullable<ReturnType<typeof runSurface>>;

const TIME = { title: 'Time', unit: 'years' };

function fanChart({ times, fan, meanDefaults }: Surface): ChartSpec {
  const x = [0, ...times];
  const at = (level: number) => [0, ...fan[FAN_QUANTILES.indexOf(level)]];
  return {
    x: TIME,
    y: { title: 'Defaulted', unit: '%' },
    series: [
      { name: '5 to 95%', x, y: at(0.95), lower: at(0.05), colour: 'sky' },
      { name: '25 to 75%', x, y: at(0.75), lower: at(0.25), colour: 'blue' },
      { name: 'Median', x, y: at(0.5), colour: 'blue' },
      { name: 'Mean', x, y: [0, ...meanDefaults], colour: 'ink', variant: 1 },
    ],
  };
}

const lossChart = ({ times, tranchelets, expectedLosses }: Surface): ChartSpec => ({
  x: { ...TIME, title: 'Maturity' },
  y: { title: 'Detachment', unit: '%' },
  heatMap: {
    x: times,
    y: tranchelets.map(({ detach }) => detach),
    z: expectedLosses,
    scale: { title: 'Expected loss', unit: '%' },
    favoursSmall: true,
  },
});

const forwardChart = ({ knots, forwards }: Surface): ChartSpec => ({
  x: { ...TIME, title: 'End of the year' },
  y: { title: 'Forward spread', unit: 'bp', type: 'log' },
  series: forwards.map((tranche) => ({
    name: instrumentLabel(tranche),
    x: knots,
    y: tranche.spreads.map((spread) => (spread !== null && spread > 1e-6 ? spread : null)),
    colour: trancheColour(tranche),
    style: 'dotted-line',
  })),
});

/** The payment date nearest to the horizon. */
function nearest({ times, years }: Spanned, { horizon = years }: Choices) {
  const distances = times.map((time) => Math.abs(time - horizon));
  const at = distances.indexOf(Math.min(...distances));
  return { at, text: `${fixed(times[at], 1)} years` };
}

export const SURFACE_PARTS: Record<string, Draw<Spanned, Choices>> = {
  'expected-defaults'(surface, choices) {
    const { at, text } = nearest(surface, choices);
    const high = surface.fan[FAN_QUANTILES.indexOf(0.95)][at];
    return headline(
      `In ${text} ${surface.isOfView ? 'your view' : 'the market'} expects ${percentText(surface.meanDefaults[at], 1)} of the pool to default, with one chance in 20 of more than ${percentText(high, 1)}.`,
    );
  },

  defaults: (surface, choices) =>
    chart(
      'Defaults through time',
      { ...fanChart(surface), marks: [{ from: surface.times[nearest(surface, choices).at], colour: 'muted' }] },
      { height: 250, remarks: surface.basis },
    ),

  horizon(surface, choices) {
    const { at, text } = nearest(surface, choices);
    return chart(
      'Defaults by the horizon',
      {
        x: { title: 'Defaulted', unit: '%' },
        y: { title: 'Probability', unit: '%' },
        series: [{ name: text, x: surface.bins, y: surface.distributions[at], colour: 'blue', style: 'bars' }],
      },
      { height: 250, caption: `By ${text}. The last bar holds all that lies beyond it.`, remarks: surface.basis },
    );
  },

  'expected-losses': (surface) =>
    chart('Expected loss by strike and maturity', lossChart(surface), {
      height: 270,
      caption: 'Of thin tranches. It never falls with time, nor rises with the strike.',
      remarks: surface.basis,
    }),

  forwards: (surface) =>
    chart('Forward spreads', forwardChart(surface), {
      height: 270,
      caption: 'What protection for each year alone costs today.',
      remarks: surface.basis,
    }),
};

const FIT_COLUMNS: Column<SurfaceFit>[] = SURFACE_FIT_COLUMNS.toSpliced(
  1,
  2,
  levelColumn<SurfaceFit>('Market', ({ market }) => market),
  levelColumn<SurfaceFit>('Model', ({ model }) => model),
  UNIT_COLUMN,
);

export const fitTable = ({ fits, indexFits }: JointFit): Content =>
  table('The fit', FIT_COLUMNS, [...fits, ...indexFits], { isWide: true });
