import type { ChartSpec, Series } from '../../charts/spec.ts';
import { moneyText } from '../../market/money.ts';
import { counted, fixed, toPercent } from '../../market/units.ts';
import { preferring } from '../../math/arrays.ts';
import { type Column, figureColumn, moneyColumn, sideColumn, signedMoneyColumn } from '../../tables/columns.ts';
import { chart, figures, headline, table } from '../core/parts.ts';
import { forEachCurrency, moneyAxis } from '../shared/amounts.ts';
import { nothingLiveText } from '../shared/liveBook.ts';
import type { PastProfit } from './repeats.ts';
import type { ShortfallResult, ShortfallTotal, TradeTail } from './result.ts';
import { fewestDays } from './tail.ts';
import type { WalkForward } from './walkForward.ts';

const WORST_DAYS_LISTED = 10;

const worstFirst = ({ days }: ShortfallTotal): PastProfit[] => days.toSorted((one, other) => one.profit - other.profit);

const percent = (confidence: number): string => `${toPercent(confidence)}%`;

function tailText(total: ShortfallTotal, confidence: number): string {
  const { currency, days, valueAtRisk, expectedShortfall } = total;
  const [worst] = worstFirst(total);
  if (!worst)
    return `There is no past day to repeat${currency ? ` in ${currency}` : ''}. Load quotes of earlier dates.`;
  if (valueAtRisk !== null && expectedShortfall !== null)
    return `On ${counted(days.length, 'past day')}, value at risk at ${percent(confidence)} is ${moneyText(valueAtRisk, currency)}, and expected shortfall is ${moneyText(expectedShortfall, currency)}.`;
  const outcome = `${worst.profit <= -0.5 ? 'cost' : 'make'} ${moneyText(Math.abs(worst.profit), currency)}`;
  return `The worst of ${counted(days.length, 'past day')}, ${worst.date}, would ${outcome}. Value at risk at ${percent(confidence)} needs ${fewestDays(confidence)} days.`;
}

export const shortfallText = ({ totals, confidence, date }: ShortfallResult): string =>
  totals.map((total) => tailText(total, confidence)).join(' ') || nothingLiveText(date);

function testText({ days, breaches, expected, likely, currency }: WalkForward, hasOthers: boolean): string {
  const verdict = breaches > likely.high ? 'too many' : breaches < likely.low ? 'too few' : 'within what chance gives';
  return `Walking forward over ${counted(days.length, 'day')}, the ${hasOthers && currency ? `${currency} ` : ''}book lost more than its value at risk on ${breaches}, against ${fixed(expected, 1)} expected. That is ${verdict} (${likely.low} to ${likely.high}).`;
}

export const testsText = (tests: WalkForward[], confidence: number): string =>
  tests.map((test) => testText(test, tests.length > 1)).join(' ') ||
  `There is no day to test on yet. Each needs ${fewestDays(confidence)} earlier moves, and a book that was live the day before.`;

const profitBars = (days: { date: string; profit: number }[]): Series => ({
  name: 'Profit',
  x: days.map(({ date }) => date),
  y: days.map(({ profit }) => profit),
  colour: 'muted',
  style: 'bars',
  isUnlisted: true,
});

function daysChart({ days, currency, valueAtRisk }: ShortfallTotal): ChartSpec {
  const ends = [days[0].date, days[days.length - 1].date];
  const limit: Series[] =
    valueAtRisk === null
      ? []
      : [{ name: 'Value at risk', x: ends, y: ends.map(() => -valueAtRisk), colour: 'ink', variant: 1 }];
  return {
    x: { title: 'Date of the move', type: 'date' },
    y: moneyAxis('Profit', currency),
    series: [{ ...profitBars(days), colours: days.map(({ profit }) => (profit < 0 ? 'red' : 'green')) }, ...limit],
  };
}

function testChart({ days, currency }: WalkForward): ChartSpec {
  const limits = days.map(({ valueAtRisk }) => -valueAtRisk);
  return {
    x: { title: 'Date', type: 'date' },
    y: moneyAxis('Profit', currency),
    series: [
      { ...profitBars(days), colours: days.map(({ isBreach }) => (isBreach ? 'red' : 'muted')) },
      { name: 'Value at risk', x: days.map(({ date }) => date), y: limits, colour: 'ink', variant: 1 },
    ],
  };
}

