// The trade for a view: the user's own ticket, or else the best one. Its index delta and risk are the marking model's.
import {
  BELIEFS,
  expectedShortfall,
  labelOf,
  type Menu,
  menuOf,
  type Notionals,
  profitByScenario,
} from '../../book/menu.ts';
import { ticketLegs, type TradeOutlook } from '../../book/outlook.ts';
import type { Board } from '../../copulas/implied/view.ts';
import { doubt, isRemark, type Remark } from '../../market/remarks.ts';
import { amountText, counted, fixed, MILLION, percentText, tidy, toPercent } from '../../market/units.ts';
import { dot, extent, sum } from '../../math/arrays.ts';
import { inCurrency } from '../../tables/pricingResults.ts';
import type { Column } from '../../tables/columns.ts';
import { viewNamed } from '../../workspace/desks.ts';
import { jointInput, markingOn } from '../../workspace/market.ts';
import type { Desk, StoredSet } from '../../workspace/schema.ts';
import { chart, type Content, headline, table } from '../core/parts.ts';
import type { Wants } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import type { ImpliedWork } from './fits.ts';
import type { Choices } from './options.ts';
import { shapeOf } from './shapes.ts';

export function readTrade(source: Source, set: StoredSet, choices: Choices, wants: Wants) {
  const { budget, limit, confidence, deltaNeutral, acrossTenors } = choices;
  return {
    limits: { budget: budget * MILLION, limit: limit * MILLION, confidence },
    deltaNeutral,
    acrossTenors,
    marking: markingOn(source, set),
    simulatedOn: wants('trade-figures', 'trade-profit') ? jointInput(source, set) : undefined,
  };
}

type TradeInputs = ReturnType<typeof readTrade>;

function bestNotionals(inputs: TradeInputs, board: Board, menu: Menu, work: ImpliedWork): Notionals | undefined {
  const { limits, marking, deltaNeutral, acrossTenors } = inputs;
  const allowed = acrossTenors
    ? undefined
    : board.instruments.filter(({ tenor }) => tenor === board.tenor).map(labelOf);
  const units = menu.offers.map(() => 1);
  const deltas = deltaNeutral
    ? work.result('legEquivalents', { marking, legs: ticketLegs(board, menu, units) })
    : undefined;
  if (deltaNeutral && !deltas) return undefined;
  return work.result('bestTrade', { menu, limits: { ...limits, allowed, deltas } });
}

export function runTrade(inputs: TradeInputs, board: Board, desk: Desk, work: ImpliedWork) {
  const { limits, marking, simulatedOn } = inputs;
  const menu = menuOf(board, shapeOf(board, desk));
  const own = menu.offers.map(({ label }) => desk.ticket.find(({ quote }) => quote === label)?.notional ?? 0);
  const isOwn = own.some(Boolean);
  const view = viewNamed(desk);
  const notionals = isOwn || !view ? own : bestNotionals(inputs, board, menu, work);
  if (!notionals) return undefined;
  const legs = ticketLegs(board, menu, notionals);
  const outlook =
    simulatedOn && legs.length > 0
      ? work.result('tradeOutlook', { ...simulatedOn, marking, view, legs, confidence: limits.confidence })
      : undefined;
  const currency = board.index.terms?.currency;
  return { menu, notionals, legs, isOwn, hasView: view !== undefined, outlook, limits, currency };
}

export type Trade = NonNullable<ReturnType<typeof runTrade>>;

export function tradeHeadline({ menu, notionals, legs, isOwn, hasView, currency }: Trade): Content {
  const none = hasView ? 'No trade pays for its bid and offer under this view.' : 'With no view, there is no trade.';
  if (legs.length === 0) return headline(none, { isMinor: true });
  const expected = dot(menu.weights.view, profitByScenario(menu, notionals, 'view'));
  return headline(
    `${isOwn ? 'Your trade' : 'The best trade'} has ${counted(legs.length, 'leg')}, and under your view expects to ${expected < 0 ? 'lose' : 'make'} ${inCurrency(Math.abs(expected), currency)}.`,
  );
}

