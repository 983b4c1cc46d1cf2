// The book is marked on its date. Every stress is then a task of its own, so that each shows as soon as it can.
import { isRemark, type Remark, unsafe } from '../../market/remarks.ts';
import { demand } from '../../math/errors.ts';
import type { Work } from '../core/work.ts';
import { byCurrency, runLive, type TradeLine, whenAll } from '../shared/liveBook.ts';
import { oddDayRemark, oddQuotesOn, oddQuotesRemark } from '../shared/oddQuotes.ts';
import { runRepeats } from '../shortfall/repeats.ts';
import { type Credits, creditsTogether } from './credits.ts';
import type { Hit } from './hits.ts';
import type { StressInputs } from './inputs.ts';
import { type KeptStress, movesIn, stressText } from './moves.ts';
import { type Outcome, outcomeOf, problemWith, type Subject } from './outcomes.ts';
import { standardStresses } from './standard.ts';
import type * as tasks from './tasks.ts';

export const GRID_SPREADS = [-0.5, -0.25, 0, 0.25, 0.5, 1];
export const GRID_CORRELATIONS = [-0.1, -0.05, 0, 0.05, 0.1];
const LADDER_COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 20];

export const OWN_NAME = 'Your stress';

export interface Ladder {
  rungs: (Outcome & { count: number })[];
  /** By trade. */
  hits: Hit[];
}

/** The trades of one currency. Each result is absent until all of it has been priced. */
export interface StressTotal {
  currency?: string;
  trades: TradeLine[];
  credits: Credits;
  /** The standard stresses, the kept ones and the user's own, and then the worst day once it is known. */
  ranked?: Outcome[];
  /** By move in spreads, and then in correlations. */
  grid?: Outcome[][];
  ladder?: Ladder;
}

export interface StressResult {
  date: string;
  assumptions: string[];
  credits: Credits;
  /** The trades that have no market. */
  leftOut: string[];
  totals: StressTotal[];
  /** Whether every stress that will be ranked has been. */
  isRanked: boolean;
  /** The user's own stress, with its moves alone where it has several. */
  own?: { text: string; together: Outcome; moves: Outcome[] };
  /** Why the user's own stress cannot be priced. */
  problem?: string;
  remarks: Remark[];
}

type Price = (named: KeptStress, subjects: Subject[]) => Outcome | undefined;

function ladderOf(subjects: Subject[], recovery: number | undefined, price: Price, work: Work<typeof tasks>) {
  const { names, equalNames } = subjects[0].inCurrency;
  const counts = LADDER_COUNTS.filter((count) => count <= Math.max(names.length, equalNames));
  const rungs = counts.map((count) => {
    const outcome = price(movesIn({ widest: { count, recovery } }, names.length > 0)[0], subjects);
    return outcome && { ...outcome, count };
  });
  const order = names.map(({ name }) => name);
  const hits = whenAll(subjects.map(({ book }) => work.result('hitsOf', { book, order, recovery })));
  const priced = whenAll(rungs);
  return priced && hits && { rungs: priced, hits: hits.flat() };
}

function gridOf(subjects: Subject[], price: Price): Outcome[][] | undefined {
  const cell = (spreads: number, correlations: number) =>
    price({ name: 'In the grid', stress: { spreads, correlations } }, subjects);
  return whenAll(GRID_SPREADS.map((spreads) => whenAll(GRID_CORRELATIONS.map((points) => cell(spreads, points)))));
}

function ownOutcome({ own: stress, needs }: StressInputs, credits: Credits, subjects: Subject[], price: Price) {
  const areNamed = credits.names.length > 0;
  const moves = movesIn(stress, areNamed);
  const together = price({ name: moves.length === 1 ? moves[0].name : OWN_NAME, stress }, subjects);
  const alone = whenAll(needs.moves && moves.length > 1 ? moves.map((move) => price(move, subjects)) : []);
  return together && alone && { text: stressText(stress, areNamed), together, moves: alone };
}

/** A past day's move is between two dates, and either may be a bad print. */
function oddMoveRemark(
  figure: string,
  pastDay: string | undefined,
  { histories, checks }: StressInputs,
  work: Work<typeof tasks>,
) {
  const moves = histories.flatMap(({ days }) => days.filter(({ date }) => date === pastDay));
  const dates = moves.flatMap(({ date, since }) => [date, since]);
  return oddQuotesRemark(figure, oddQuotesOn(dates, checks, work));
}

