// Every date of the index and tenor, fitted on the grid of the one on top.
import type { Axis } from '../../charts/spec.ts';
import { inMarket } from '../../market/days/marketOn.ts';
import { setLabel } from '../../market/quotes.ts';
import { assumption, doubt, isRemark, unsafe } from '../../market/remarks.ts';
import { percentText } from '../../market/units.ts';
import type { Column } from '../../tables/columns.ts';
import { spreadColumn } from '../../tables/results.ts';
import { historyOf, impliedInput } from '../../workspace/market.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { isSample } from '../../workspace/sources.ts';
import { chart, headline, table } from '../core/parts.ts';
import type { Draw } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import type { ImpliedWork, OneTenorFit } from './fits.ts';
import type { Choices } from './options.ts';
import type { dayFits } from './tasks.ts';

export const readDates = (source: Source, set: StoredSet) => ({
  set,
  scenarios: source.implied.scenarios,
  markets: historyOf(source, set, isSample).sets.map((day) => impliedInput(source, day)),
});

type DateInputs = ReturnType<typeof readDates>;
type Day = Exclude<ReturnType<typeof dayFits>[number], string>;

export function runDates(inputs: DateInputs, fit: OneTenorFit, work: ImpliedWork) {
  const { set, scenarios, markets } = inputs;
  const onGrid = fit.board.hazards.slice(0, scenarios);
  const chunks = markets.map((market) => [inMarket(market, { onGrid })]);
  const fits = work.stream('dayFits', chunks, { total: markets.length, noun: 'dates' })?.items;
  if (!fits) return undefined;
  const days = fits.filter((day) => typeof day !== 'string');
  const failures = fits.filter((day) => typeof day === 'string').map((text) => unsafe('day-not-fitted', text));
  const alone =
    markets.length < 2 &&
    doubt(
      'one-date',
      `There is one date of ${set.index} ${set.tenor}. Load a file with more, and each is fitted on this grid.`,
    );
  const hazards = days.reduce((longest, day) => (day.hazards.length > longest.length ? day.hazards : longest), onGrid);
  const labels = hazards.map((hazard) => (hazard * 100).toPrecision(4));
  const isComplete = fits.length === markets.length;
  return { inputs, days, labels, isComplete, remarks: [alone, ...failures].filter(isRemark) };
}

/** The set of the chosen date, or else the one on top. */
export const setShown = ({ set, markets }: DateInputs, wanted?: string) =>
  markets.find((market) => market.set.date === wanted)?.set ?? set;

const ROUND_RATES = [0, 0.1, 0.2, 0.5, 1, 2, 3, 5, 10, 20, 50, 100];
/** Ticks are at least this share of the axis apart. */
const LEAST_GAP = 0.06;

/** The scenarios are evenly spaced, and each round rate marks the nearest of them. */
function hazardAxis(labels: string[]): Axis {
  const rates = labels.map(Number);
  const namedTicks: [string, string][] = [];
  let last = -Infinity;
  for (const round of ROUND_RATES.filter((rate) => rate <= Math.max(...rates))) {
    const gaps = rates.map((rate) => Math.abs(rate - round));
    const at = gaps.indexOf(Math.min(...gaps));
    if (at - last < LEAST_GAP * rates.length || gaps[at] > round / 10) continue;
    namedTicks.push([labels[at], String(round)]);
    last = at;
  }
  return { title: 'Hazard rate', unit: '%', type: 'category', namedTicks };
}

/** The quotes do not fix the chance of a catastrophe, and the joint copula has another. So this tells how it has moved. */
function shiftText(first: Day, day: Day, tenor: string): string {
  const fitted = `Fitted to ${tenor} alone,`;
  if (first === day || first.tail < 1e-6)
    return `${fitted} the chance of a catastrophe is ${percentText(day.tail)} on ${day.date}.`;
  const change = day.tail / first.tail - 1;
  const compared = `${percentText(Math.abs(change), 0)} ${change > 0 ? 'more' : 'less'} likely on ${day.date} than`;
  return `${fitted} a catastrophe is ${Math.abs(change) < 0.005 ? `as likely on ${day.date} as` : compared} on ${first.date}.`;
}

const COLUMNS: Column<Day>[] = [
  { header: 'Date', value: ({ date }) => date },
  { header: 'Family', value: ({ family }) => family },
  { header: 'Fit', value: ({ exact, summary }) => (exact ? 'exact' : summary) },
  spreadColumn('Index basis', ({ indexBasis }) => indexBasis),
  { header: 'Catastrophe', unit: '%', digits: 2, value: ({ tail }) => tail },
  { header: 'Pairwise correlation', unit: '%', digits: 1, value: ({ pairwiseCorrelation }) => pairwiseCorrelation },
];

export const DATE_PARTS: Record<string, Draw<NonNullable<ReturnType<typeof runDates>>, Choices>> = {
  shift({ inputs, days, isComplete }, { dateShown }) {
    const set = setShown(inputs, dateShown);
    const day = days.find(({ date }) => date === set.date);
    return isComplete && day && headline(shiftText(days[0], day, set.tenor), { asOf: setLabel(set) });
  },

  'through-time'({ inputs, days, labels }, { dateShown }) {
    if (days.length < 2) return undefined;
    const { date } = setShown(inputs, dateShown);
    return chart(
      'The distribution through time',
      {
        x: { title: 'Date', type: 'category', mostTicks: 6 },
        y: hazardAxis(labels),
        heatMap: {
          x: days.map((day) => day.date),
          y: labels,
          z: labels.map((_, scenario) => days.map(({ market }) => market[scenario] ?? 0)),
          scale: { title: 'Probability', unit: '%' },
          favoursSmall: true,
        },
        marks: days.some((day) => day.date === date) ? [{ from: date, colour: 'red' }] : [],
      },
      {
        isWide: true,
        height: 300,
        remarks: [assumption('one-grid', `Every date is fitted on the scenarios of ${inputs.set.date}.`)],
      },
    );
  },

  'on-date'({ inputs, days, labels }, { dateShown }) {
    const set = setShown(inputs, dateShown);
    const day = days.find(({ date }) => date === set.date);
    return (
      day &&
      chart(
        `The distribution on ${day.date}`,
        {
          x: hazardAxis(labels),
          y: { title: 'Probability', unit: '%' },
          series: [{ name: day.date, x: labels, y: day.market, colour: 'blue', style: 'bars' }],
        },
        { isWide: true, height: 190, asOf: setLabel(set) },
      )
    );
  },

  fits: ({ days }) => days.length > 0 && table('Fits by date', COLUMNS, days, { isWide: true }),
};
