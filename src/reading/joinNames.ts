// Vendors give each name its own dates, side by side. Such tables are one panel.
import { andMoreLikeIt, assumption, distinctRemarks } from '../market/remarks.ts';
import { groupBy } from '../math/arrays.ts';
import { canJoinPanels, countsOf, joinPanels } from './datasets.ts';
import { ANOTHER_TABLE } from './layout/account.ts';
import type { Grid, Reading } from './types.ts';

function gridOfAll(grids: Grid[]): Grid {
  const [first] = grids;
  const cellIn = ({ rows, columns }: Grid, number: number, column: number) =>
    rows.find((row) => row.number === number)?.cells[columns.indexOf(column)];
  const cellAt = (number: number, column: number) =>
    grids.flatMap((grid) => cellIn(grid, number, column) ?? []).find(({ reason }) => reason !== ANOTHER_TABLE);
  return {
    ...first,
    rows: first.rows.map((row) => ({
      ...row,
      cells: row.cells.map((cell, i) => cellAt(row.number, first.columns[i]) ?? cell),
    })),
  };
}

const GRIDS_SHOWN = 20;

/** The readings of one sheet, with those that are each a single name's history as one. */
export function withNamesJoined(source: string, all: Reading[]): Reading[] {
  const readings = all.filter(({ kind, counts, error }) => kind === 'panel' && counts.names === 1 && !error);
  const panels = readings.flatMap(({ source: own, data }) =>
    data?.kind === 'panel' ? { source: own, panel: data.panel } : [],
  );
  if (readings.length < 2 || panels.length === 0 || !canJoinPanels(panels)) return all;
  const others = all.filter((reading) => !readings.includes(reading));
  const whole = others.length === 0 && { source, table: undefined };
  // While one name is in question, the others are not the whole panel.
  const asked = readings.find(({ needs }) => needs.length > 0);
  if (asked) return [{ ...readings[0], ...whole, data: undefined, needs: asked.needs }, ...others];
  const data = { kind: 'panel', panel: joinPanels(panels) } as const;
  const said = distinctRemarks(readings.flatMap((reading) => reading.remarks));
  const remarks = [...groupBy(said, ({ code }) => code).values()].map(andMoreLikeIt);
  return [
    {
      ...readings[0],
      ...whole,
      data,
      counts: countsOf(data),
      remarks: [
        assumption('tables-joined', `${readings.length} tables of one name each are joined by date.`),
        ...remarks,
      ],
      grid: gridOfAll(readings.slice(0, GRIDS_SHOWN).flatMap(({ grid }) => grid ?? [])),
    },
    ...others,
  ];
}
