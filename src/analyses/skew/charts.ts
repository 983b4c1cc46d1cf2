import type { LossDistribution } from '../../loss/distribution.ts';
import { byDate } from '../../market/days/editions.ts';
import { identify } from '../../market/indices/names.ts';
import { levelOf, setLabel, styleOf, trancheLabel } from '../../market/quotes.ts';
import { byTenor } from '../../market/tenor.ts';
import { toPercent } from '../../market/units.ts';
import { ascending, extent, unique } from '../../math/arrays.ts';
import type { Point } from '../../math/roots.ts';
import type { DayMove } from '../../studies/move.ts';
import type { Skew, SkewTranche } from '../../tranches/skew.ts';
import { scaleColour, SKEW_COLOUR, trancheColour } from '../../charts/palette.ts';
import type { ChartSpec, Series } from '../../charts/spec.ts';

export type Curves = 'both' | 'base' | 'compound';

export const DETACHMENT = { title: 'Detachment', unit: '%' };
export const CORRELATION = { title: 'Correlation', unit: '%' };

/** A tranche that detaches at 100% would squeeze the others into a corner. Its roots are in the table. */
const plottable = ({ tranches }: Skew): SkewTranche[] => tranches.filter(({ status }) => status !== 'not-needed');

/** Dates of one index and tenor run along a colour scale. Other tenors differ by dash, and other indices by colour too. */
function lookOf(skew: Skew, all: Skew[]): Pick<Series, 'colour' | 'variant'> & { label: string } {
  const trackOf = (other: Skew) => `${identify(other).key} ${other.tenor}`;
  const tracks = unique(all.map(trackOf));
  const dates = all
    .filter((other) => trackOf(other) === trackOf(skew))
    .map(({ date }) => date)
    .sort();
  const ofIndex = identify(skew).key === identify(all[0]).key ? SKEW_COLOUR : 'purple';
  return {
    colour: dates.length > 1 ? scaleColour(dates.indexOf(skew.date) / (dates.length - 1)) : ofIndex,
    variant: tracks.indexOf(trackOf(skew)),
    label: tracks.length === 1 && unique(dates).length === dates.length ? skew.date : setLabel(skew),
  };
}

function curvesOf(skew: Skew, all: Skew[], curves: Curves): Series[] {
  const { label, ...look } = lookOf(skew, all);
  const tranches = plottable(skew);
  const x = tranches.map(({ detach }) => detach);
  const named = (what: string) =>
    all.length === 1 ? what : curves === 'both' ? `${label}, ${what.toLowerCase()}` : label;
  const common = { x, ...look, style: 'dotted-line' } as const;
  const base: Series = {
    ...common,
    name: named('Base'),
    y: tranches.map((tranche) => tranche.base),
    ...(curves === 'base' && label === skew.date && { endLabel: label }),
  };
  const compound: Series = {
    ...common,
    name: named('Compound'),
    y: tranches.map((tranche) => tranche.compound[0]),
    ...(curves === 'both' && { colour: 'muted' }),
  };
  if (skew !== all[0])
    return [
      ...(curves === 'compound' ? [] : [base]),
      ...(curves === 'base' ? [] : [{ ...compound, isUnlisted: curves === 'both' }]),
    ];

  const band = (series: Series, pick: (side: NonNullable<SkewTranche['atBid']>) => number | null): Series[] => {
    const sided = tranches.flatMap(({ detach, atBid, atOffer }) => {
      const ends = atBid && atOffer ? [pick(atBid), pick(atOffer)].filter((end) => typeof end === 'number') : [];
      return ends.length === 2 ? { detach, ...extent(ends) } : [];
    });
    const shape = {
      x: sided.map(({ detach }) => detach),
      y: sided.map(({ high }) => high),
      lower: sided.map(({ low }) => low),
    };
    return sided.length > 0
      ? [
          {
            ...shape,
            name: 'Bid to offer',
            colour: series.colour,
            isUnlisted: series === compound && curves === 'both',
          },
        ]
      : [];
  };
  const higher = tranches.flatMap(({ detach, compound: roots }) => roots.slice(1).map((root) => ({ detach, root })));
  const higherRoots: Series = {
    name: 'Second compound',
    x: higher.map(({ detach }) => detach),
    y: higher.map(({ root }) => root),
    colour: compound.colour,
    style: 'markers',
    variant: 1,
  };
  return [
    ...(curves === 'compound' ? [] : [base, ...band(base, (side) => side.base)]),
    ...(curves === 'base'
      ? []
      : [compound, ...band(compound, (side) => side.compound[0]), ...(higher.length > 0 ? [higherRoots] : [])]),
  ];
}

