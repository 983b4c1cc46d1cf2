import { nthColour } from '../../charts/palette.ts';
import { groupBy, sum } from '../../math/arrays.ts';
import { currencyColumn } from '../../tables/bookResults.ts';
import type { Column } from '../../tables/columns.ts';
import { inCurrency } from '../../tables/pricingResults.ts';
import { chart, type Content, headline, table } from '../core/parts.ts';
import { moneyAxis } from '../shared/amounts.ts';
import type { BookResult } from './result.ts';
import type { Stresses } from './stress.ts';

/** One trade, or all those in one currency. */
interface Line {
  label: string;
  currency?: string;
  ids: string[];
}

type Scenario = Stresses['scenarios'][number];

const changeOf = ({ changes }: Scenario, { ids }: Line): number | undefined =>
  ids.some((id) => changes.has(id)) ? sum(ids.map((id) => changes.get(id) ?? 0)) : undefined;

const ofStresses =
  (draw: (stresses: Stresses, totals: Line[]) => Content) =>
  ({ stresses, assumptions }: BookResult) => {
    if (!stresses?.scenarios.length || stresses.trades.length === 0) return undefined;
    const totals = [...groupBy(stresses.trades, ({ currency }) => currency)].map(([currency, own]) => ({
      label: `Total ${currency ?? ''}`.trim(),
      currency,
      ids: own.map(({ id }) => id),
    }));
    return { ...draw(stresses, totals), assumptions: [...assumptions, stresses.line] };
  };

/** Currencies do not add up, so each has its own worst case. */
function worstText(scenarios: Scenario[], total: Line): string[] {
  const [worst] = scenarios
    .flatMap((scenario) => {
      const change = changeOf(scenario, total);
      return change === undefined ? [] : { title: scenario.title, change };
    })
    .sort((a, b) => a.change - b.change);
  if (!worst) return [];
  const amount = inCurrency(Math.abs(worst.change), total.currency);
  return [`${worst.change <= -0.5 ? 'loses' : 'makes'} ${amount} (${worst.title})`];
}

export const STRESS_PARTS = {
  worst: ofStresses(({ scenarios }, totals) => {
    const outcomes = totals.flatMap((total) => worstText(scenarios, total));
    const under = scenarios.length > 1 ? 'Under the worst of these stresses' : 'Under this stress';
    return headline(outcomes.length > 0 ? `${under} the book ${outcomes.join(', and ')}.` : 'No stress can be priced.');
  }),

  stresses: ofStresses(({ scenarios }, totals) =>
    chart(
      'Profit under each stress',
      {
        x: { title: 'Stress', type: 'category' },
        y: moneyAxis('Profit', totals.length === 1 ? totals[0].currency : undefined),
        series: totals.map((total, at) => ({
          name: total.label,
          x: scenarios.map(({ title }) => title),
          y: scenarios.map((scenario) => changeOf(scenario, total)),
          colour: nthColour(at),
          style: 'bars',
        })),
      },
      { isWide: true },
    ),
  ),

  'stress-by-trade': ofStresses(({ scenarios, trades }, totals) => {
    const columns: Column<Line>[] = [
      { header: 'Trade', value: ({ label }) => label },
      currencyColumn,
      ...scenarios.map((scenario) => ({
        header: scenario.title,
        digits: 0,
        isSigned: true,
        value: (line: Line) => changeOf(scenario, line) ?? 'none',
      })),
    ];
    const lines = trades.map(({ id, currency }) => ({ label: id, currency, ids: [id] }));
    return table('Stress by trade', columns, [...totals, ...lines], {
      isWide: true,
      caption:
        "The market moves at once. A past day moves the index by that day's ratio, and base correlations by its changes. A view is a what-if: the change in price if the market came to hold it.",
    });
  }),
};
