// What would hurt a book, as its command and the library give it: the results of four analyses in one.
import { byDate } from '../../market/days/editions.ts';
import type { Remark } from '../../market/remarks.ts';
import { sum, unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { groundsOf } from '../book/summary.ts';
import cash from '../cash/analysis.ts';
import type { CashFlows } from '../cash/result.ts';
import { evaluateOn } from '../core/evaluate.ts';
import { checkedValues } from '../core/options.ts';
import type { Part } from '../core/parts.ts';
import { type Analysis, type InputsOf, type ResultOf, wanting } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import type { Runner } from '../core/work.ts';
import names from '../names/analysis.ts';
import type { NameLine } from '../names/result.ts';
import type { Convexity } from '../names/tasks.ts';
import { readHoldings } from '../shared/liveBook.ts';
import shortfall from '../shortfall/analysis.ts';
import type { Tail } from '../shortfall/tail.ts';
import type { WalkForward } from '../shortfall/walkForward.ts';
import stress from './analysis.ts';
import type { Hit } from './hits.ts';
import { readStresses } from './inputs.ts';
import { hitLines } from './ladderParts.ts';
import { type KeptStress, type Stress } from './moves.ts';
import { type Outcome, profitOf } from './outcomes.ts';
import { quietRemarksOf } from './parts.ts';
import type { StressResult, StressTotal } from './result.ts';

/** With nothing asked for, the standard stresses are ranked. */
export interface StressRequest {
  /** It gives each trade's and each total's `profit`. */
  stress?: Stress;
  /** Ranks the standard stresses, with any that are `kept`. */
  standard?: boolean;
  kept?: KeptStress[];
  /** Ranks the worst past day with them. */
  worstDay?: boolean;
  /** Spreads by correlation. */
  grid?: boolean;
  /** The profit after 1, 2, 3 and more defaults, and where each trade is hit. */
  ladder?: boolean;
  /** What names recover in it; each its own, unless given. */
  ladderRecovery?: number;
  /** Each name's risk and hedge, and the book's gamma and recovery risk. */
  byName?: boolean;
  /** Repeats every past day, for value at risk and expected shortfall. */
  history?: boolean;
  /** 95% unless given. */
  confidence?: number;
  /** Tests value at risk against the book's own profits. */
  walkForward?: boolean;
  cashFlows?: boolean;
}

/** Each figure is there if it was asked for. It is null where it cannot be given. */
export interface StressFigures extends Partial<Tail>, Partial<Convexity> {
  currency?: string;
  profit?: number | null;
}

export interface StressedTrade extends StressFigures, Hit {
  id: string;
  /** Its share of the book's expected shortfall. */
  contribution?: number | null;
}

export interface StressedTotal extends StressFigures {
  /** How many past days its value at risk rests on. */
  dayCount?: number;
}

export interface StressProfit {
  currency?: string;
  profit: number | null;
  trades: { id: string; profit: number | null }[];
}

export interface StressReport {
  date: string;
  /** In the order in which they were given. One that has ended makes nothing. */
  trades: StressedTrade[];
  /** One a currency. */
  totals: StressedTotal[];
  /** The worst first, within each currency. */
  stresses?: (KeptStress & StressProfit)[];
  grid?: ({ spreads: number; correlations: number } & StressProfit)[];
  ladder?: ({ defaults: number } & StressProfit)[];
  names?: NameLine[];
  /** Oldest first. `since` is the date from which the market moved. */
  days?: ({ date: string; since: string } & StressProfit)[];
  walkForward?: WalkForward[];
  cashFlows?: CashFlows;
  /** The model and the markets, in a line. */
  assumptions: string;
  remarks: Remark[];
}

/** The parts whose work each thing that can be asked for needs. */
function addressesFor(request: StressRequest) {
  const { kept = [], worstDay, grid, ladder, byName, history, walkForward, cashFlows } = request;

  const isBare = ![request.stress, grid, ladder, byName, history, walkForward, cashFlows].some(Boolean);
  const isRanked = request.standard ?? (isBare || worstDay === true || kept.length > 0);
  const when = (isAsked: unknown, ...ids: string[]) => (isAsked ? ids : []);
  return {
    stress: [
      ...when(request.stress, 'outcome', 'stress-by-trade'),
      ...when(isRanked, 'worst', 'hurt'),
      ...when(grid, 'grid'),
      ...when(ladder, 'first-defaults', 'ladder', 'hits'),
    ],
    cash: when(cashFlows, 'next-cash', 'due', 'paid'),
    names: when(byName, 'worst-name', 'names', 'convexity'),
    shortfall: [
      ...when(history ?? walkForward, 'at-risk', 'worst-days', 'tail-by-trade'),
      ...when(walkForward, 'breaches'),
    ],
  };
}

const profitsIn = (
  outcome: Pick<Outcome, 'profits'>,
  { currency, trades }: Pick<StressTotal, 'currency' | 'trades'>,
) => ({
  currency,
  profit: profitOf(outcome, trades) ?? null,
  trades: trades.map(({ id }) => ({ id, profit: outcome.profits.get(id) ?? null })),
});

function stressLists({ totals }: StressResult): Pick<StressReport, 'stresses' | 'grid' | 'ladder'> {
  const listed = <Item>(itemsOf: (total: StressTotal) => Item[] | undefined) =>
    totals.some(itemsOf) ? totals.flatMap((total) => itemsOf(total) ?? []) : undefined;
  return {
    stresses: listed((total) =>
      total.ranked
        ?.map((outcome) => ({ name: outcome.name, stress: outcome.stress, ...profitsIn(outcome, total) }))
        .sort((one, other) => (one.profit ?? Infinity) - (other.profit ?? Infinity)),
    ),
    grid: listed((total) =>
      total.grid?.flat().map((cell) => {
        const { spreads = 0, correlations = 0 } = cell.stress;
        return { spreads, correlations, ...profitsIn(cell, total) };
      }),
    ),
    ladder: listed((total) => total.ladder?.rungs.map((rung) => ({ defaults: rung.count, ...profitsIn(rung, total) }))),
  };
}

/** With the parts that go with it. */
export async function stressReport(
  source: Source,
  request: StressRequest & { date: string },
  runner?: Runner,
): Promise<{ report: StressReport; parts: Part[] }> {
  const { date, confidence, ladderRecovery, kept = [], worstDay = false } = request;
  const wanted = addressesFor(request);
  const held = readHoldings(source, date);
  const run = async <Some extends Analysis>(analysis: Some, addresses: string[], inputs?: InputsOf<Some>) => {
    const parameters = checkedValues(analysis.options, { date, confidence });
    const read = inputs ?? (addresses.length > 0 && analysis.read(source, parameters, wanting(addresses)));
    if (!read) return { parts: [] };
    const { result, parts } = await evaluateOn<Analysis>(analysis, read, parameters, { addresses, runner });
    return { result: result as ResultOf<Some>, parts: parts() };
  };
  const asked = { own: request.stress ?? {}, kept, worstDay, ladderRecovery };
  const runs = await Promise.all([
    run(stress, wanted.stress, readStresses(source, held, asked, wanting(wanted.stress))),
    run(names, wanted.names),
    run(shortfall, wanted.shortfall),
    run(cash, wanted.cash),
  ]);
  const [{ result: stressed }, { result: byName }, { result: past }, { result: flows }] = runs;
  demand(stressed && !stressed.problem, stressed?.problem ?? '');

  const { own, leftOut } = stressed;
  const byId = <Line extends { id: string }>(lines: Line[] = []) => new Map(lines.map((line) => [line.id, line]));
  const live = byId(stressed.totals.flatMap(({ trades }) => trades));
  const hits = byId(stressed.totals.flatMap((total) => (total.ladder ? hitLines(total, total.ladder) : [])));
  const convexities = byId(byName?.trades);
  const tails = byId(past?.totals.flatMap(({ trades }) => trades));
  const currencies = new Map(
    held.holdings.flatMap(({ currency, trades }) => trades.map(({ trade }) => [trade.id, currency])),
  );

  const trades = held.trades.map(({ id }): StressedTrade => {
    const isEnded = !live.has(id) && !leftOut.includes(id);
    const orNothing = (figure?: number | null) => figure ?? (isEnded ? 0 : null);
    const { valueAtRisk, expectedShortfall, contribution } = tails.get(id) ?? {};
    const { gamma, recovery01 } = convexities.get(id) ?? {};
    const { hitAt, wipedOutAt } = hits.get(id) ?? {};
    return {
      id,
      currency: currencies.get(id),
      ...(request.stress && { profit: !own && live.has(id) ? 0 : orNothing(own?.together.profits.get(id)) }),
      ...(hits.has(id) && { hitAt, wipedOutAt }),
      ...(byName && { gamma: orNothing(gamma), recovery01: orNothing(recovery01) }),
      ...(past && {
        valueAtRisk: orNothing(valueAtRisk),
        expectedShortfall: orNothing(expectedShortfall),
        contribution: orNothing(contribution),
      }),
    };
  });
  const totals = unique(trades.map(({ currency }) => currency)).map((currency): StressedTotal => {
    const isOwn = (line: { currency?: string }) => line.currency === currency;
    const profits = trades.filter(isOwn).flatMap(({ profit }) => profit ?? []);
    const { valueAtRisk = null, expectedShortfall = null, days = [] } = past?.totals.find(isOwn) ?? {};
    const { gamma = null, recovery01 = null } = byName?.totals?.find(isOwn) ?? {};
    return {
      currency,
      ...(request.stress && { profit: profits.length > 0 ? sum(profits) : null }),
      ...(byName && { gamma, recovery01 }),
      ...(past && { valueAtRisk, expectedShortfall, dayCount: days.length }),
    };
  });
  const days = past?.totals
    .flatMap((total) => total.days.map((day) => ({ date: day.date, since: day.since, ...profitsIn(day, total) })))
    .sort(byDate);

  const grounds = groundsOf(held);
  const others = stressed.totals.flatMap(({ ranked = [], grid = [], ladder }) => [
    ranked,
    ...grid,
    ladder?.rungs ?? [],
  ]);
  const remarks = [
    ...grounds.remarks,
    ...runs.flatMap(({ result }) => result?.remarks ?? []),
    ...(own?.together.remarks ?? []),
    ...quietRemarksOf(others.flat()),
  ];
  const cashFlows = flows && { due: flows.due, paid: flows.paid, trades: flows.trades, totals: flows.totals };
  const lists = { ...stressLists(stressed), names: byName?.names, days, walkForward: past?.tests, cashFlows };
  return {
    report: { date, trades, totals, ...lists, assumptions: grounds.assumptions, remarks },
    parts: runs.flatMap(({ parts }) => parts),
  };
}