function breakEvenText({ byDefaults, breakEvens }: TradeOutlook): string {
  const first = byDefaults[0] > 0 ? 'gains' : 'loses';
  if (breakEvens.length === 0) return `It ${first} whatever the number of defaults.`;
  const turns = breakEvens.map(
    (count, i) => `${byDefaults[0] > 0 === (i % 2 === 0) ? 'loses' : 'gains'} from ${count}`,
  );
  return `With no default it ${first} ${amountText(Math.abs(byDefaults[0]))}; it ${turns.join(', and ')}.`;
}

const MOSTLY = 0.8;
const WELL_OVER = 1.2;

function doubtsOn({ simulated }: TradeOutlook, tail: string, budget: number): Remark[] {
  const { shortfall, chanceOfLoss, mean } = simulated;
  const overBudget = `Held to maturity, the worst ${tail} of paths lose ${amountText(shortfall)}, which is ${fixed(shortfall / budget, 1)} times the budget. The budget holds over scenarios, and each averages over which names default in it.`;
  const mostlyLoses = `Even under your view it loses on ${percentText(chanceOfLoss, 0)} of paths. Its expected profit comes from the few that gain much.`;
  return [
    shortfall > WELL_OVER * budget && doubt('over-budget', overBudget),
    chanceOfLoss > MOSTLY && mean > 0 && doubt('mostly-loses', mostlyLoses),
  ].filter(isRemark);
}

type Figure = [measure: string, amount: number | null];

const FIGURE_COLUMNS: Column<Figure>[] = [
  { header: 'Measure', value: ([measure]) => measure },
  { header: 'Amount', digits: 0, value: ([, amount]) => amount ?? 'none' },
];

export function tradeFigures({ menu, notionals, legs, outlook, limits }: Trade): Content | undefined {
  if (!outlook) return undefined;
  const tail = `${toPercent(tidy(1 - limits.confidence))}%`;
  const rows: Figure[] = [
    ['Bid and offer', -sum(legs.map(({ cost }) => cost))],
    ['Index equivalent', outlook.indexEquivalent],
    ...BELIEFS.map((belief): Figure => [
      `Worst ${tail} of scenarios, ${belief === 'view' ? 'your view' : 'the market'}`,
      -expectedShortfall(profitByScenario(menu, notionals, belief), menu.weights[belief], limits.confidence),
    ]),
    ['Worst scenario', extent(profitByScenario(menu, notionals, 'view')).low],
    ['Carry, a year', outlook.carry],
    ['Roll-down, a year', outlook.rollDown],
    ['Worst default today', outlook.jumpToDefault],
    ['Worst number of defaults', extent(outlook.byDefaults).low],
    [`Simulated: mean of the worst ${tail}`, -outlook.simulated.shortfall],
    ['Simulated: worst path', outlook.simulated.worst],
  ];
  return table("The trade's figures", FIGURE_COLUMNS, rows, {
    caption: `Held to maturity, with defaults that come evenly: ${breakEvenText(outlook)}`,
    remarks: doubtsOn(outlook, tail, limits.budget),
  });
}

export function tradeProfit({ outlook }: Trade): Content | undefined {
  if (!outlook) return undefined;
  const { bins, chances, paths, mean, standardError, chanceOfLoss } = outlook.simulated;
  const colours = bins.map((profit) => (profit < 0 ? 'red' : 'blue'));
  return chart(
    'Simulated profit to maturity',
    {
      x: { title: 'Profit', unit: 'k' },
      y: { title: 'Probability', unit: '%' },
      series: [{ name: 'Under your view', x: bins, y: chances, colour: 'blue', colours, style: 'bars' }],
    },
    {
      height: 270,
      caption: `${counted(paths, 'path')} of the joint copula under your view, discounted. The mean is ${amountText(mean)} ± ${amountText(standardError)}, and ${percentText(chanceOfLoss, 0)} lose. The end bars hold all beyond them.`,
    },
  );
}
