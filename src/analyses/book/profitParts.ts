import {
  type BookDay,
  type BookPosition,
  noProfit,
  PROFIT_PARTS as CAUSES,
  type ProfitParts,
  totalOf,
} from '../../book/ledger.ts';
import type { Colour } from '../../charts/palette.ts';
import type { ChartSpec, Series } from '../../charts/spec.ts';
import { signedMoneyText } from '../../market/money.ts';
import { someOf } from '../../market/units.ts';
import { sum } from '../../math/arrays.ts';
import { BOOK_DAY_COLUMNS, PROFIT_TITLES } from '../../tables/bookResults.ts';
import { type Column, signedMoneyColumn } from '../../tables/columns.ts';
import { BOOK_DEFAULT_COLUMNS, contractNamer, REALISED_COLUMNS } from '../../tables/tradeResults.ts';
import { chart, type Content, figures, headline, table } from '../core/parts.ts';
import { inUnitsOf, moneyAxis } from '../shared/amounts.ts';
import { withDefaultMarks } from '../shared/defaultMarks.ts';
import { causesText, profitText } from './dayText.ts';
import type { BookResult, Profit } from './result.ts';

const PART_COLOURS: Record<keyof ProfitParts, Colour> = {
  carry: 'green',
  time: 'sky',
  rates: 'muted',
  spread: 'blue',
  defaults: 'red',
  correlation: 'orange',
  trading: 'purple',
};

/** In whole units of money, so that rounding error draws no bar, and without the parts that are nothing. */
function waterfall(parts: ProfitParts, currency?: string): ChartSpec {
  const shown = CAUSES.filter((part) => Math.abs(parts[part]) >= 0.5);
  const steps = shown.map((part) => Math.round(parts[part]));
  return {
    x: { title: 'Part', type: 'category' },
    y: { ...moneyAxis('Profit', currency), isHidden: true },
    series: [
      {
        name: 'Profit',
        x: [...shown.map((part) => PROFIT_TITLES[part]), 'Total'],
        y: [...steps, Math.round(totalOf(parts))],
        bases: [...steps.map((_, i) => sum(steps.slice(0, i))), 0],
        // Rounded twice, a label could differ from the same amount in a tile.
        labels: [...shown.map((part) => parts[part]), totalOf(parts)].map((own) => signedMoneyText(own, currency)),
        colour: 'ink',
        colours: [...steps.map((step): Colour => (step < 0 ? 'red' : 'green')), 'ink'],
        style: 'bars',
      },
    ],
  };
}

function throughTime(days: BookDay[]): ChartSpec {
  const x = days.map(({ date }) => date);
  const running = (part: keyof ProfitParts | 'profit') => {
    let total = 0;
    return days.map((day) => (total += day[part]));
  };
  const style = days.length < 20 ? 'dotted-line' : 'line';
  return {
    x: { title: 'Date', type: 'date' },
    y: moneyAxis('Profit since entry', days[0].currency),
    series: [
      { name: 'Total', x, y: running('profit'), colour: 'ink', style },
      ...CAUSES.filter((part) => days.some((day) => Math.abs(day[part]) >= 0.5)).map((part): Series => ({
        name: PROFIT_TITLES[part],
        x,
        y: running(part),
        colour: PART_COLOURS[part],
        style,
        variant: 1,
      })),
    ],
  };
}

function dayText(day: BookDay, whose: string): string {
  if (day.missing.length > 0 && CAUSES.every((part) => day[part] === 0))
    return `On ${day.date} there is no profit to give: there is no market for ${someOf(day.missing)}.`;
  const causes = causesText(day);
  return `On ${day.date} ${whose} ${profitText(day)}${causes && `: ${causes}`}.`;
}

/** An odd date spoils the move to it, and the move from it. */
function unsafeColumn(days: BookDay[], oddDates: string[]): Column<BookDay>[] {
  const reasonFor = (day: BookDay) => {
    if (oddDates.includes(day.date)) return 'Odd quotes';
    return oddDates.includes(days[days.indexOf(day) - 1]?.date) ? 'From odd quotes' : undefined;
  };
  return oddDates.length > 0 ? [{ header: 'Quotes', value: reasonFor }] : [];
}

/** Nothing is drawn before the first trade. Each part is as of the last day that it holds. */
const ofDays =
  (draw: (profit: Profit, last: BookDay, oddDates: string[]) => Content | false) =>
  ({ profit, assumptions, oddDates = [] }: BookResult) => {
    const last = profit?.days.at(-1);
    const content = profit && last && draw(profit, last, oddDates);
    if (!content) return undefined;
    const whose = `Profit of ${profit.id ?? 'the whole book'}${profit.currency ? `, in ${profit.currency}` : ''}`;
    return { ...content, asOf: `${profit.id ?? 'The book'} on ${last.date}`, assumptions: [...assumptions, whose] };
  };

export const PROFIT_PARTS = {
  day: ofDays(({ id }, last) => headline(dayText(last, id ?? 'the book'))),

  realised: ofDays(({ positions, currency }) => {
    const total = (header: string, part: 'profit' | 'realised' | 'unrealised' | 'defaultPayments', note?: string) => ({
      ...signedMoneyColumn<BookPosition[]>(header, (all) => sum(all.map((own) => own[part] ?? 0)), currency),
      note,
    });
    const columns = [
      total('Profit since entry', 'profit'),
      total('Realised', 'realised', 'Coupons, defaults and unwinds'),
      total('Unrealised', 'unrealised', 'Marks against entry'),
      total('Default payments', 'defaultPayments', 'Part of what is realised'),
    ];
    return figures('Realised and unrealised', columns, positions);
  }),

  'day-profit': ofDays(({ currency }, last) => chart("The day's profit", waterfall(last, currency), { height: 250 })),

  'since-entry': ofDays(({ days, currency }) => {
    const sinceEntry = noProfit();
    for (const part of CAUSES) sinceEntry[part] = sum(days.map((day) => day[part]));
    return chart('Profit since entry', waterfall(sinceEntry, currency), { height: 250 });
  }),

  'through-time': ofDays(
    ({ days, defaults }) =>
      days.length > 1 &&
      chart('Profit through time', withDefaultMarks(throughTime(days), defaults), { isWide: true, height: 280 }),
  ),

  'by-trade': ofDays(({ positions, currency }) => {
    const columns: Column<BookPosition>[] = [
      { header: 'Contract', value: contractNamer(positions) },
      { header: 'Id', value: ({ id }) => id },
      ...REALISED_COLUMNS,
      signedMoneyColumn('Since entry', ({ profit }) => profit),
    ];
    const traded = positions.filter(({ profit }) => profit !== null);
    return traded.length > 1 && table('Profit by trade', inUnitsOf(currency, columns), traded, { isWide: true });
  }),

  defaults: ofDays(
    ({ defaults }) =>
      defaults.length > 0 &&
      table('Defaults', BOOK_DEFAULT_COLUMNS, defaults.toReversed(), {
        isWide: true,
        caption: 'The payment alone. The profit from a default also has the change that it makes in the marks.',
      }),
  ),

  days: ofDays(({ days, currency }, _, oddDates) =>
    table(
      'Profit by day',
      [...inUnitsOf(currency, BOOK_DAY_COLUMNS), ...unsafeColumn(days, oddDates)],
      days.toReversed(),
      {
        isWide: true,
        caption: days.some(({ missing }) => missing.length > 0)
          ? 'A trade with no market on a day keeps its last mark, and has its move on the next day that has one.'
          : undefined,
      },
    ),
  ),
};
