// The stored view: its distribution, its skew, its prices and its trade.
import { dequal } from 'dequal';
import { nthColour, trancheColour } from '../../charts/palette.ts';
import type { Series } from '../../charts/spec.ts';
import { dayAssumptionsText, inMarket } from '../../market/days/marketOn.ts';
import { assumption, unsafe } from '../../market/remarks.ts';
import { type Column, moneyColumn, sideColumn, signedMoneyColumn } from '../../tables/columns.ts';
import { levelColumn, UNIT_COLUMN } from '../../tables/levelColumns.ts';
import { quotesUnderView } from '../../tranches/implied/viewPrices.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { chart, table } from '../core/parts.ts';
import type { Draw, Wants } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import type { Fit, ImpliedWork, readJointFit } from './fits.ts';
import { MEASURES } from './measures.ts';
import type { Choices } from './options.ts';
import { dialled, type NamedView, type PricedQuote, pricedQuotes, shapeOf } from './shapes.ts';
import { readTrade, runTrade, type Trade, tradeFigures, tradeHeadline, tradeLegs, tradeProfit } from './trade.ts';

export const TRADE_IDS = ['trade', 'ticket', 'view-prices', 'trade-figures', 'trade-profit'];

export function readView(source: Source, set: StoredSet, choices: Choices, wants: Wants) {
  const { level, uncertainty, catastrophe, timing, compared, method } = choices;
  const market = source.marketOf(set);
  const skewBasis = assumption('skew-basis', `Skew: ${set.tenor}, ${dayAssumptionsText(market)}`);
  return {
    isJoint: source.implied.joint ?? false,
    desk: source.deskOf(set),
    turns: { level, uncertainty, catastrophe, timing },
    compared,
    skew: wants('view-skew') ? { ...inMarket(market, { method }), basis: skewBasis } : undefined,
    trade: wants(...TRADE_IDS) ? readTrade(source, set, choices, wants) : undefined,
  };
}

type ViewInputs = ReturnType<typeof readView>;

const KEPT_COLOURS = 5;

export function runView(
  inputs: ViewInputs,
  fit: Fit,
  joint: ReturnType<typeof readJointFit> | undefined,
  work: ImpliedWork,
) {
  const { board, date } = fit;
  const { desk, remarks } = dialled(board, date, inputs.desk, inputs.turns);
  const trade = inputs.trade && runTrade(inputs.trade, fit, desk, work);
  const untilted = { ...board, instruments: board.instruments.map((own) => ({ ...own, byTiming: undefined })) };
  const market: NamedView = { name: 'Market', weights: board.market, timing: 0, colour: 'ink', board: untilted };
  const own: NamedView = { name: 'Your view', ...shapeOf(board, desk), colour: 'blue', board };
  const kept = desk.kept.flatMap(({ name, view }, at): NamedView[] => {
    if (!inputs.compared.includes(name) || (inputs.isJoint && view.tenor !== board.tenor)) return [];
    const shape = shapeOf(board, desk, view);
    const { dated } = shape;
    const isAlike = !joint || dequal(dated, own.dated);
    const its = isAlike ? board : work.result('jointFit', { ...joint, options: { ...joint.options, dated } })?.board;
    return its ? [{ name, ...shape, colour: nthColour(1 + (at % KEPT_COLOURS)), board: its }] : [];
  });
  const views = [market, own, ...kept];
  const { skew } = inputs;
  const outcomes =
    skew &&
    views.map(({ weights, timing, board: its }) =>
      work
        .sharing(undefined)
        .outcome('skew', { set: quotesUnderView(skew.set, its, weights, timing), options: skew.options }),
    );
  const skews = skew && outcomes?.every(Boolean) ? { ...skew, outcomes } : undefined;
  return { fit, board, locks: desk.locks, own, views, outlines: [market, ...kept], skews, trade, remarks };
}

export type Viewed = ReturnType<typeof runView>;

