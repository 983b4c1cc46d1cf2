// What Book opens on: the day's finding, the leading figures, and what would hurt.
import type { BookReport, BookTotal } from '../../book/report.ts';
import { totalsText } from '../../tables/bookResults.ts';
import { type Column, moneyColumn, signedMoneyColumn } from '../../tables/columns.ts';
import type { ValuesOf } from '../core/options.ts';
import { type Content, figures, headline } from '../core/parts.ts';
import type { Wants } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import type { Work } from '../core/work.ts';
import { forEachCurrency, moneyHeadline } from '../shared/amounts.ts';
import { readStresses } from '../stress/inputs.ts';
import { OPTIONS as STRESS_OPTIONS } from '../stress/options.ts';
import { hurtChart } from '../stress/parts.ts';
import { runStresses, type StressResult } from '../stress/result.ts';
import { causesOf, causesText, profitText } from './dayText.ts';
import { readBook } from './inputs.ts';
import type { BookParameters } from './options.ts';
import { type BookResult, runBook } from './result.ts';
import { leadingRiskColumns } from './riskParts.ts';
import type * as tasks from './tasks.ts';

export const OVERVIEW_OPTIONS = {
  kept: { ...STRESS_OPTIONS.kept, storedIn: 'stress' },
  worstDay: { ...STRESS_OPTIONS.worstDay, storedIn: 'stress' },
};

/** The book's other parts whose work each of these rests on. */
const RESTS_ON = { today: ['headline'], figures: ['headline', 'risk'] };

export function readWithOverview(
  source: Source,
  parameters: BookParameters & ValuesOf<typeof OVERVIEW_OPTIONS>,
  wants: Wants,
) {
  const beneath = Object.entries(RESTS_ON).flatMap(([id, others]) => (wants(id) ? others : []));
  const inputs = readBook(source, parameters, (...ids) => wants(...ids) || ids.some((id) => beneath.includes(id)));
  const { kept, worstDay, checksQuotes } = parameters;
  const isRanked: Wants = (...ids) => ids.includes('hurt');
  const stresses = wants('hurt')
    ? readStresses(source, inputs, { own: {}, kept, worstDay, checksQuotes }, isRanked)
    : undefined;
  return { ...inputs, stresses };
}

export interface OverviewResult extends BookResult {
  stresses?: StressResult;
}

export function runWithOverview(
  inputs: ReturnType<typeof readWithOverview>,
  work: Work<typeof tasks>,
): OverviewResult | undefined {
  const { date, basis, needs, explained } = inputs;
  const isMarked = needs.positions || needs.risk || explained !== undefined;
  const book = isMarked ? runBook(inputs, work) : undefined;
  const stresses = inputs.stresses && runStresses(inputs.stresses, work.of('stress'));
  if (!stresses) return book;
  const leftOut = stresses.remarks.filter(({ code }) => !isMarked || code === 'stress-left-out');
  return { date, assumptions: basis.assumptions, ...book, stresses, remarks: [...(book?.remarks ?? []), ...leftOut] };
}

/** A book that has not moved yet has only its value to tell. */
function todayHeadline(report: BookReport): Content {
  const days = report.days.filter((day) => day.date === report.date && causesOf(day).length > 0);
  if (days.length === 0) return moneyHeadline((amountOf) => totalsText(report, amountOf));
  if (days.length > 1) return headline(`On the day the book ${days.map(profitText).join(', and ')}.`);
  return headline(`The book ${profitText(days[0])} on the day: ${causesText(days[0])}.`);
}

const leadingColumns = ({ risk }: BookReport, currency?: string): Column<BookTotal>[] => [
  moneyColumn('Value', ({ value }) => value, currency),
  signedMoneyColumn('Profit since entry', ({ profit }) => profit, currency),
  ...leadingRiskColumns(risk, currency),
];

export const OVERVIEW_PARTS = {
  today: ({ report }: OverviewResult) => report && todayHeadline(report),

  figures: ({ report }: OverviewResult) =>
    report &&
    forEachCurrency(
      report.totals.filter(({ currency }) =>
        report.trades.some((own) => own.currency === currency && own.value !== null),
      ),
      (total) => figures('The book', leadingColumns(report, total.currency), total),
    ),

  hurt: ({ stresses }: OverviewResult) => hurtChart(stresses),
};
