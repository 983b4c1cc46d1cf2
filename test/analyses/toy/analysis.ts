// A whole analysis: the running spreads of a quote set, widened.
import { z } from 'zod';
import { numberOption } from '../../../src/analyses/core/options.ts';
import { headline, table } from '../../../src/analyses/core/parts.ts';
import { defineAnalysis } from '../../../src/analyses/core/record.ts';
import { requiredSet } from '../../../src/analyses/core/source.ts';
import { setLabel } from '../../../src/market/quotes.ts';
import { bpText } from '../../../src/market/units.ts';
import { figureColumn } from '../../../src/tables/columns.ts';
import { trancheColumn } from '../../../src/tables/results.ts';

export default defineAnalysis({
  id: 'toy',
  summary: 'running spreads, widened',
  isDaily: true,
  options: {
    widenBy: numberOption({
      label: 'Widen by',
      help: 'of each spread',
      unit: '%',
      default: 0.1,
      schema: z.number().min(0),
    }),
  },
  read: (source, { widenBy }) => ({ set: requiredSet(source), widenBy }),
  basis: ({ set }) => ({ asOf: setLabel(set), assumptions: [`Quotes: from ${set.source}`], remarks: [] }),
  run: ({ set, widenBy }) => ({
    tranches: set.tranches.map((quote) => ({ ...quote, spread: quote.spread * (1 + widenBy) })),
    remarks: [],
  }),
  parts: {
    headline: ({ tranches }) => headline(`The most senior pays ${bpText(tranches[tranches.length - 1].spread)}.`),
    spreads: ({ tranches }) =>
      table('Widened spreads', [trancheColumn, figureColumn('Spread', 2, ({ spread }) => spread, 'bp')], tranches),
  },
});
