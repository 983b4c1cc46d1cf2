// The best trade over many views of real quotes, with each budget checked on outcomes that the search never saw.
//   npx tsx bench/tradeSweep.ts FOLDER [EVERY]
// It reads every file of quotes in the folder and beneath it, and takes every view, or one in EVERY.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beliefsOn, type Copula } from '../src/book/ticket/beliefs.ts';
import { exposureOf, tradeablesOf, USUAL_COST } from '../src/book/ticket/instruments.ts';
import { simulateOutcomes } from '../src/book/ticket/outcomes.ts';
import { BELIEFS, Sample } from '../src/book/ticket/prospects.ts';
import { ticketFor } from '../src/book/ticket/ticket.ts';
import { parseView } from '../src/book/views/phrases.ts';
import { statedView } from '../src/book/views/statedView.ts';
import { type Dial, dialsOf, turned } from '../src/copulas/implied/dials.ts';
import type { TenorView } from '../src/copulas/joint/view.ts';
import { hasLevel } from '../src/market/indices/level.ts';
import { type QuoteSet, setLabel } from '../src/market/quotes.ts';
import { groupBy, preferring, thinned } from '../src/math/arrays.ts';
import { orWhyNot } from '../src/math/errors.ts';
import { readFile } from '../src/reading/read.ts';
import { EMPTY_WORKSPACE } from '../src/workspace/empty.ts';
import { impliedInput, jointInput, markingOn } from '../src/workspace/market.ts';
import { median } from './measure.ts';

const BUDGET = 1e6;
const CONFIDENCE = 0.99;
const INDEPENDENT = { draws: 50_000, seed: 77 };
const DAYS_A_FILE = 3;

/** Each slider at both ends and between. Catastrophe is a chance, and the others are multiples of the market's. */
const DIALLED: [Dial, number, timing: number][] = [
  ...[0.25, 0.7, 1.03, 1.4, 4].map((ratio): [Dial, number, number] => ['level', ratio, 0]),
  ...[0.5, 1.3, 2].map((ratio): [Dial, number, number] => ['dispersion', ratio, 0]),
  ...[0, 0.02, 0.0625].map((chance): [Dial, number, number] => ['tail', chance, 0]),
  ['level', 1, -4],
  ['level', 1, 4],
  ['level', 1.2, 2],
];
const SAID = [
  'spreads widen 20%',
  'index tightens 15%',
  'correlation up 5 points',
  'equity down 3 points',
  'a 30% chance of no defaults in 1 year',
  'mezzanine widens 25%; index unchanged',
];

async function daysIn(folder: string): Promise<QuoteSet[][]> {
  const days: QuoteSet[][] = [];
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
    if (!/(tranches|tenors-no-index).*\.csv$/.test(name)) continue;
    // One layout has no date of its own.
    const date = /\d{4}-\d\d-\d\d/.exec(name)?.[0];
    const [{ data }] = await readFile({ name, bytes: readFileSync(join(folder, name)) }, { date });
    if (data?.kind !== 'quotes') console.log(`${name} was not read as quotes.`);
    else days.push(...thinned([...groupBy(data.sets, (set) => `${set.index} ${set.date}`).values()], DAYS_A_FILE));
  }
  return days;
}

const [folder, every = '1'] = process.argv.slice(2);
const trades: { legs: number; ratio: number; ms: number; isAcross: boolean }[] = [];
const failures: string[] = [];
const refusals: string[] = [];
let count = 0;

