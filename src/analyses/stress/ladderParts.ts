// The profit after 1, 2, 3 and more defaults, and the point at which each tranche is hit.
import { trancheColour } from '../../charts/palette.ts';
import type { ChartSpec, Mark } from '../../charts/spec.ts';
import { trancheLabel } from '../../market/quotes.ts';
import { isWholePool } from '../../market/trade.ts';
import { counted, someOf } from '../../market/units.ts';
import { groupBy, unique } from '../../math/arrays.ts';
import { type Column, figureColumn, sideColumn, signedMoneyColumn } from '../../tables/columns.ts';
import { chart, headline, table } from '../core/parts.ts';
import { forEachCurrency, moneyAxis } from '../shared/amounts.ts';
import { nothingLiveText, type TradeLine } from '../shared/liveBook.ts';
import type { Hit } from './hits.ts';
import { profitOf } from './outcomes.ts';
import { outcomeText, remarksOf } from './parts.ts';
import type { Ladder, StressResult, StressTotal } from './result.ts';

const COUNTS_IN_TABLE = [1, 2, 3, 5, 10, 20];

type Line = TradeLine & Hit;

export const hitLines = ({ trades }: StressTotal, { hits }: Ladder): Line[] =>
  trades.map((trade, at) => ({ ...trade, ...hits[at] }));

function hitMarks(lines: Line[], most: number): Mark[] {
  const tranches = lines.filter(({ strikes, hitAt = Infinity }) => !isWholePool(strikes) && hitAt <= most);
  return [...groupBy(tranches, ({ hitAt = 0 }) => hitAt)].map(([from, own]) => ({
    from,
    colour: trancheColour(own[0].strikes),
    label: someOf(unique(own.map(({ strikes }) => trancheLabel(strikes))), 1),
  }));
}

function ladderChart(total: StressTotal, ladder: Ladder): ChartSpec {
  const counts = [0, ...ladder.rungs.map(({ count }) => count)];
  return {
    x: { title: total.credits.names.length > 0 ? 'Defaults, widest name first' : 'Defaults', ticks: counts },
    y: moneyAxis('Profit', total.currency),
    series: [
      {
        name: 'Profit',
        x: counts,
        y: [0, ...ladder.rungs.map((rung) => profitOf(rung, total.trades))],
        colour: 'ink',
        style: 'dotted-line',
      },
    ],
    marks: hitMarks(hitLines(total, ladder), counts[counts.length - 1]),
  };
}

function ladderText({ trades, currency }: StressTotal, { rungs }: Ladder): string {
  const priced = rungs.flatMap((rung) => {
    const profit = profitOf(rung, trades);
    return profit === undefined ? [] : { count: rung.count, profit };
  });
  if (priced.length === 0) return 'No default can be priced.';
  const [first] = priced;
  const worst = priced.reduce((least, rung) => (rung.profit < least.profit ? rung : least));
  const { count: most } = priced[priced.length - 1];
  const opening = `On ${counted(first.count, 'default')} the book ${outcomeText(first.profit, currency)}`;
  if (worst.profit > -0.5) return `${opening}, and no number of them up to ${most} costs it anything.`;
  if (worst === first) return `${opening}, and does no worse up to ${most}.`;
  return `${opening}, and on ${worst.count} it ${outcomeText(worst.profit, currency)}.`;
}

const hitColumns = ({ rungs }: Ladder, currency?: string): Column<Line>[] => [
  { header: 'Trade', value: ({ id }) => id },
  { header: 'Contract', value: ({ contract }) => contract },
  sideColumn(({ notional }) => notional),
  figureColumn('Hit by default number', 0, ({ hitAt }) => hitAt ?? 'never'),
  figureColumn('Wiped out by number', 0, ({ wipedOutAt }) => wipedOutAt),
  ...rungs
    .filter(({ count }) => COUNTS_IN_TABLE.includes(count))
    .map(({ count, profits }) =>
      signedMoneyColumn<Line>(`After ${count}`, ({ id }) => profits.get(id) ?? 'none', currency),
    ),
];

const orderText = ({ credits: { names } }: StressTotal): string | undefined =>
  names.length > 0 ? `Names default from the widest down: ${someOf(names.map(({ name }) => name))}.` : undefined;

export const LADDER_PARTS = {
  'first-defaults'({ totals, date }: StressResult) {
    const sentences = totals.flatMap((total) => (total.ladder ? ladderText(total, total.ladder) : []));
    return sentences.length === totals.length && headline(sentences.join(' ') || nothingLiveText(date));
  },

  ladder: ({ totals }: StressResult) =>
    forEachCurrency(
      totals,
      ({ ladder, ...total }) =>
        ladder &&
        chart('Profit as names default', ladderChart(total, ladder), {
          isWide: true,
          height: 280,
          caption: 'A dotted line marks the default that first hits a tranche.',
          remarks: remarksOf(ladder.rungs),
        }),
    ),

  hits: ({ totals }: StressResult) =>
    forEachCurrency(
      totals,
      ({ ladder, ...total }) =>
        ladder &&
        table('Where each trade is hit', hitColumns(ladder, total.currency), hitLines(total, ladder), {
          isWide: true,
          caption: orderText(total),
        }),
    ),
};
