// A book's cash by date and currency: what it has paid, the coupons that are due, and what the model expects.
import { type BookPosition, inOrderOf, ledgerOf } from '../../book/ledger.ts';
import { liveBooks } from '../../book/live.ts';
import type { MarkedDay } from '../../book/marks.ts';
import { byTrade, standInRemarks } from '../../book/tradeRemarks.ts';
import { byDate } from '../../market/days/editions.ts';
import { termsOf } from '../../market/indices/terms.ts';
import { assumption, type Remark, unsafe } from '../../market/remarks.ts';
import { groupBy, sum, unique } from '../../math/arrays.ts';
import { contractNamer } from '../../tables/tradeResults.ts';
import type { Work } from '../core/work.ts';
import { type Held, runMarks, whenAll } from '../shared/liveBook.ts';
import { type Flow, flowsOf } from './flows.ts';
import type * as tasks from './tasks.ts';

/** Amounts are received by the book, or if negative paid. None is discounted. */
export interface DueFlow {
  date: string;
  currency?: string;
  /** If nothing more defaults. */
  coupons: number;
  expectedCoupons: number;
  /** In the period that ends on the date. */
  expectedDefaultPayments: number;
}

export interface PaidFlow extends Flow {
  currency?: string;
  trades: { id: string; amount: number }[];
}

export interface CashTotal extends Omit<DueFlow, 'date'> {
  paid: number;
}

export interface CashFlows {
  due: DueFlow[];
  /** Oldest first. */
  paid: PaidFlow[];
  trades: (CashTotal & { id: string; contract: string })[];
  totals: CashTotal[];
}

export interface CashResult extends CashFlows {
  date: string;
  remarks: Remark[];
}

function knownFlows({ holdings, trades, date }: Held, marked: MarkedDay[]) {
  const ledger = ledgerOf(holdings, marked, date);
  const termsById = new Map(
    holdings.flatMap(({ days, trades: held, writeDowns }) => {
      const quotes = days.at(0)?.tenors[0];
      const calendar = (quotes && termsOf(quotes.set, quotes.options).calendar) ?? 'none';
      return held.map(({ trade, contract }) => [trade.id, { calendar, writeDowns: writeDowns[contract] }] as const);
    }),
  );
  const positions = inOrderOf(trades, ledger.positions).flatMap((position) => {
    const terms = termsById.get(position.id);
    return terms ? { position, flows: flowsOf(position, terms.writeDowns, terms.calendar, date) } : [];
  });
  return { positions, books: liveBooks(holdings, ledger) };
}

/** `run` is called again as each task finishes, and a long book's ledger is too slow to add up each time. */
const known = new WeakMap<Held, ReturnType<typeof knownFlows>>();

const NO_TERMS = unsafe('no-cash-flows', 'It leaves its price to a market, and has had none, so it is left out.');
const ASSUMED = assumption('assumed-upfront', 'No price was given, so its upfront is taken at the mid.');

function remarksOn(
  position: BookPosition,
  expected: tasks.ExpectedFlow[] | string | undefined,
  isDue: boolean,
): Remark[] {
  const { status, upfront, isAssumed, outstanding } = position;
  if (status === 'not yet traded') return [];
  if (upfront === undefined) return [NO_TERMS];
  const isUnpriced = isDue && outstanding !== 0 && !Array.isArray(expected);
  const text = `Its coupons are counted in full, and no default is expected of it. ${typeof expected === 'string' ? expected : 'It has no market.'}`;
  return [...(isUnpriced ? [unsafe('no-expected-flows', text)] : []), ...(isAssumed ? [ASSUMED] : [])];
}

/** A coupon whose period the model does not cover, such as one that has accrued in full, is expected as it stands. */
function dueOf(coupons: Flow[], expected: tasks.ExpectedFlow[]): Omit<DueFlow, 'currency'>[] {
  const expectedOn = new Map(expected.map((flow) => [flow.date, flow]));
  return [...groupBy(coupons, ({ date }) => date)].map(([date, own]) => {
    const amount = sum(own.map((flow) => flow.amount));
    const { coupons: expectedCoupons = amount, defaultPayments = 0 } = expectedOn.get(date) ?? {};
    return { date, coupons: amount, expectedCoupons, expectedDefaultPayments: defaultPayments };
  });
}

function addedUp(flows: Omit<DueFlow, 'date' | 'currency'>[]) {
  const total = (part: keyof (typeof flows)[number]) => sum(flows.map((flow) => flow[part]));
  return {
    coupons: total('coupons'),
    expectedCoupons: total('expectedCoupons'),
    expectedDefaultPayments: total('expectedDefaultPayments'),
  };
}

export function runCash(inputs: Held, work: Work<typeof tasks>): CashResult | undefined {
  const { date } = inputs;
  const marked = runMarks(inputs, work);
  if (!marked) return undefined;
  const { positions, books } = known.get(inputs) ?? knownFlows(inputs, marked);
  known.set(inputs, { positions, books });
  const arrived = whenAll(books.map((book) => work.result('expectedFlows', book)));
  if (!arrived) return undefined;
  const expectedOf = new Map(
    books.flatMap(({ trades }, at) => trades.map(({ id }, place) => [id, arrived[at][place]])),
  );

  const contractOf = contractNamer(positions.map(({ position }) => position));
  const lines = positions.map(({ position, flows }) => {
    const { id, currency } = position;
    const expected = expectedOf.get(id);
    const modelled = Array.isArray(expected) ? expected.filter((flow) => flow.date > date) : [];
    // A trade with no coupon still has defaults to expect.
    const dates = modelled.map((flow): Flow => ({ date: flow.date, kind: 'coupon', amount: 0 }));
    const due = dueOf([...flows.filter((flow) => flow.date > date), ...dates], modelled);
    return {
      id,
      contract: contractOf(position),
      currency,
      due: due.map((flow) => ({ ...flow, currency })),
      paid: flows.filter((flow) => flow.date <= date).map((flow) => ({ ...flow, id, currency })),
      remarks: remarksOn(position, expected, due.length > 0),
    };
  });
  const due = groupBy(
    lines.flatMap((line) => line.due),
    (flow) => `${flow.date} ${flow.currency}`,
  );
  const paid = groupBy(
    lines.flatMap((line) => line.paid),
    (flow) => `${flow.date} ${flow.currency} ${flow.kind}`,
  );
  const amountOf = (flows: Flow[]) => sum(flows.map(({ amount }) => amount));
  const trades = lines
    .filter((line) => line.due.length + line.paid.length > 0)
    .map(({ id, contract, currency, ...own }) => ({
      id,
      contract,
      currency,
      ...addedUp(own.due),
      paid: amountOf(own.paid),
    }));
  return {
    date,
    due: [...due.values()].map((own) => ({ ...own[0], ...addedUp(own) })).sort(byDate),
    paid: [...paid.values()]
      .map((own) => ({
        date: own[0].date,
        currency: own[0].currency,
        kind: own[0].kind,
        amount: amountOf(own),
        trades: [...groupBy(own, ({ id }) => id)].map(([id, flows]) => ({ id, amount: amountOf(flows) })),
      }))
      .sort(byDate),
    trades,
    totals: unique(trades.map(({ currency }) => currency)).map((currency) => {
      const own = trades.filter((trade) => trade.currency === currency);
      return { currency, ...addedUp(own), paid: sum(own.map((trade) => trade.paid)) };
    }),
    remarks: [...byTrade(lines), ...standInRemarks(positions.map(({ position }) => position))],
  };
}
