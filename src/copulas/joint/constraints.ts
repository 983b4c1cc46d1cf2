// Quotes as constraints on the paths: protection bought at each must be worth nothing.
import { levelOf, sideLevel, styleOf } from '../../market/quotes.ts';
import { BASIS_POINT } from '../../market/units.ts';
import { groupBy } from '../../math/arrays.ts';
import { Memo } from '../../math/memo.ts';
import type { Chain } from './chain.ts';
import { FIRM, type Give } from './give.ts';
import type { LossTable, TrancheTable } from './lossTable.ts';
import { meanOf, pathLegsOn, valueSum, type PathLegs, type PathSum } from './pathSums.ts';
import type { JointQuote } from './quotes.ts';
import type { Problem } from './tilt.ts';

export interface PricedQuote extends JointQuote {
  legs: PathLegs;
  /** What its value is divided by, so that misses count in proportion. It is about the value of its protection. */
  size: number;
}

/** The index yields long before any tranche does. On real days on which it can be met with ease, it needs under 3. */
const INDEX_GIVE: Give = { limit: 5 };
/** A spread's band is turned into value at an annuity that moves within it, so a little of it is kept in hand. */
const BAND_USED = 0.95;

function legsOfQuotes(knots: number[], quotes: JointQuote[], table: LossTable): PathLegs[] {
  const legsOn = pathLegsOn(knots);
  const tranches = new Memo<TrancheTable>(Infinity);
  return [...groupBy(quotes, ({ tenor }) => tenor).values()].flatMap((own) =>
    legsOn(
      own[0].contract.schedule,
      own.map(({ quote }) => tranches.get(`${quote.attach} ${quote.detach}`, () => table.tranche(quote))),
    ),
  );
}

/** `known` are the same contracts on the same table, at any levels. */
export function pricedOn(
  knots: number[],
  quotes: JointQuote[],
  table: LossTable,
  known?: PricedQuote[],
): PricedQuote[] {
  const legs = known?.map((entry) => entry.legs) ?? legsOfQuotes(knots, quotes, table);
  return quotes.map((entry, i) => {
    const { upfront, spread } = entry.quote;
    const annuity = legs[i].annuity.constant;
    return { ...entry, legs: legs[i], size: Math.max(upfront + spread * annuity, BASIS_POINT * annuity) };
  });
}

/** Protection bought at a level of the quote. */
export function amountAt({ quote, legs, size }: Pick<PricedQuote, 'quote' | 'legs' | 'size'>, level: number): PathSum {
  return styleOf(quote) === 'upfront' ? valueSum(legs, level, quote.spread, size) : valueSum(legs, 0, level, size);
}

/** What a unit of a quote's level is worth. With no chain yet, the annuity is taken as riskless. */
export const valuePerLevel = ({ quote, legs }: PricedQuote, chain?: Chain): number =>
  styleOf(quote) === 'upfront' ? 1 : chain ? meanOf(chain, legs.annuity) : legs.annuity.constant;

function constraintOf(entry: PricedQuote, isFree: boolean, chain?: Chain): { amount: PathSum; give: Give } {
  const { quote, size, isIndex } = entry;
  const give = isIndex ? INDEX_GIVE : FIRM;
  if (quote.bid === undefined) return { amount: amountAt(entry, levelOf(quote)), give };
  const bid = sideLevel(quote, 'bid');
  const offer = sideLevel(quote, 'offer');
  const level = isFree ? (bid + offer) / 2 : levelOf(quote);
  const scale = (BAND_USED * valuePerLevel(entry, chain)) / size;
  const band = { below: scale * (level - bid), above: scale * (offer - level) };
  return { amount: amountAt(entry, level), give: { ...give, band, isFree } };
}

/** The quotes that a fit aims at, in the order of its multipliers. */
export const constrained = <Quote extends JointQuote>(quotes: Quote[]): Quote[] =>
  quotes.filter(({ isBasis }) => !isBasis);

export function constraintsOf(
  quotes: PricedQuote[],
  insideBidOffer: boolean,
  chain?: Chain,
): Pick<Problem, 'amounts' | 'gives'> {
  const constraints = constrained(quotes).map((entry) => constraintOf(entry, insideBidOffer, chain));
  return { amounts: constraints.map(({ amount }) => amount), gives: constraints.map(({ give }) => give) };
}
