// The ranked stresses, the user's own, and the grid.
import type { ChartSpec } from '../../charts/spec.ts';
import { moneyText, signedMoneyText } from '../../market/money.ts';
import { distinctRemarks, type Remark } from '../../market/remarks.ts';
import { toPercent } from '../../market/units.ts';
import { currencyColumn } from '../../tables/bookResults.ts';
import { type Column, signedMoneyColumn } from '../../tables/columns.ts';
import { chart, type Content, headline, table } from '../core/parts.ts';
import { forEachCurrency, moneyAxis } from '../shared/amounts.ts';
import { nothingLiveText } from '../shared/liveBook.ts';
import { type Outcome, profitOf } from './outcomes.ts';
import { GRID_CORRELATIONS, GRID_SPREADS, type StressResult, type StressTotal } from './result.ts';

export interface Bar {
  name: string;
  profit: number;
}

const BAR_HEIGHT = 23;
const AXIS_HEIGHT = 16;
const LEAST_HEIGHT = 250;
const LONGEST_LABEL = 32;

const barsOf = (outcomes: Outcome[], { trades }: StressTotal): Bar[] =>
  outcomes.flatMap((outcome) => {
    const profit = profitOf(outcome, trades);
    return profit === undefined ? [] : { name: outcome.name, profit };
  });

export const worstFirst = (total: StressTotal): Bar[] =>
  barsOf(total.ranked ?? [], total).sort((one, other) => one.profit - other.profit);

export const remarksOf = (outcomes: Outcome[]): Remark[] => distinctRemarks(outcomes.flatMap(({ remarks }) => remarks));

/** The user did not choose these moves, so only a profit that lacks some trades, or rests on odd quotes, is worth a warning. */
export const quietRemarksOf = (outcomes: Outcome[]): Remark[] =>
  remarksOf(outcomes).map((remark) =>
    ['stress-unpriced', 'no-past-days', 'odd-quotes'].includes(remark.code)
      ? remark
      : { ...remark, severity: 'assumption' },
  );

/** Bars that share a label would be drawn as one. */
function labelsOf(bars: Bar[]): string[] {
  const short = bars.map(({ name }) => (name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name));
  return short.map((label, at) => (short.indexOf(label) < at ? `${label} (${at + 1})` : label));
}

const barChart = (bars: Bar[], currency?: string): ChartSpec => ({
  x: { ...moneyAxis('Profit', currency), isHidden: true },
  y: { title: 'Stress', type: 'category', isDownward: true },
  series: [
    {
      name: 'Profit',
      x: bars.map(({ profit }) => profit),
      y: labelsOf(bars),
      labels: bars.map(({ profit }) => signedMoneyText(profit, currency)),
      colour: 'ink',
      colours: bars.map(({ profit }) => (profit < 0 ? 'red' : 'green')),
      style: 'bars',
    },
  ],
});

const heightFor = (bars: Bar[]): number => Math.max(LEAST_HEIGHT, AXIS_HEIGHT + BAR_HEIGHT * bars.length);

export const outcomeText = (profit: number, currency?: string): string =>
  `${profit <= -0.5 ? 'loses' : 'makes'} ${moneyText(Math.abs(profit), currency)}`;

export const hurtChart = (result?: StressResult): Content[] =>
  forEachCurrency(result?.totals, (total) => {
    const bars = worstFirst(total);
    const extras = { height: heightFor(bars), remarks: quietRemarksOf(total.ranked ?? []) };
    return bars.length > 0 && chart('What would hurt', barChart(bars, total.currency), extras);
  });

export function worstText({ totals, date }: StressResult): string {
  if (totals.length === 0) return nothingLiveText(date);
  const sentences = totals.flatMap((total) => {
    const [worst] = worstFirst(total);
    if (!worst) return [];
    const whose = totals.length > 1 && total.currency ? `the ${total.currency} book` : 'the book';
    return worst.profit <= -0.5
      ? `“${worst.name}” would hurt most: ${whose} ${outcomeText(worst.profit, total.currency)}.`
      : `None of these stresses costs ${whose} anything.`;
  });
  return sentences.join(' ') || 'No stress can be priced.';
}