/** Room to drag a point either way, and round ends, so that a small drag does not move the axis. */
const ROOM = 0.05;

function rangeAround(series: Series[]): [number, number] | undefined {
  const values = series.flatMap(({ y, lower = [] }) => [...y, ...lower]).filter((value) => typeof value === 'number');
  if (values.length === 0) return undefined;
  const { low, high } = extent(values);
  return [Math.max(Math.floor(low / ROOM - 1) * ROOM, 0), Math.min(Math.ceil(high / ROOM + 1) * ROOM, 1)];
}

/** With a move, the earlier skew is drawn behind. */
export function skewChart(skews: Skew[], curves: Curves, move?: DayMove): ChartSpec {
  const earlier =
    curves === 'compound' || move?.to !== skews[0].date ? [] : move.tranches.filter(({ base }) => base.before !== null);
  const ghost: Series = {
    name: `Base on ${move?.from}`,
    x: earlier.map(({ detach }) => detach),
    y: earlier.map(({ base }) => base.before),
    colour: curves === 'base' ? 'muted' : SKEW_COLOUR,
    variant: 2,
    ...(curves === 'base' && { endLabel: move?.from }),
  };
  const series = [
    ...skews.toSorted(byDate).flatMap((skew) => curvesOf(skew, skews, curves)),
    ...(earlier.length > 0 ? [ghost] : []),
  ];
  return {
    x: { ...DETACHMENT, includesZero: true, ticks: ascending(skews.flatMap(plottable).map(({ detach }) => detach)) },
    y:
      curves === 'base'
        ? { ...CORRELATION, title: 'Base correlation', range: rangeAround(series) }
        : { ...CORRELATION, includesZero: true },
    series,
  };
}

export function priceChart(tranche: SkewTranche, priceCurve: Point[]): ChartSpec {
  const level = levelOf(tranche.quote);
  return {
    x: { ...CORRELATION, range: [0, 1] },
    y:
      styleOf(tranche.quote) === 'upfront'
        ? { title: 'Upfront', unit: '%' }
        : { title: 'Par spread', unit: 'bp', includesZero: true },
    series: [
      {
        name: 'Model',
        x: priceCurve.map(({ x }) => x),
        y: priceCurve.map(({ y }) => y),
        colour: trancheColour(tranche),
        style: 'smooth',
      },
      { name: 'Quote', x: [0, 1], y: [level, level], colour: 'ink', variant: 2 },
      { name: 'Compound', x: tranche.compound, y: tranche.compound.map(() => level), colour: 'ink', style: 'markers' },
    ],
  };
}

export function lossChart(
  tranches: SkewTranche[],
  { losses, probabilities }: LossDistribution,
  isLog: boolean,
): ChartSpec {
  const quoted = tranches.filter(({ detach }) => detach < 1);
  const edge = Math.max(0.12, ...quoted.map(({ detach }) => detach)) * 1.25;
  const colours = losses
    .map((loss) => tranches.find(({ attach, detach }) => loss >= attach && loss <= detach))
    .map((tranche) => (tranche ? trancheColour(tranche) : 'muted'));
  return {
    x: { title: 'Pool loss at maturity', unit: '%', range: [-0.005, edge] },
    y: {
      title: 'Probability',
      unit: '%',
      ...(isLog && { type: 'log', range: [1e-5, 1], ticks: [1e-5, 1e-4, 1e-3, 0.01, 0.1, 1] }),
    },
    series: [{ name: 'Probability', x: losses, y: probabilities, colour: 'muted', colours, style: 'bars' }],
    marks: tranches.map((tranche) => ({
      from: tranche.attach,
      to: Math.min(tranche.detach, edge),
      colour: trancheColour(tranche),
      label: trancheLabel(tranche).replace('%', ''),
    })),
  };
}

export function surfaceChart(skews: Skew[]): ChartSpec {
  const rows = skews.toSorted(byTenor);
  const strikes = ascending(rows.flatMap(plottable).map(({ detach }) => detach));
  return {
    x: { ...DETACHMENT, type: 'category' },
    y: { title: 'Tenor', type: 'category' },
    heatMap: {
      x: strikes.map((strike) => String(toPercent(strike))),
      y: rows.map(({ tenor }) => tenor),
      z: rows.map(({ tranches }) => strikes.map((strike) => tranches.find(({ detach }) => detach === strike)?.base)),
      scale: { title: 'Base correlation', unit: '%' },
      digits: 1,
    },
  };
}
