// The ticket for a view: the user's own legs, or else the best trade.
import type { Copula } from '../../book/ticket/beliefs.ts';
import type { Order } from '../../book/ticket/instruments.ts';
import type { Ticket } from '../../book/ticket/ticket.ts';
import type { Board } from '../../copulas/implied/view.ts';
import { moneyText } from '../../market/money.ts';
import { trancheLabel } from '../../market/quotes.ts';
import { isWholePool } from '../../market/trade.ts';
import { counted, MILLION } from '../../market/units.ts';
import { extent } from '../../math/arrays.ts';
import { type Figure, figureRows, legColumns, measureColumns, tailText } from '../../tables/ticketResults.ts';
import { viewNamed } from '../../workspace/desks.ts';
import { impliedInput, jointInput, markingOn } from '../../workspace/market.ts';
import type { Desk, StoredSet } from '../../workspace/schema.ts';
import { chart, type Content, headline, table } from '../core/parts.ts';
import type { Wants } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import { moneyAxis } from '../shared/amounts.ts';
import type { ImpliedWork } from './fits.ts';
import type { Choices } from './options.ts';
import { marketSentence, viewSentence } from './sentences.ts';
import type { NamedView } from './shapes.ts';

export function readTrade(source: Source, set: StoredSet, choices: Choices, wants: Wants) {
  const { budget, limit, confidence, deltaNeutral, acrossTenors, cost } = choices;
  return {
    limits: { budget: budget * MILLION, limit: limit * MILLION, confidence, deltaNeutral, acrossTenors },
    cost,
    marking: markingOn(source, set),
    quotes: source.implied.joint ? jointInput(source, set) : impliedInput(source, set),
    wantsFurther: wants('trade-figures'),
  };
}

type TradeInputs = ReturnType<typeof readTrade>;

export const ordersOn = ({ ticket }: Desk, date: string): Order[] =>
  ticket.map(({ quote, notional, at }) => ({ quote, notional, level: at?.date === date ? at.level : undefined }));

export function runTrade(inputs: TradeInputs, fit: { board: Board; date: string }, desk: Desk, work: ImpliedWork) {
  const { limits, cost, marking, quotes, wantsFurther } = inputs;
  const { board, date } = fit;
  const copula: Copula = 'sets' in quotes ? { ...quotes, options: { ...quotes.options, tenor: board.tenor } } : quotes;
  const view = viewNamed(desk);
  const orders = ordersOn(desk, date);
  const none: Ticket = { legs: [], isOwn: false, cost: 0, remarks: [] };
  const outcome =
    view || orders.length > 0 ? work.outcome('ticket', { copula, view, marking, limits, cost, orders }) : {};
  if (!outcome) return undefined;
  const ticket = outcome.result ?? none;
  const { legs } = ticket;
  const isFurther = wantsFurther && legs.length > 0;
  return {
    ...ticket,
    /** Why there is no ticket, where its limits cannot be met. */
    refusal: outcome.error,
    hasView: view !== undefined,
    limits,
    currency: board.index.terms?.currency,
    risks: isFurther ? work.result('furtherRisks', { marking, legs }) : undefined,
    byDefaults: isFurther ? work.result('profitByDefaults', { copula, cost, legs }) : undefined,
  };
}

export type Trade = NonNullable<ReturnType<typeof runTrade>>;

function tradeSentence({ legs, isOwn, figures, restraint, refusal, currency }: Trade, tenor: string): string {
  if (refusal) return '';
  if (!figures)
    return restraint === 'faint'
      ? 'The edge is too slight for its risk, so there is no trade.'
      : 'No trade pays for its bid and offer.';
  const { expectedProfit } = figures;
  const amount = moneyText(Math.abs(expectedProfit), currency);
  if (isOwn) return `Your trade expects to ${expectedProfit < 0 ? 'lose' : 'make'} ${amount}.`;
  if (restraint === 'faint') return 'The edge is slight for its risk, so the trade is small.';
  const main = legs.reduce((best, leg) => (leg.expectedProfit > best.expectedProfit ? leg : best));
  // The leg that earns most is not the best by itself where others on its side earn with it.
  const names = legs
    .filter((leg) => leg === main || (leg.expectedProfit > 0 && leg.notional * main.notional > 0))
    .map((leg) => `${leg.tenor === tenor ? '' : `${leg.tenor} `}${isWholePool(leg) ? 'index' : trancheLabel(leg)}`);
  const list = new Intl.ListFormat('en-GB').format(names);
  return `The ${list} ${names.length > 1 ? 'are' : 'is'} the best way to own that.`;
}

export function tradeHeadline(trade: Trade, board: Board, own: NamedView): Content {
  const { hasView, isOwn } = trade;
  const ofTrade = hasView || isOwn ? tradeSentence(trade, board.tenor) : 'Reshape that to find a trade.';
  return headline(`${hasView ? viewSentence(board, own) : marketSentence(board)} ${ofTrade}`.trim());
}

export const ticketTitle = ({ isOwn }: Pick<Trade, 'isOwn'>): string => (isOwn ? 'Your trade' : 'Best trade');

export function tradeLegs(trade: Trade): Content | undefined {
  const { legs, figures, limits, currency, remarks } = trade;
  if (!figures) return undefined;
  const worst = moneyText(Math.max(figures.shortfall.view, figures.shortfall.market), currency);
  return table(ticketTitle(trade), legColumns(currency), legs, {
    caption: `Held to maturity, its worst ${tailText(limits.confidence)} of outcomes lose ${worst} on average.`,
    remarks,
  });
}

function breakEvenText(byDefaults: number[], currency?: string): string {
  const verb = (count: number) => (byDefaults[count] > 0 ? 'gains' : 'loses');
  const turns = [...byDefaults.keys()].filter((count) => count > 0 && verb(count) !== verb(count - 1));
  if (turns.length === 0) return `It ${verb(0)} whatever the number of defaults.`;
  const later = turns.map((count) => `${verb(count)} from ${counted(count, 'default')}`).join(', and ');
  return `With no default it ${verb(0)} ${moneyText(Math.abs(byDefaults[0]), currency)}; it ${later}.`;
}

export function tradeFigures({ figures, cost, risks, byDefaults, limits, currency }: Trade): Content | undefined {
  if (!figures || !risks || !byDefaults) return undefined;
  const rows: Figure[] = [
    ...figureRows(figures, limits.confidence),
    ['Bid and offer', -cost],
    ['Roll-down, a year', risks.rollDown],
    ['Worst default today', risks.jumpToDefault],
    ['Worst number of defaults', extent(byDefaults).low],
  ];
  return table("The trade's figures", measureColumns(currency), rows, {
    caption: `Held to maturity, with defaults that come evenly: ${breakEvenText(byDefaults, currency)}`,
  });
}

export function tradeProfit({ figures, currency }: Trade): Content | undefined {
  if (!figures) return undefined;
  const { edges, width, chances } = figures.histogram;
  const x = edges.map((edge) => edge + width / 2);
  const colours = x.map((profit) => (profit < 0 ? 'red' : 'green'));
  return chart(
    'Simulated profit to maturity',
    {
      x: moneyAxis('Profit', currency),
      y: { title: 'Probability', unit: '%' },
      series: [{ name: 'Under your view', x, y: chances, colour: 'green', colours, style: 'bars' }],
    },
    {
      height: 270,
      caption: "Discounted, with each name's default drawn under your view. The end bars hold all beyond them.",
    },
  );
}