function priceColumns(locks: string[], trade?: Trade): Column<PricedQuote>[] {
  const legOf = ({ label }: PricedQuote) => trade?.legs.find((leg) => leg.label === label);
  const lock: Column<PricedQuote> = { header: 'Lock', value: ({ label }) => (locks.includes(label) ? 'locked' : '') };
  return [
    { header: 'Tranche', value: ({ label }) => label },
    ...(locks.length > 0 ? [lock] : []),
    levelColumn('Market', ({ quote }) => quote),
    levelColumn('Your view', ({ view }) => view),
    { ...levelColumn<PricedQuote>('Difference', ({ quote, view }) => view - quote), isSigned: true },
    UNIT_COLUMN,
    sideColumn(({ edgeForRisk }) => edgeForRisk, 'It pays to'),
    moneyColumn('Protection bought', (row) => legOf(row)?.notional, trade?.currency),
    signedMoneyColumn('Expected profit', (row) => legOf(row)?.expectedProfit, trade?.currency),
  ];
}

export const VIEW_PARTS: Record<string, Draw<Viewed, Choices>> = {
  trade: ({ trade, board, own }) => trade && tradeHeadline(trade, board, own),

  ticket: ({ trade }) => trade && tradeLegs(trade),

  distribution: ({ board, own, outlines }, { scenariosBy: measure }) =>
    chart(
      `Chance of each ${MEASURES[measure].toLowerCase()}, to ${board.tenor}`,
      {
        x: { title: MEASURES[measure], unit: '%', type: 'log' },
        y: { title: 'Probability', unit: '%' },
        series: [own, ...outlines].map(({ name, weights, colour }) => ({
          name,
          colour,
          x: board[measure],
          y: weights,
          style: 'steps',
        })),
      },
      { isWide: true },
    ),

  'view-skew'({ views, skews }) {
    if (!skews) return undefined;
    const series = views.map(({ name, colour }, at): Series => {
      const tranches = skews.outcomes[at]?.result?.tranches.filter(({ status }) => status !== 'not-needed') ?? [];
      const x = tranches.map(({ detach }) => detach);
      return { name, colour, style: 'dotted-line', x, y: tranches.map(({ base }) => base) };
    });
    const gaps = views.flatMap(({ name }, at) => {
      const { error, result } = skews.outcomes[at] ?? {};
      const reason = error ?? result?.tranches.find(({ status }) => status === 'no-solution')?.reason;
      return reason ? unsafe('view-skew-gap', `${name}: ${reason}`, { name }) : [];
    });
    return chart(
      'The skew it implies',
      {
        x: { title: `Detachment, ${skews.set.tenor}`, unit: '%', includesZero: true },
        y: { title: 'Base correlation', unit: '%' },
        series,
      },
      { height: 250, remarks: [skews.basis, ...gaps] },
    );
  },

  'view-prices': ({ board, own, locks, trade }, { cost }) =>
    table('Prices under your view', priceColumns(locks, trade), pricedQuotes(board, own, cost), {
      colourOf: trancheColour,
      caption: trade?.figures && "The last two columns are the ticket's legs. Protection that is sold is negative.",
      isWide: true,
    }),

  'trade-figures': ({ trade }) => trade && tradeFigures(trade),

  'trade-profit': ({ trade }) => trade && tradeProfit(trade),

  views({ views, outlines }) {
    if (outlines.length < 2) return undefined;
    const prices = views.map((view) => pricedQuotes(view.board, view));
    const rows = prices[0].map((quote, row) => ({ ...quote, levels: prices.map((own) => own[row].view) }));
    type Row = (typeof rows)[number];
    const columns = views.map(({ name }, at) => levelColumn<Row>(name, ({ levels }) => levels[at]));
    const name: Column<Row> = { header: 'Tranche', value: ({ label }) => label };
    return table('Views compared', [name, ...columns, UNIT_COLUMN], rows, { isWide: true });
  },
};