/** The first index's move at 5Y, or else at its first tenor. */
function leadingMove({ moves: [first] }: PastProfit) {
  const atFiveYears = <Item extends { tenor: string }>(items: Item[] = []) =>
    preferring(items, ({ tenor }) => tenor === '5Y').at(0);
  const spread = atFiveYears(first?.move.spreads);
  return {
    index: spread && `${first.label} ${spread.tenor}`,
    spread: spread && spread.ratio - 1,
    correlation: atFiveYears(first?.move.correlations)?.changes[0].change,
  };
}

const dayColumns = (currency?: string): Column<PastProfit>[] => [
  { header: 'Date', value: ({ date }) => date },
  signedMoneyColumn('Profit', ({ profit }) => profit, currency),
  { header: 'Index', value: (day) => leadingMove(day).index },
  { ...figureColumn('Index spread', 1, (day) => leadingMove(day).spread, '%'), holds: 'move' },
  {
    ...figureColumn('Equity correlation', 1, (day) => 100 * (leadingMove(day).correlation ?? NaN), 'points'),
    holds: 'move',
  },
];

const tradeColumns = (currency?: string): Column<TradeTail>[] => [
  { header: 'Trade', value: ({ id }) => id },
  { header: 'Contract', value: ({ contract }) => contract },
  sideColumn(({ notional }) => notional),
  moneyColumn('Value at risk', ({ valueAtRisk }) => valueAtRisk, currency),
  moneyColumn('Expected shortfall', ({ expectedShortfall }) => expectedShortfall, currency),
  moneyColumn("Share of the book's shortfall", ({ contribution }) => contribution, currency),
  signedMoneyColumn('Its worst day', ({ worst }) => worst, currency),
];

function tailFigures(total: ShortfallTotal, confidence: number): Column<ShortfallTotal>[] {
  const { currency, days, valueAtRisk } = total;
  const [worst] = worstFirst(total);
  const noted = (column: Column<ShortfallTotal>, note: string) => ({
    ...column,
    note: valueAtRisk === null ? `Needs ${fewestDays(confidence)} days` : note,
  });
  const share = percent(1 - confidence).replace(/(\.\d{3})\d+/, '$1');
  return [
    noted(
      moneyColumn('Value at risk', (own) => own.valueAtRisk, currency),
      `Exceeded on ${share} of days`,
    ),
    noted(
      moneyColumn('Expected shortfall', (own) => own.expectedShortfall, currency),
      'The mean loss on those days',
    ),
    { ...signedMoneyColumn('Worst day', () => worst.profit, currency), note: worst.date },
    { ...figureColumn('Days', 0, () => days.length), note: `From ${days[0].date}` },
  ];
}

const withDays = ({ totals }: ShortfallResult): ShortfallTotal[] => totals.filter(({ days }) => days.length > 0);
const finished = (result: ShortfallResult): ShortfallTotal[] => (result.isComplete ? withDays(result) : []);

export const SHORTFALL_PARTS = {
  'at-risk': (result: ShortfallResult) => result.isComplete && headline(shortfallText(result)),

  tail: (result: ShortfallResult) =>
    forEachCurrency(finished(result), (total) => figures('The tail', tailFigures(total, result.confidence), total)),

  'past-days': (result: ShortfallResult) =>
    forEachCurrency(withDays(result), (total) =>
      chart("Each past day on today's book", daysChart(total), {
        height: 300,
        caption: total.valueAtRisk === null ? undefined : 'The dashed line is value at risk.',
      }),
    ),

  'worst-days': (result: ShortfallResult) =>
    forEachCurrency(finished(result), (total) =>
      table('The worst days', dayColumns(total.currency), worstFirst(total).slice(0, WORST_DAYS_LISTED), {
        caption: 'Correlation is measured on equal names, so its move can differ from that on History.',
      }),
    ),

  'tail-by-trade': (result: ShortfallResult) =>
    forEachCurrency(finished(result), ({ trades, currency }) =>
      table('Past days by trade', tradeColumns(currency), trades, { isWide: true }),
    ),

  breaches: ({ tests, confidence }: ShortfallResult) =>
    tests && headline(testsText(tests, confidence), { isMinor: true }),

  'walk-forward': ({ tests }: ShortfallResult) =>
    forEachCurrency(tests, (test) =>
      chart("Value at risk against the book's own profit", testChart(test), {
        isWide: true,
        caption:
          'The line is the value at risk of the day before, from the moves known by then. A red day breached it.',
      }),
    ),
};
