import type { Dataset, ReadOptions } from '../../src/reading/types.ts';
import { correlationsTable } from './correlations.ts';
import { Draw } from './draw.ts';
import { defaultsTable, marksTable } from './lifecycle.ts';
import { pageOf } from './page.ts';
import { oneNameTable, panelTable } from './panels.ts';
import { quotesTable } from './quotes.ts';
import { cohortsTable, firmsTable, matrixTable, membershipTable, poolTable, ratesTable } from './records.ts';
import { asText, asWorkbook, type Saved } from './save.ts';
import { tradesTable } from './trades.ts';

export interface Case extends Saved {
  planted: Dataset[];
  loaded?: ReadOptions;
  features: string[];
}

const MAKERS = [
  quotesTable,
  quotesTable,
  quotesTable,
  poolTable,
  poolTable,
  panelTable,
  panelTable,
  panelTable,
  oneNameTable,
  oneNameTable,
  cohortsTable,
  ratesTable,
  matrixTable,
  membershipTable,
  firmsTable,
  tradesTable,
  tradesTable,
  tradesTable,
  tradesTable,
  defaultsTable,
  marksTable,
  correlationsTable,
];

/** Known data in a random layout. */
export function caseOf(seed: number): Case {
  const draw = new Draw(seed);
  draw.oneOf('case', ['title', 'title', 'upper', 'snake']);
  draw.has('unknown headers', 0.12);
  const first = draw.pick(MAKERS);
  const tables = [first(draw)];
  const hasSheets = draw.has('several sheets', 0.06);
  const others = [poolTable, ratesTable, matrixTable, cohortsTable].filter((maker) => maker !== first);
  const more = hasSheets ? draw.whole(1, 2) : Number(draw.chance(0.12));
  tables.push(...draw.some(others, more).map((maker) => maker(draw)));
  const pages = hasSheets ? tables.map((table) => pageOf(draw, [table])) : [pageOf(draw, tables)];
  if (hasSheets && draw.has('cover sheet', 0.4))
    pages.unshift([['Credit desk workbook'], ['Simulated data, for testing']]);
  const saved = hasSheets || draw.has('xlsx', 0.12) ? asWorkbook(pages) : asText(draw, pages[0]);
  return { ...saved, planted: tables.map(({ data }) => data), loaded: tables[0].loaded, features: [...draw.features] };
}
