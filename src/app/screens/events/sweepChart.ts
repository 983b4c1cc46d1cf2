import type { ByQuality } from '../../../events/equity/quality.ts';
import { groupBy } from '../../../math/arrays.ts';
import { nthColour } from '../../../charts/palette.ts';
import type { ChartSpec } from '../../../charts/spec.ts';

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