for (const day of await daysIn(folder)) {
  const workspace = { ...EMPTY_WORKSPACE, quoteSets: day.map((own) => ({ ...own, source: folder })) };
  const [set] = preferring(workspace.quoteSets, ({ tenor }) => tenor === '5Y');
  const { tenor } = set;
  const marking = markingOn(workspace, set);
  const { sets, options } = jointInput(workspace, set);
  const joint = { sets, options: { ...options, tenor } };

  const dialledOn = (copula: Copula, [dial, value, timing]: (typeof DIALLED)[number]): TenorView => {
    const board = beliefsOn(copula, undefined, false).market;
    const wanted = dial === 'tail' ? value : value * dialsOf(board, board.market)[dial];
    return { tenor, hazards: board.hazards, weights: turned(board, board.market, dial, wanted), timing };
  };
  const said = (text: string) =>
    statedView({ sets, options, tenors: marking.tenors, statements: parseView(text, set), tenor, locks: [] }).view;
  const cases = [
    ...DIALLED.map((turn) => ({ name: turn.join(' '), copula: joint, viewOf: () => dialledOn(joint, turn) })),
    ...SAID.map((name) => ({ name, copula: joint, viewOf: () => said(name) })),
    ...(hasLevel(set) ? [DIALLED[3], DIALLED[9]] : []).map((turn) => {
      const copula = impliedInput(workspace, set);
      return { name: `one tenor, ${turn.join(' ')}`, copula, viewOf: () => dialledOn(copula, turn) };
    }),
  ];

  for (const { name, copula, viewOf } of cases) {
    if (count++ % Number(every) !== 0) continue;
    const acrossTenors = 'sets' in copula && sets.length > 1 && count % 3 === 0;
    const deltaNeutral = hasLevel(set) && count % 5 === 0;
    const place = `${setLabel(set)}, ${name}${acrossTenors ? ', across tenors' : ''}${deltaNeutral ? ', no delta' : ''}`;
    const view = orWhyNot(viewOf);
    if (typeof view === 'string') {
      refusals.push(`${place}: ${view}`);
      continue;
    }
    const limits = { budget: BUDGET, limit: 50 * BUDGET, confidence: CONFIDENCE, deltaNeutral, acrossTenors };
    const start = process.cpuUsage();
    const ticket = orWhyNot(() => ticketFor({ copula, view, marking, limits, cost: USUAL_COST, orders: [] }));
    const ms = process.cpuUsage(start).user / 1000;
    if (typeof ticket === 'string') {
      refusals.push(`${place}: ${ticket}`);
      continue;
    }
    if (ticket.remarks.some(({ code }) => code === 'trade-unconfirmed')) failures.push(`${place}: did not converge`);

    const { market, worlds, contracts } = beliefsOn(copula, view, acrossTenors);
    const exposures = ticket.legs.map((leg) => exposureOf(tradeablesOf(market, USUAL_COST), leg));
    const shortfalls = (exposures.length > 0 ? BELIEFS : []).map((belief) =>
      new Sample(simulateOutcomes(worlds[belief], INDEPENDENT.draws, INDEPENDENT.seed), contracts).shortfallOf(
        exposures,
        CONFIDENCE,
      ),
    );
    const ratio = Math.max(0, ...shortfalls) / BUDGET;
    if (ratio > 1.1) failures.push(`${place}: ${ratio.toFixed(2)} times the budget`);
    trades.push({ legs: ticket.legs.length, ratio, ms, isAcross: acrossTenors });
    const legs = ticket.legs.map(({ label, notional }) => `${notional / 1e6}m ${label}`).join(', ');
    const profit = Math.round((ticket.figures?.expectedProfit ?? 0) / 1000);
    console.log(
      `${place}: ${legs || 'none'}; ${profit}k; ${ratio.toFixed(2)} ×; ${ticket.restraint ?? ''} ${Math.round(ms)} ms`,
    );
  }
}

const made = trades.filter(({ legs }) => legs > 0);
const timeOf = (isAcross: boolean) => median(made.filter((trade) => trade.isAcross === isAcross).map(({ ms }) => ms));
console.log(`
${trades.length} views, of which ${made.length} gave a trade. ${refusals.length} more were refused.
Legs: a median of ${median(made.map(({ legs }) => legs))}, and at most ${Math.max(...made.map(({ legs }) => legs))}.
Shortfall over the budget, on independent outcomes: a median of ${median(made.map(({ ratio }) => ratio)).toFixed(3)}, and at most ${Math.max(...made.map(({ ratio }) => ratio)).toFixed(3)}.
Median CPU time: ${Math.round(timeOf(false))} ms on one tenor, and ${Math.round(timeOf(true))} ms across tenors.
${failures.length} failures.`);
for (const line of [...failures, ...refusals]) console.log(line);
process.exitCode = failures.length > 0 ? 1 : 0;
