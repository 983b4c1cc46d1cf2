// The stored view: its distribution, its skew, its prices and its trade.
import { nthColour, trancheColour } from '../../charts/palette.ts';
import type { Series } from '../../charts/spec.ts';
import { atTiming } from '../../copulas/implied/view.ts';
import { dayAssumptionsText, inMarket } from '../../market/days/marketOn.ts';
import { assumption, unsafe } from '../../market/remarks.ts';
import { MILLION } from '../../market/units.ts';
import type { Column } from '../../tables/columns.ts';
import { levelColumn, UNIT_COLUMN } from '../../tables/levelColumns.ts';
import { quotesUnderView } from '../../tranches/implied/viewPrices.ts';
import type { StoredSet } from '../../workspace/schema.ts';
import { chart, table } from '../core/parts.ts';
import type { Draw, Wants } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import type { Fit, ImpliedWork } from './fits.ts';
import { MEASURES } from './measures.ts';
import type { Choices } from './options.ts';
import { dialled, isOffQuote, type NamedView, type PricedQuote, pricedQuotes, shapeOf, verdict } from './shapes.ts';
import { readTrade, runTrade, tradeFigures, tradeHeadline, tradeProfit } from './trade.ts';

export const TRADE_IDS = ['trade', 'view-prices', 'trade-figures', 'trade-profit'];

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

export function runView(inputs: ViewInputs, fit: Fit, work: ImpliedWork) {
  const { board, date } = fit;
  const { desk, remarks } = dialled(board, date, inputs.desk, inputs.turns);
  const market: NamedView = { name: 'Market', weights: board.market, timing: 0, colour: 'ink' };
  const own: NamedView = { name: 'Your view', ...shapeOf(board, desk), colour: 'blue' };
  const kept = desk.kept.flatMap(({ name, view }, at): NamedView[] =>
    inputs.compared.includes(name) && (view.tenor === board.tenor || !inputs.isJoint)
      ? [{ name, ...shapeOf(board, desk, view), colour: nthColour(1 + (at % KEPT_COLOURS)) }]
      : [],
  );
  const views = [market, own, ...kept];
  const { skew } = inputs;
  const outcomes =
    skew &&
    views.map(({ weights, timing }) =>
      work.outcome('skew', { set: quotesUnderView(skew.set, atTiming(board, timing), weights), options: skew.options }),
    );
  const skews = skew && outcomes?.every(Boolean) ? { ...skew, outcomes } : undefined;
  const trade = inputs.trade && runTrade(inputs.trade, board, desk, work);
  return { fit, board, locks: desk.locks, own, views, outlines: [market, ...kept], skews, trade, remarks };
}

export type Viewed = ReturnType<typeof runView>;

export const PRICES_CAPTION =
  'Rich: the market pays less for the risk than your view asks, so protection is worth buying. Edge for risk ranks expected profit, after bid and offer, over its deviation.';

const priceColumns = (rows: PricedQuote[], locks: string[]): Column<PricedQuote>[] => [
  { header: 'Tranche', value: ({ label }) => label },
  ...(locks.length > 0
    ? [{ header: 'Lock', value: ({ label }: PricedQuote) => (locks.includes(label) ? 'locked' : '') }]
    : []),
  levelColumn<PricedQuote>('Market', ({ quote }) => quote),
  ...(rows.some(isOffQuote) ? [levelColumn<PricedQuote>('Fitted', ({ market }) => market)] : []),
  levelColumn<PricedQuote>('View', ({ view }) => view),
  UNIT_COLUMN,
  { header: 'The risk is', value: verdict },
  { header: 'Edge for risk', digits: 3, value: ({ edgeForRisk }) => edgeForRisk },
  { header: 'Protection', unit: 'm', digits: 2, value: ({ notional }) => notional / MILLION || undefined },
  { header: 'Profit', unit: 'k', digits: 1, value: ({ notional, profit }) => (notional ? profit : undefined) },
];

export const VIEW_PARTS: Record<string, Draw<Viewed, Choices>> = {
  trade: ({ trade }) => trade && tradeHeadline(trade),

  distribution: ({ board, own, outlines }, { scenariosBy: measure }) =>
    chart(
      'Implied distribution',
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
        y: { title: 'Base correlation', unit: '%', range: [0, 1] },
        series,
      },
      { height: 250, remarks: [skews.basis, ...gaps] },
    );
  },

  'view-prices'({ board, own, locks, trade }) {
    const rows = pricedQuotes(board, own, trade?.notionals);
    return table('Prices under your view', priceColumns(rows, locks), rows, {
      colourOf: trancheColour,
      caption: `${PRICES_CAPTION} Edge and protection are negative where protection is sold.`,
      isWide: true,
    });
  },

  'trade-figures': ({ trade }) => trade && tradeFigures(trade),

  'trade-profit': ({ trade }) => trade && tradeProfit(trade),

  views({ board, views, outlines }) {
    if (outlines.length < 2) return undefined;
    const prices = views.map((view) => pricedQuotes(board, view));
    const rows = prices[0].map((quote, row) => ({ ...quote, levels: prices.map((own) => own[row].view) }));
    type Row = (typeof rows)[number];
    const columns = views.map(({ name }, at) => levelColumn<Row>(name, ({ levels }) => levels[at]));
    const name: Column<Row> = { header: 'Tranche', value: ({ label }) => label };
    return table('Views compared', [name, ...columns, UNIT_COLUMN], rows, { isWide: true });
  },
};
