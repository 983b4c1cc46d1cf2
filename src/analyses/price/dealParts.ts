// The parts of Price's first tab.
import { trancheColour } from '../../charts/palette.ts';
import type { ChartSpec, Series } from '../../charts/spec.ts';
import { type Strikes, trancheLabel } from '../../market/quotes.ts';
import { bpText, percentText } from '../../market/units.ts';
import { evenGrid } from '../../math/arrays.ts';
import { rangeText } from '../../tables/bookResults.ts';
import { type Column, signedMoneyColumn } from '../../tables/columns.ts';
import {
  type AmountWriter,
  cashFlowColumns,
  CORRELATION_COLUMNS,
  MAPPED_COLUMNS,
} from '../../tables/pricingResults.ts';
import { PRICE_COLUMNS } from '../../tables/results.ts';
import type { MappedPoint } from '../../tranches/mapping.ts';
import { skewCurve } from '../../tranches/skewCurve.ts';
import type { DealPrice } from '../../valuation/price.ts';
import { chart, table } from '../core/parts.ts';
import { forEachTranche, inUnitsOf, moneyAxis, moneyHeadline } from '../shared/amounts.ts';
import type { PriceResult } from './result.ts';
import { ticketTable } from './ticket.ts';

function mappedChart(points: MappedPoint[], { request: { quotes, interpolation }, tranches }: PriceResult): ChartSpec {
  const last = points[points.length - 1].strike;
  const reach = ({ attach, detach }: Strikes) => (detach < 1 ? detach : attach);
  const top = Math.min(Math.max(1.15 * last, ...tranches.map(reach)), 1);
  const strikes = interpolation === 'loss' ? [] : evenGrid(0, interpolation ? top : last, 80);
  const y = points.map(({ correlation }) => correlation);
  const index = quotes?.index ?? 'Index';
  const indexStrikes = points.map(({ indexStrike }) => indexStrike);
  return {
    x: { title: 'Strike', unit: '%', includesZero: true },
    y: { title: 'Base correlation', unit: '%', includesZero: true },
    series: [
      { name: index, x: indexStrikes, y, colour: 'muted', style: 'markers', variant: 1 },
      { name: 'Mapped', x: points.map(({ strike }) => strike), y, colour: 'ink', style: 'markers' },
      {
        name: 'Interpolated',
        x: strikes,
        y: strikes.map(skewCurve(points, interpolation === 'linear' ? interpolation : 'spline')),
        colour: 'ink',
        isUnlisted: true,
      },
    ],
    marks: tranches.map((deal) => ({
      from: deal.attach,
      to: Math.min(deal.detach, top),
      colour: trancheColour(deal),
      label: 'Deal',
    })),
  };
}

function priceText(price: DealPrice, { underlying, notional, currency }: PriceResult, amountOf: AmountWriter): string {
  const { upfront, coupon, outstanding, source, parSpread } = price;
  const left = outstanding < 1 - 1e-9 ? ` Past defaults have left ${percentText(outstanding, 1)} of the tranche.` : '';
  const worth = amountOf(notional * outstanding * upfront, currency);
  return `${trancheLabel(price)} ${underlying} ${source === 'quote' ? 'is quoted' : 'prices'} at ${bpText(parSpread)}. At ${bpText(coupon, 0)} running the upfront is ${percentText(upfront)}, and the protection ${notional < 0 ? 'sold' : 'bought'} is worth ${worth}.${left}`;
}

const settlementText = ({ accrued, cashSettlement }: DealPrice): string =>
  `Accrued is ${percentText(accrued, 4)}, so cash settlement is ${percentText(cashSettlement, 4)}.`;

const cashColumn = ({ notional, currency }: PriceResult): Column<DealPrice> =>
  signedMoneyColumn(
    'Cash to you',
    ({ outstanding, cashSettlement }) => -notional * outstanding * cashSettlement,
    currency,
  );

