// The book is marked on every date. Its ledger then shows at once, and its checks and risk follow.
import {
  bookDates,
  type BookDay,
  type BookDefault,
  type BookPosition,
  inOrderOf,
  type Ledger,
  ledgerOf,
} from '../../book/ledger.ts';
import { type LiveBook, liveBooks } from '../../book/live.ts';
import { markChunks, type MarkedDay } from '../../book/marks.ts';
import { bookRanges, rivalInputs } from '../../book/modelRisk.ts';
import { bookReport, type BookReport } from '../../book/report.ts';
import type { HoldingRisk } from '../../book/risk.ts';
import { positionRemarks, standInRemarks } from '../../book/tradeRemarks.ts';
import type { Remark } from '../../market/remarks.ts';
import { preferring, sum, unique } from '../../math/arrays.ts';
import { modelOf } from '../../models/registry.ts';
import type { Work } from '../core/work.ts';
import { doubtsAbout } from './doubts.ts';
import type { BookInputs } from './inputs.ts';
import type * as tasks from './tasks.ts';

export interface Profit {
  /** A trade's id, where it is not the whole book's. */
  id?: string;
  currency?: string;
  currencies: (string | undefined)[];
  days: BookDay[];
  /** The trades that are counted, on the last of those days, and the defaults that they have been through. */
  positions: BookPosition[];
  defaults: BookDefault[];
}

export interface BookResult {
  date: string;
  assumptions: string[];
  /** As far as the marks have arrived without a gap. */
  profit?: Profit;
  /** Once all of them have. */
  report?: BookReport;
  /** Where the range is wanted, and any trade has one to wait for. */
  range?: 'awaited' | 'known';
  risks?: HoldingRisk[];
  /** Those whose quotes look odd, once they have been checked. */
  oddDates?: string[];
  remarks: Remark[];
}

function profitOf(
  { holdings, trades, date }: BookInputs,
  marked: MarkedDay[],
  chosen: NonNullable<BookInputs['explained']>,
): Profit {
  const arrivals = new Set(marked.map((day) => `${day.holding} ${day.date}`));
  const [firstGap] = holdings
    .flatMap(({ days }, at) => days.find((day) => day.date <= date && !arrivals.has(`${at} ${day.date}`))?.date ?? [])
    .sort();
  const reached = firstGap === undefined ? date : bookDates(holdings).findLast((own) => own < firstGap);
  const isCounted = ({ id }: { id: string }) => id === (chosen.id ?? id);
  const ledger = reached === undefined ? undefined : ledgerOf(holdings, marked, reached, isCounted);
  const { days: all = [], positions = [], defaults = [] } = ledger ?? {};
  const currencies = unique(all.map((day) => day.currency));
  // A currency whose trades have never had a market has nothing to show.
  const [usual] = preferring(all, ({ profit }) => profit !== 0);
  const currency = currencies.includes(chosen.currency) ? chosen.currency : usual?.currency;
  const isInCurrency = (own: { currency?: string }) => own.currency === currency;
  return {
    id: chosen.id,
    currency,
    currencies,
    days: all.filter(isInCurrency),
    positions: inOrderOf(trades, positions).filter(isCounted).filter(isInCurrency),
    defaults: defaults.filter(isInCurrency),
  };
}

/** For a part that does not list the trades: those that are left out of it, and those whose market is not their own. */
const coverageRemarks = (positions: BookPosition[]): Remark[] => [
  ...positionRemarks(positions.filter(({ status }) => status === 'no market')).map((remark) => ({
    ...remark,
    text: `Left out. ${remark.text}`,
  })),
  ...standInRemarks(positions),
];

/** `run` is called again as each check finishes, and a long book's ledger is too slow to add up each time. */
const ledgers = new WeakMap<BookInputs, { ledger: Ledger; live: LiveBook[] }>();

function finishedLedger(inputs: BookInputs, marked: MarkedDay[]) {
  const { holdings, trades, date } = inputs;
  const add = () => {
    const ledger = ledgerOf(holdings, marked, date);
    return { ledger: { ...ledger, positions: inOrderOf(trades, ledger.positions) }, live: liveBooks(holdings, ledger) };
  };
  const found = ledgers.get(inputs) ?? add();
  ledgers.set(inputs, found);
  return found;
}

const whenAll = <Item>(items: (Item | undefined)[]): Item[] | undefined =>
  items.every((item) => item !== undefined) ? items : undefined;

export function streamMarks({ holdings, date }: Pick<BookInputs, 'holdings' | 'date'>, work: Work<typeof tasks>) {
  // A chunk is whole even where it runs past the date, so that a step to the next date prices nothing again.
  const chunks = markChunks(holdings, bookDates(holdings).at(-1) ?? date).filter(
    ({ days, lead }) => days[lead].date <= date,
  );
  const total = sum(chunks.map(({ days, lead }) => days.length - lead));
  return work.stream('markDays', chunks, { total, noun: 'days' });
}

export function runBook(inputs: BookInputs, work: Work<typeof tasks>): BookResult | undefined {
  const { trades, date, model, needs, explained } = inputs;
  const { assumptions } = inputs.basis;
  const marks = streamMarks(inputs, work);
  if (!marks) return undefined;
  const profit = explained && profitOf(inputs, marks.items, explained);
  if (!marks.isComplete || !(needs.positions || needs.risk)) {
    if (!profit) return undefined;
    const { oddDates = [], remarks = [] } = marks.isComplete ? doubtsAbout(inputs, profit, work) : {};
    return { date, assumptions, profit, oddDates, remarks: [...remarks, ...coverageRemarks(profit.positions)] };
  }

  const { ledger, live } = finishedLedger(inputs, marks.items);
  const { positions } = ledger;
  const doubts = doubtsAbout(inputs, ledger, work);
  const flags = needs.positions ? live.flatMap((book) => work.result('flaggedTrades', book) ?? []) : [];
  const risks = needs.risk ? whenAll(live.map((book) => work.result('holdingRisk', book))) : undefined;
  const rivals = needs.range ? rivalInputs(live, positions) : undefined;
  const values = rivals && whenAll(rivals.map((input) => work.result('rivalValues', input)));
  const ranges = values && bookRanges(positions, modelOf(model).title, values.flat());
  const report = bookReport(trades, ledger, { risks: risks ?? [], flags, ranges });

  const onPositions = needs.positions
    ? report.remarks
    : [...coverageRemarks(positions), ...(risks ?? []).flatMap(({ remarks }) => remarks)];
  return {
    date,
    assumptions,
    profit,
    report,
    range: rivals?.length ? (ranges ? 'known' : 'awaited') : undefined,
    risks,
    oddDates: doubts.oddDates,
    remarks: [...doubts.remarks, ...onPositions],
  };
}
