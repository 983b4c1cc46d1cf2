// What is loaded, as tables to pin and report. The screen shows the same as fields to edit.
import { z } from 'zod';
import { trancheColour } from '../../charts/palette.ts';
import { setLabel } from '../../market/quotes.ts';
import { counted } from '../../market/units.ts';
import { unique } from '../../math/arrays.ts';
import { countsOf, countsText } from '../../reading/datasets.ts';
import { quoteColumns } from '../../tables/results.ts';
import { withPricesIn } from '../../workspace/market.ts';
import { numberOption, textOption } from '../core/options.ts';
import { table } from '../core/parts.ts';
import { defineAnalysis } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import {
  INDEX_COLUMNS,
  INDICES_CAPTION,
  knownIndices,
  SERIES_CAPTION,
  SERIES_COLUMNS,
  seriesRows,
  setColumns,
} from './columns.ts';
import { DEFAULT_COLUMNS, defaultRows, DEFAULTS_CAPTION } from './defaults.ts';
import { fileTable } from './fileTable.ts';

const OPTIONS = {
  file: textOption({ label: 'File', help: 'the one shown', default: undefined }),
  page: numberOption({ label: 'Columns', help: 'the page of columns, from 0', schema: z.int().min(0), default: 0 }),
  edition: numberOption({
    label: 'Date',
    help: 'of a pool or a curve, from 0 (default: the newest)',
    schema: z.int().min(0),
    default: undefined,
  }),
};

function pricedOnTop(source: Source) {
  const set = source.setOnTop();
  return set && withPricesIn(set, () => source.marketOf(set));
}

export default defineAnalysis({
  id: 'data',
  summary: 'the quotes, files and indices that are loaded',
  commandInstead: 'inspect',
  options: OPTIONS,

  read: (source, { file }, wants) => ({
    set: wants('quotes') ? pricedOnTop(source) : undefined,
    pools: wants('quote-sets') ? source.quoteSets.map((set) => [set, source.marketOf(set).pool?.file] as const) : [],
    file: wants('file') && file !== undefined ? source.file(file) : undefined,
    defaults: wants('defaults') ? defaultRows(source) : [],
    indices: source.indices,
  }),

  basis: () => ({ asOf: '', assumptions: [], remarks: [] }),
  run: (inputs) => ({ ...inputs, remarks: [] }),

  parts: {
    quotes: ({ set }) =>
      set &&
      table('Quotes', quoteColumns(set.tranches), set.tranches, { colourOf: trancheColour, asOf: setLabel(set) }),

    'quote-sets'({ pools }) {
      const poolOf = new Map(pools);
      const sets = [...poolOf.keys()];
      const dates = sets.map(({ date }) => date).sort();
      const asOf = `${counted(sets.length, 'set')}, ${unique([dates[0], dates.at(-1)]).join(' to ')}`;
      return (
        sets.length > 0 &&
        table(
          'Quote sets',
          setColumns(sets, (set) => poolOf.get(set)),
          sets,
          { asOf, isWide: true },
        )
      );
    },

    file: ({ file }, { page, edition }) =>
      file && {
        kind: 'table',
        title: file.name,
        table: fileTable(file.data, page, edition),
        asOf: `${file.name}, ${file.data.kind}: ${countsText(countsOf(file.data))}`,
        isWide: true,
      },

    defaults: ({ defaults }) =>
      defaults.length > 0 && table('Defaults', DEFAULT_COLUMNS, defaults, { caption: DEFAULTS_CAPTION, isWide: true }),

    indices: ({ indices }) =>
      table('Known indices', INDEX_COLUMNS, knownIndices(indices), { caption: INDICES_CAPTION, isWide: true }),

    series: ({ indices }) =>
      table('Terms by series', SERIES_COLUMNS, seriesRows(indices), { caption: SERIES_CAPTION, isWide: true }),
  },

  optionsOf: () => [],
});
