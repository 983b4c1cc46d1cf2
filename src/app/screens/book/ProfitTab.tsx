import { useMemo } from 'react';
import { ledgerOf, noProfit, PROFIT_PARTS, totalOf, type BookDay, type ProfitParts } from '../../../book/ledger.ts';
import { amountText, someOf } from '../../../market/units.ts';
import { sum, unique } from '../../../math/arrays.ts';
import { BOOK_DAY_COLUMNS, inCurrency, PROFIT_TITLES } from '../../../tables/bookResults.ts';
import { Chart } from '../../charts/Chart.tsx';
import type { Colour } from '../../../charts/palette.ts';
import type { ChartSpec, Series } from '../../../charts/spec.ts';
import { Notes } from '../../components/Notes.tsx';
import { Select } from '../../components/Select.tsx';
import { signedColumn } from '../../components/Signed.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { Arrival } from '../../components/Arrival.tsx';
import { MoreFooters } from '../../components/Workbench.tsx';
import { useBookChoices, type Book } from './useBook.ts';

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
function waterfall(parts: ProfitParts): ChartSpec {
  const shown = PROFIT_PARTS.filter((part) => Math.abs(parts[part]) >= 0.5);
  const steps = shown.map((part) => Math.round(parts[part]));
  const amounts = [...steps, Math.round(totalOf(parts))];
  return {
    x: { title: 'Part', type: 'category' },
    y: { title: 'Profit', unit: 'k' },
    series: [
      {
        name: 'Profit',
        x: [...shown.map((part) => PROFIT_TITLES[part]), 'Total'],
        y: amounts,
        bases: [...steps.map((_, i) => sum(steps.slice(0, i))), 0],
        labels: amounts.map((amount) => `${amount > 0 ? '+' : ''}${amountText(amount)}`),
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
    y: { title: 'Profit since entry', unit: 'k' },
    series: [
      { name: 'Total', x, y: running('profit'), colour: 'ink', style },
      ...PROFIT_PARTS.filter((part) => days.some((day) => Math.abs(day[part]) >= 0.5)).map((part): Series => ({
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
  const largest = PROFIT_PARTS.filter((part) => Math.abs(day[part]) >= 0.5)
    .sort((a, b) => Math.abs(day[b]) - Math.abs(day[a]))
    .slice(0, 2);
  const causes = largest
    .map((part) => `${part} ${day[part] < 0 ? 'cost' : 'made'} ${amountText(Math.abs(day[part]))}`)
    .join(', and ');
  return `On ${day.date} ${whose} ${day.profit <= -0.5 ? 'lost' : 'made'} ${inCurrency(Math.abs(day.profit), day.currency)}${causes && `: ${causes}`}.`;
}

export function ProfitTab({ workspace, holdings, marks, total, reached, date }: Book) {
  const [choices, choose] = useBookChoices();
  const explained = workspace.trades.find(({ id }) => id === choices.explained)?.id;
  const all = useMemo(
    () => (reached ? ledgerOf(holdings, marks.items, reached, ({ id }) => id === (explained ?? id)).days : []),
    [holdings, marks.items, reached, explained],
  );
  const currencies = unique(all.map((day) => day.currency));
  const currency = currencies.includes(choices.currency) ? choices.currency : currencies.at(0);
  const days = all.filter((day) => day.currency === currency);
  const last = days.at(-1);
  const sinceEntry = noProfit();
  for (const part of PROFIT_PARTS) sinceEntry[part] = sum(days.map((day) => day[part]));

  return (
    <Arrival of={marks} total={total} noun="days">
      <div className="corrections wide">
        <Select
          label="Profit of"
          value={explained}
          options={[[undefined, 'The whole book'], ...workspace.trades.map(({ id }) => id)]}
          onChange={(id) => choose({ explained: id })}
        />
        {currencies.length > 1 && (
          <Select
            label="In"
            value={currency}
            options={currencies.map((own) => [own, own ?? 'no stated currency'] as const)}
            onChange={(own) => choose({ currency: own })}
          />
        )}
      </div>
      {!last && marks.isComplete && <p className="empty">Nothing had been traded by {date}.</p>}
      {last && (
        <MoreFooters lines={[`Profit of ${explained ?? 'the whole book'}${currency ? `, in ${currency}` : ''}`]}>
          <p className="headline wide">{dayText(last, explained ?? 'the book')}</p>
          <Notes
            notes={
              last.missing.length > 0
                ? [
                    `${someOf(last.missing)} had no market on ${last.date}, and ${last.missing.length > 1 ? 'are' : 'is'} left out.`,
                  ]
                : []
            }
            isWarning
          />
          <Chart title="The day's profit" height={250} spec={waterfall(last)} />
          <Chart title="Profit since entry" height={250} spec={waterfall(sinceEntry)} />
          {days.length > 1 && <Chart title="Profit through time" isWide height={260} spec={throughTime(days)} />}
          <TablePanel
            title="Profit by day"
            isWide
            columns={BOOK_DAY_COLUMNS.with(1, signedColumn(BOOK_DAY_COLUMNS[1]))}
            rows={days.toReversed()}
            caption="A trade that is left out of a day has its whole move in the next day on which it has a market."
          />
        </MoreFooters>
      )}
    </Arrival>
  );
}
