// A trade ticket's legs and figures.
import type { Leg } from '../book/ticket/instruments.ts';
import type { TicketFigures } from '../book/ticket/ticket.ts';
import { toPercent } from '../market/units.ts';
import { type Column, moneyColumn, sideColumn, signedMoneyColumn } from './columns.ts';
import { levelColumn, UNIT_COLUMN } from './levelColumns.ts';
import { spreadColumn } from './results.ts';

/** `1%`, for a confidence of 99%. */
export const tailText = (confidence: number): string => `${toPercent(Number((1 - confidence).toFixed(10)))}%`;

type ShownLeg = Leg & { expectedProfit: number };

export const legColumns = (currency?: string): Column<ShownLeg>[] => [
  { header: 'Tranche', value: ({ label }) => label },
  sideColumn(({ notional }) => notional),
  moneyColumn('Size', ({ notional }) => Math.abs(notional), currency),
  { ...levelColumn<ShownLeg>('At', ({ level }) => level), digits: 3 },
  UNIT_COLUMN,
  spreadColumn('Coupon', ({ coupon }) => coupon),
  signedMoneyColumn('Expected profit', ({ expectedProfit }) => expectedProfit, currency),
];

export type Figure = [measure: string, amount: number | null];

export const measureColumns = (currency?: string): Column<Figure>[] => [
  { header: 'Measure', value: ([measure]) => measure },
  signedMoneyColumn('Amount', ([, amount]) => amount ?? 'none', currency),
];

/** Each is a gain where it is positive, and the index equivalent is protection bought. */
export const figureRows = (figures: TicketFigures, confidence: number): Figure[] => [
  ['Expected profit', figures.expectedProfit],
  [`Worst ${tailText(confidence)} of outcomes, your view`, -figures.shortfall.view],
  [`Worst ${tailText(confidence)} of outcomes, the market`, -figures.shortfall.market],
  ['Upfront', figures.upfront],
  ['Coupons, a year', figures.carry],
  ['Index equivalent, bought', figures.indexEquivalent],
  ['Day-one profit', figures.dayOneProfit],
];