export function ownText({ totals }: StressResult, together: Outcome): string {
  const outcomes = totals.flatMap(({ trades, currency }) => {
    const profit = profitOf(together, trades);
    return profit === undefined ? [] : outcomeText(profit, currency);
  });
  return outcomes.length > 0
    ? `Under your stress the book ${outcomes.join(', and ')}.`
    : 'Your stress cannot be priced.';
}

type Own = NonNullable<StressResult['own']>;

const ofOwn =
  (draw: (result: StressResult, outcomes: Outcome[], own: Own) => Content | Content[]) =>
  (result: StressResult): Content[] => {
    const { own, assumptions } = result;
    if (!own) return [];
    const outcomes = own.moves.length > 0 ? [...own.moves, { ...own.together, name: 'Together' }] : [own.together];
    const stated = [...assumptions, `Stress: ${own.text}`];
    return [draw(result, outcomes, own)].flat().map((content) => ({ ...content, assumptions: stated }));
  };

/** One trade, or all those in one currency. */
interface Line {
  label: string;
  contract?: string;
  currency?: string;
  trades: { id: string }[];
}

export const linesOf = (totals: StressTotal[]): Line[] => [
  ...totals.map(({ currency, trades }) => ({ label: 'Total', currency, trades })),
  ...totals.flatMap(({ trades }) => trades.map((trade) => ({ ...trade, label: trade.id, trades: [trade] }))),
];

export const lineColumns = (outcomes: Outcome[]): Column<Line>[] => [
  { header: 'Trade', value: ({ label }) => label },
  { header: 'Contract', value: ({ contract }) => contract },
  currencyColumn,
  ...outcomes.map((outcome) =>
    signedMoneyColumn<Line>(outcome.name, (line) => profitOf(outcome, line.trades) ?? 'none'),
  ),
];

const signed = (move: number): string => `${move > 0 ? '+' : move < 0 ? '−' : ''}${toPercent(Math.abs(move))}`;

function gridChart(grid: Outcome[][], { trades, currency }: StressTotal): ChartSpec {
  return {
    x: { title: 'Spreads', type: 'category' },
    y: { title: 'Correlations, in points', type: 'category' },
    heatMap: {
      x: GRID_SPREADS.map((move) => `${signed(move)}%`),
      y: GRID_CORRELATIONS.map(signed),
      z: GRID_CORRELATIONS.map((_, row) => grid.map((column) => profitOf(column[row], trades))),
      scale: moneyAxis('Profit', currency),
      digits: 0,
      isDiverging: true,
    },
  };
}

const ownHeadline = ofOwn((result, _, { together }) =>
  headline(ownText(result, together), { remarks: together.remarks }),
);

export const STRESS_PARTS = {
  worst: (result: StressResult) => result.isRanked && headline(worstText(result)),

  hurt: (result: StressResult) => hurtChart(result),

  outcome: (result: StressResult) =>
    result.problem ? headline(`Your stress cannot be priced. ${result.problem}`) : ownHeadline(result),

  stresses: ofOwn(({ totals }, outcomes) =>
    forEachCurrency(totals, (total) => {
      const bars = barsOf(outcomes, total);
      const extras = { height: heightFor(bars), remarks: quietRemarksOf(outcomes) };
      return chart('Your stress, move by move', barChart(bars, total.currency), extras);
    }),
  ),

  'stress-by-trade': ofOwn(({ totals }, outcomes) =>
    table('Your stress by trade', lineColumns(outcomes), linesOf(totals), {
      isWide: true,
      remarks: quietRemarksOf(outcomes),
    }),
  ),

  grid: ({ totals }: StressResult) =>
    forEachCurrency(
      totals,
      ({ grid, ...total }) =>
        grid &&
        chart('Spreads by correlation', gridChart(grid, total), {
          height: LEAST_HEIGHT,
          remarks: quietRemarksOf(grid.flat()),
        }),
    ),
};