function cashFlowChart({ cashFlows, outstanding }: DealPrice, { notional, currency }: PriceResult): ChartSpec {
  const size = notional * outstanding;
  const bars: Pick<Series, 'x' | 'style'> = { x: cashFlows.map(({ time }) => time), style: 'bars' };
  return {
    x: { title: 'Time', unit: 'years' },
    y: moneyAxis('Received', currency),
    series: [
      { ...bars, name: 'Premium', y: cashFlows.map(({ premium }) => -size * premium), colour: 'blue' },
      { ...bars, name: 'Default payments', y: cashFlows.map((flow) => size * flow.defaultPayment), colour: 'red' },
    ],
  };
}

export const DEAL_PARTS = {
  headline: (result: PriceResult) =>
    forEachTranche(result.prices?.tranches, (price) => moneyHeadline((amountOf) => priceText(price, result, amountOf))),

  range: ({ prices, ranges, currency }: PriceResult) =>
    forEachTranche(ranges && prices?.tranches, ({ source }, at) => {
      const range = ranges?.[at];
      const isAbove = prices?.tranches.length === 1 && prices.remarks.some(({ code }) => code === 'above-last-strike');
      const ofModel = isAbove ? 'Above the last strike, the quotes do not fix the price.' : "This is a model's price.";
      const lead = source === 'quote' ? "At a coupon other than its quote's, the upfront rests on a model." : ofModel;
      const text = (amountOf: AmountWriter) =>
        range
          ? `${lead} Across the models that meet the quotes it is worth ${rangeText(range, currency, amountOf)}.`
          : `${lead} No other model that meets the quotes can price it.`;
      return (source === 'model' || range !== undefined) && moneyHeadline(text, { isMinor: true });
    }),

  ticket: ({ ticket, currency }: PriceResult) => ticketTable(ticket, currency),

  legs(result: PriceResult) {
    if (!result.prices) return undefined;
    const { tranches, mappedSkew, poolSpread, maturity } = result.prices;
    const caption = [
      `The pool's spread is ${bpText(poolSpread)}${maturity ? `, to ${maturity}` : ''}.`,
      mappedSkew && 'At attachment and detachment are base correlations.',
      maturity && tranches.length === 1 && settlementText(tranches[0]),
    ];
    const columns = [
      ...PRICE_COLUMNS,
      ...(mappedSkew ? CORRELATION_COLUMNS : []),
      ...(maturity ? [cashColumn(result)] : []),
    ];
    return table('Price and legs', columns, tranches, { isWide: true, caption: caption.filter(Boolean).join(' ') });
  },

  'mapped-skew': (result: PriceResult) =>
    result.prices?.mappedSkew && chart('Mapped skew', mappedChart(result.prices.mappedSkew, result)),

  'mapped-strikes': ({ prices }: PriceResult) =>
    prices?.mappedSkew && table('Mapped strikes', MAPPED_COLUMNS, prices.mappedSkew),

  'cash-flows': (result: PriceResult) =>
    forEachTranche(result.prices?.tranches, (price) =>
      chart('Expected cash flows', cashFlowChart(price, result), { height: 360 }),
    ),

  periods: ({ prices, notional, currency }: PriceResult) =>
    forEachTranche(prices?.tranches, ({ cashFlows, outstanding }) =>
      table('Cash flows by period', inUnitsOf(currency, cashFlowColumns(notional * outstanding)), cashFlows, {
        caption: 'Expected and undiscounted. The first premium is a full coupon.',
      }),
    ),

  mix: ({ mix, request: { second } }: PriceResult) =>
    mix &&
    second &&
    chart(
      'By the correlation between the indices',
      {
        x: { title: 'Correlation between the indices', unit: '%' },
        y: { title: 'Par spread', unit: 'bp' },
        series: [
          {
            name: 'Par spread',
            x: mix.map(({ correlation }) => correlation),
            y: mix.map(({ parSpread }) => parSpread),
            colour: 'blue',
            style: 'dotted-line',
          },
        ],
        marks: [{ from: second.correlation, colour: 'red', label: 'Deal' }],
      },
      { isWide: true, caption: 'No quote fixes this correlation. Each index reprices at all of them.' },
    ),
};