export function runStresses(inputs: StressInputs, work: Work<typeof tasks>): StressResult | undefined {
  const { date, needs, ladderRecovery } = inputs;
  const live = runLive(inputs, work);
  const held = live && whenAll(live.books.map((book) => work.result('creditsOf', book)));
  if (!live || !held) return undefined;
  const credits = creditsTogether(held);
  const currencies = byCurrency(live.books.map((book, at) => ({ ...book, at }))).map(({ currency, books }) => {
    const inCurrency = creditsTogether(books.map(({ at }) => held[at]));
    return {
      currency,
      inCurrency,
      subjects: books.map(({ at }) => ({ book: live.books[at], own: held[at], inCurrency })),
    };
  });
  const everyone = currencies.flatMap(({ subjects }) => subjects);
  const price: Price = (named, subjects) => outcomeOf(named, subjects, inputs, work);

  const hasOwn = Object.keys(inputs.own).length > 0 && everyone.length > 0;
  const problem = hasOwn ? problemWith(inputs.own, credits, inputs) : undefined;
  // Beside the standard stresses, a fault in the user's own is no reason to show nothing.
  demand(problem === undefined || needs.ranked, problem ?? '');
  const own = hasOwn && !problem ? ownOutcome(inputs, credits, everyone, price) : undefined;

  const kept = inputs.kept.map((named) => ({ ...named, problem: problemWith(named.stress, credits, inputs) }));
  const usable = kept.flatMap(({ name, stress, problem: fault }) => (fault ? [] : { name, stress }));
  const ranked = currencies.map(({ inCurrency, subjects }) => {
    const all = needs.ranked ? [...standardStresses(inCurrency), ...usable] : [];
    const outcomes = whenAll(all.map((named) => price(named, subjects)));
    const text = (named: KeptStress) => stressText(named.stress, credits.names.length > 0);
    const isListed = all.some((named) => text(named) === own?.text);
    return outcomes && [...outcomes, ...(own && !isListed ? [{ ...own.together, name: OWN_NAME }] : [])];
  });
  // The rest would hold up the chart that leads the screen.
  const isCharted = ranked.every(Boolean) && (own !== undefined || !hasOwn || problem !== undefined);
  const past = isCharted && inputs.worstDay ? runRepeats(live, inputs, work) : undefined;

  const totals = currencies.map(({ currency, inCurrency, subjects }, at): StressTotal => {
    const trades = live.linesOf(subjects.map(({ book }) => book));
    const repeated = past?.isComplete ? past.totals.find((total) => total.currency === currency) : undefined;
    const worst = repeated?.days.toSorted((one, other) => one.profit - other.profit).slice(0, 1) ?? [];
    const onRecord = worst.map(({ date: pastDay, profits }) => ({
      name: `Worst day, ${pastDay}`,
      stress: { pastDay },
      profits,
      remarks: [
        ...(repeated?.remarks.filter(({ code }) => code === 'no-past-days') ?? []),
        ...oddMoveRemark('The worst day', pastDay, inputs, work),
      ],
    }));
    return {
      currency,
      trades,
      credits: inCurrency,
      ranked: needs.ranked && isCharted ? [...(ranked[at] ?? []), ...onRecord] : undefined,
      grid: needs.grid && isCharted ? gridOf(subjects, price) : undefined,
      ladder: needs.ladder ? ladderOf(subjects, ladderRecovery, price, work) : undefined,
    };
  });
  const unusable = kept.map(
    ({ name, problem: fault }) =>
      fault && everyone.length > 0 && unsafe('stress-left-out', `The stress "${name}" is left out. ${fault}`),
  );
  return {
    date,
    assumptions: inputs.basis.assumptions,
    credits,
    leftOut: live.leftOut,
    totals,
    isRanked: isCharted && (!inputs.worstDay || past?.isComplete === true),
    own,
    problem,
    remarks: [
      ...oddDayRemark(date, inputs.checks, work),
      ...oddMoveRemark('Your stress', inputs.own.pastDay, inputs, work),
      ...live.remarks,
      ...unusable.filter(isRemark),
    ],
  };
}
