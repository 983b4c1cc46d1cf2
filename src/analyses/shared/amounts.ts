// Parts that hold money, and say its currency.
import type { Axis } from '../../charts/spec.ts';
import { indexLabel } from '../../market/indices/names.ts';
import { moneyText } from '../../market/money.ts';
import { type Strikes, trancheLabel } from '../../market/quotes.ts';
import { underlyingText } from '../../market/trade.ts';
import { currencyColumn } from '../../tables/bookResults.ts';
import { type Column, figureColumn, moneyColumn, percentColumn, sideColumn } from '../../tables/columns.ts';
import { type HedgeLeg, RISK_LEFT_TEXT, riskLeftColumns } from '../../tables/trancheHedge.ts';
import { type AmountWriter, hedgeSentence, inCurrency } from '../../tables/pricingResults.ts';
import { type Content, headline, table } from '../core/parts.ts';

/** Gives the currency to each column of numbers that has no unit. */
export const inUnitsOf = <Row>(currency: string | undefined, columns: Column<Row>[]): Column<Row>[] =>
  columns.map((column) => (column.digits === undefined ? column : { ...column, unit: column.unit ?? currency }));

/** A sentence whose amounts are short on the page, and whole on hover and in exports. */
export const moneyHeadline = (sentence: (amountOf: AmountWriter) => string, extras?: { isMinor: boolean }): Content =>
  headline(sentence(moneyText), { ...extras, whole: sentence(inCurrency) });

export const moneyAxis = (title: string, currency?: string): Axis => ({
  title: currency ? `${title} in ${currency}` : title,
  unit: 'k',
});

export type { HedgeLeg };

export const indexHedgeText = (legs: HedgeLeg[], amountOf: AmountWriter): string =>
  hedgeSentence(legs, (leg) => `${indexLabel(leg)} ${leg.tenor}`, amountOf);

const LEG_COLUMNS: Column<HedgeLeg>[] = [
  { header: 'Contract', value: (leg) => `${indexLabel(leg)} ${leg.tenor} ${underlyingText(leg)}` },
  sideColumn(({ notional }) => notional),
  { ...moneyColumn('Size', ({ notional }) => notional), signAs: 'side' },
  currencyColumn,
  figureColumn('Coupon', 1, ({ coupon }) => coupon, 'bp'),
  percentColumn('Upfront', ({ upfront }) => upfront, 3),
];

/** `withheld` says why legs are missing, where a hedge has failed its check. */
export function hedgeTable(title: string, legs: HedgeLeg[], caption: string, withheld?: string): Content {
  const riskLeft = riskLeftColumns(legs);
  const ofLegs = riskLeft.length > 0 ? `At the mids. ${RISK_LEFT_TEXT}` : caption;
  const said = [withheld, legs.length > 0 && ofLegs].filter(Boolean).join(' ');
  return table(title, [...LEG_COLUMNS, ...riskLeft], legs, { isWide: true, caption: said || 'No hedge is needed.' });
}

/** A part for each tranche. A screen has one; a command may have several, which keys then tell apart. */
export const forEachTranche = <Tranche extends Strikes>(
  tranches: Tranche[] | undefined,
  draw: (tranche: Tranche, at: number) => Content | false | undefined,
): Content[] =>
  (tranches ?? []).flatMap((tranche, at, all) => {
    const content = draw(tranche, at);
    if (!content) return [];
    const key = trancheLabel(tranche);
    return all.length > 1 ? { ...content, key, title: `${content.title}, ${key}` } : content;
  });

/** A part for each currency, since they do not add up. Where there are several, keys tell them apart. */
export const forEachCurrency = <Total extends { currency?: string }>(
  totals: Total[] | undefined,
  draw: (total: Total) => Content | false | undefined,
): Content[] =>
  (totals ?? []).flatMap((total, _, all) => {
    const content = draw(total);
    if (!content) return [];
    const key = total.currency ?? 'no stated currency';
    return all.length > 1 ? { ...content, key, title: `${content.title}, ${key}` } : content;
  });
