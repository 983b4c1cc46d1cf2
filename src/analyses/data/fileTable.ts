// A file as a table to read: the page of columns, and the date, that Data shows.
import { type CurveEdition, editionsOf, fromEditions, type PoolEdition } from '../../market/days/editions.ts';
import { chunksOf } from '../../math/arrays.ts';
import type { Panel } from '../../reading/types.ts';
import type { Column } from '../../tables/columns.ts';
import { datasetReport, panelUnit } from '../../tables/layouts.ts';
import type { StoredFile } from '../../workspace/schema.ts';
import { type PlainTable, plainTable } from '../core/parts.ts';

export const COLUMNS_A_PAGE = 20;

type Data = StoredFile['data'];

function pageOf<Item>(items: Item[], page: number): Item[] {
  const pages = chunksOf(items, COLUMNS_A_PAGE);
  return pages[page] ?? pages[0] ?? [];
}

function panelTable(panel: Panel, page: number): PlainTable {
  const unit = panelUnit(panel).label;
  const columns: Column<number>[] = [
    { header: panel.dates.length > 0 ? 'Date' : 'Row', value: (row) => panel.dates[row] ?? String(row + 1) },
    ...pageOf(panel.series, page).map(({ name, values }) => ({
      header: name,
      unit,
      digits: unit ? 2 : 4,
      value: (row: number) => (Number.isNaN(values[row]) ? undefined : values[row]),
    })),
  ];
  return plainTable(columns, [...panel.series[0].values.keys()]);
}

/** The newest, where there is no such edition. */
function editionIn(data: Data, edition = Infinity): Data {
  if (data.kind !== 'pool' && data.kind !== 'rates') return data;
  const all = editionsOf<PoolEdition | CurveEdition>(data);
  return { kind: data.kind, ...fromEditions([all[Math.min(edition, all.length - 1)]]) } as Data;
}

export function fileTable(data: Data, page: number, edition?: number): PlainTable {
  if (data.kind === 'panel') return panelTable(data.panel, page);
  // The product's own layout, whose headers name their units.
  const { headers, rows } = datasetReport(editionIn(data, edition));
  const [first, ...rest] = headers.keys();
  const shown = [first, ...pageOf(rest, page)];
  return { columns: shown.map((at) => ({ header: headers[at] })), rows: rows.map((row) => shown.map((at) => row[at])) };
}
