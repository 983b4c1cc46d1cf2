// The parts of any simulation.
import { trancheColour } from '../../charts/palette.ts';
import {
  levelOf,
  levelText,
  modelLevel,
  type QuoteStyle,
  styleOf,
  trancheLabel,
  type TrancheQuote,
} from '../../market/quotes.ts';
import { bpText, counted, percentText } from '../../market/units.ts';
import { unique } from '../../math/arrays.ts';
import { levelColumn, UNIT_COLUMN } from '../../tables/levelColumns.ts';
import { simulatedColumns, type SimulatedRow, TAIL_COLUMNS } from '../../tables/simulationResults.ts';
import { chart, headline, table } from '../core/parts.ts';
import type { Draw, Offer } from '../core/record.ts';
import { convergenceChart, pathsChart, tailChart } from './charts.ts';
import type { Simulated } from './course.ts';

export interface Priced extends Simulated {
  rows: SimulatedRow[];
  /** The market's quotes on the simulated pool. */
  quotes?: TrancheQuote[];
}

/** In the style of the tranche's quote and over its coupon, where it has one. */
type Compared = SimulatedRow & { style?: QuoteStyle; market?: number; level?: number };

function compared(row: SimulatedRow, quotes: TrancheQuote[] = []): Compared {
  const quote = quotes.find(({ attach, detach }) => attach === row.attach && detach === row.detach);
  return quote ? { ...row, style: styleOf(quote), market: levelOf(quote), level: modelLevel(quote, row) } : row;
}

function priceText({ style = 'spread', market, level, ...row }: Compared): string {
  const against = market === undefined ? '' : `, against the market's ${levelText(style, market)}`;
  return `${trancheLabel(row)} prices at ${levelText(style, level ?? row.parSpread)}${against}.`;
}

/** Where every quote is a par spread, the simulated one has its column already. */
const besideMarket = (quotes: TrancheQuote[]) => [
  levelColumn<Compared>('Market', ({ market }) => market),
  ...(quotes.every((quote) => styleOf(quote) === 'spread')
    ? []
    : [levelColumn<Compared>('Simulated', ({ level }) => level)]),
  UNIT_COLUMN,
];

const placeIn = (rows: SimulatedRow[], wanted: number): number => Math.min(wanted, rows.length - 1);

export const trancheOffer = (result: Priced | undefined, wanted: number): Offer | undefined =>
  result && { among: result.rows.map((row, at) => [at, trancheLabel(row)]), inUse: placeIn(result.rows, wanted) };

export const RUN_PARTS = {
  headline: ({ rows, quotes, estimates, worstError }, { tranche }) =>
    headline(
      `${priceText(compared(rows[placeIn(rows, tranche)], quotes))} After ${counted(estimates.paths, 'path')}, the largest standard error is ${bpText(worstError)}.`,
    ),

  prices({ rows, quotes }) {
    const [name, ...figures] = simulatedColumns(rows);
    return table<Compared>(
      'Simulated prices',
      [name, ...(quotes ? besideMarket(quotes) : []), ...figures],
      rows.map((row) => compared(row, quotes)),
      {
        // A CDO-squared has more tranches than there are colours.
        colourOf: unique(rows.map(trancheColour)).length === rows.length ? trancheColour : undefined,
        caption: `± is one standard error. Upfronts are over ${bpText(rows[0].coupon, 0)}.`,
        isWide: true,
      },
    );
  },

  convergence({ rows, reached }, { tranche }) {
    const at = placeIn(rows, tranche);
    return chart('Convergence', convergenceChart(reached, at, rows[at].exactSpread));
  },

  losses({ estimates }) {
    const { valueAtRisk, expectedShortfall } = estimates.tail[1];
    const caption = `Dotted: 99% value at risk, ${percentText(valueAtRisk, 1)}, and shortfall, ${percentText(expectedShortfall, 1)}.`;
    return chart('Loss distribution', tailChart(estimates), { caption });
  },

  paths: ({ prepared }) => chart('Sample loss paths', pathsChart(prepared)),

  tail: ({ estimates }) => table('Tail of the loss', TAIL_COLUMNS, estimates.tail),
} satisfies Record<string, Draw<Priced, { tranche: number }>>;
