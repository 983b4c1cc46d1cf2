import type { ChartSpec, Value } from './spec.ts';

/** Beyond this many rows the cells are too small to write in, and the names too many to list. */
const MOST_LABELLED = 16;

export function matrixChart(
  { names, rows }: { names: string[]; rows: Value[][] },
  axis: string,
  title: string,
  { hasDiagonal = false, isDiverging = false, digits = 0 } = {},
): ChartSpec {
  const isSmall = names.length <= MOST_LABELLED;
  const side = { title: axis, type: 'category', mostTicks: isSmall ? MOST_LABELLED + 1 : 10 } as const;
  return {
    x: side,
    y: side,
    heatMap: {
      x: names,
      y: names.toReversed(),
      z: rows.map((row, i) => (hasDiagonal ? row : row.with(i, null))).reverse(),
      scale: { title, unit: '%' },
      isDiverging,
      digits: isSmall ? digits : undefined,
    },
  };
}
