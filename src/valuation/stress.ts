// What a position would make or lose if the market moved at once.
import { MAX_CORRELATION } from '../copulas/gaussian.ts';
import { dayOf } from '../market/dates.ts';
import { type Remark, unsafe } from '../market/remarks.ts';
import { tenorYears } from '../market/tenor.ts';
import { isWholePool } from '../market/trade.ts';
import { percentText, toPercent } from '../market/units.ts';
import { clamp, extent, sum, tabulate } from '../math/arrays.ts';
import { Memo, memoised, once } from '../math/memo.ts';
import { type Position, worthOf } from './contract.ts';
import { withCorrelations } from './correlationRisk.ts';
import { quotedSpreadOf } from './marketBumps.ts';
import { correlationMove, curveMove } from './moves.ts';
import { EQUALISED, namesMove, type NameStress, takesNamesAsEqual } from './nameMoves.ts';
import { type DayMove, pastDayProfits, spreadRatios } from './pastDays.ts';
import { endOf } from './tenors.ts';
import type { Move, Valuation } from './valuation.ts';

/** Moves of the whole market. */
export interface IndexStress {
  /** The index's spread, and every name's hazard rate with it, in proportion: 0.5 is half as wide again. */
  spreads?: number;
  /** Added to the index's 10Y spread. The 5Y stays, and other tenors lie on the line through the two. */
  slope?: number;
  /** Added to every base correlation. */
  correlations?: number;
  /** Added to the last base correlation. The first stays, and those between move in proportion to their strikes. */
  skew?: number;
  /** Calendar days that pass with spreads and correlations held. Their coupons count. */
  days?: number;
}

/** The moves apply together: time and spreads, then names, and then correlations. */
export interface MarketStress extends IndexStress, NameStress {
  pastDay?: DayMove;
}

export interface StressedMarket {
  /** It is refused where the stressed market cannot be priced. */
  profitOf(position: Position): number;
  /** What was clipped or could not be moved, in pricing the positions so far. */
  remarks(): Remark[];
}

const PIVOT_YEARS = 5;
/** Of a tenor's spread, however the curve turns. */
const LEAST_RATIO = 0.01;

export const CLIPPED_CORRELATION = unsafe(
  'correlation-clipped',
  `A correlation would leave the range of 0% to ${toPercent(MAX_CORRELATION)}%, and is clipped at its end.`,
);
const CLIPPED_SPREAD = unsafe(
  'spread-clipped',
  `The slope would take a tenor's spread to zero, and is clipped at ${percentText(LEAST_RATIO, 0)} of today's.`,
);

/** A grid of stresses shares each move in spreads among its correlations. Each holds its pricings, so few are kept. */
const curveMovesOf = memoised(({ markets }: Valuation) => {
  const known = new Memo<Move>(8);
  return (ratios: number[], days: number) => known.get(`${ratios} ${days}`, () => curveMove(markets, ratios, days));
}, new WeakMap());

const atEachTenor = ({ markets }: Valuation, valueAt: (tenor: number) => number): number[] =>
  tabulate(Math.max(markets.tenors.length, 1), valueAt);

export const parallelSpreadMove = (valuation: Valuation, ratio: number): Move =>
  curveMovesOf(valuation)(
    atEachTenor(valuation, () => ratio),
    0,
  );

function ratiosOf(valuation: Valuation, { spreads = 0, slope = 0, pastDay }: MarketStress): number[] {
  const { markets } = valuation;
  const past = pastDay && spreadRatios(valuation, pastDay);
  const turned = (tenor: number) =>
    (slope * (tenorYears(markets.tenors[tenor].set.tenor) / PIVOT_YEARS - 1)) /
    quotedSpreadOf(markets.index(tenor).market);
  return atEachTenor(valuation, (tenor) => (1 + spreads) * (past?.[tenor] ?? 1) + (slope === 0 ? 0 : turned(tenor)));
}

/** From 0 at a tenor's first quoted strike to 1 at its last. */
function shareOfSkew(valuation: Valuation, tenor: number, strike: number): number {
  const { low, high } = extent(valuation.quotesOf(tenor).flatMap(({ detach }) => (detach < 1 ? detach : [])));
  return high > low ? clamp((strike - low) / (high - low), 0, 1) : 0;
}

function daysLeft({ markets: { tenors } }: Valuation, { on }: Position): number {
  return dayOf(endOf(tenors[0], on)) - dayOf(tenors[0].set.date);
}

/** All but a past day's correlations. */
function marketProfits(marking: Valuation, stress: MarketStress, told: Set<Remark>) {
  const { correlations = 0, skew = 0, days = 0, dispersion = 0, widenings = [] } = stress;
  const ratios = once(() => {
    const wanted = ratiosOf(marking, stress);
    if (stress.slope && wanted.some((ratio) => ratio < LEAST_RATIO)) told.add(CLIPPED_SPREAD);
    return stress.slope ? wanted.map((ratio) => Math.max(ratio, LEAST_RATIO)) : wanted;
  });
  const movesOn = memoised((valuation: Valuation) => {
    const spreads = curveMovesOf(valuation)(ratios(), days);
    const market = valuation.chained(spreads, namesMove(valuation.markets, stress));
    const shiftAt = (tenor: number, strike: number) =>
      correlations + (skew === 0 ? 0 : skew * shareOfSkew(valuation, tenor, strike));
    const correlated = correlationMove(shiftAt, () => told.add(CLIPPED_CORRELATION));
    return {
      market,
      undispersed: valuation.chained(spreads, namesMove(valuation.markets, { ...stress, dispersion: 0 })),
      withCorrelation: valuation.chained(market, correlated),
    };
  });
  const namesAlone = namesMove(marking.markets, { ...stress, dispersion: 0 });

  /** What a model cannot move, it takes from the quoted tranches that the position is equivalent to. */
  const byCorrelatedModel = (position: Position, from: 'market' | 'undispersed') => {
    const { valuation, positions } = withCorrelations(marking, position);
    const moves = movesOn(valuation);
    const changes = positions.map((own) => {
      const worthAfter = (move: Move) => worthOf(valuation.legs(own, move), own.coupon);
      return own.notional * (worthAfter(moves.withCorrelation) - worthAfter(moves[from]));
    });
    return sum(changes);
  };

  return (position: Position): { profit: number; shareLeft: number } => {
    const { notional, coupon } = position;
    const before = marking.legs(position);
    const running = days === 0 ? 0 : Math.min(days, daysLeft(marking, position));
    const matures = days > 0 && running === daysLeft(marking, position);
    // The index's level is held under dispersion, and so is its value at any coupon.
    const isIndex = isWholePool(position) && marking.sourcesOf(position.on)[0].market.pool.credits.length > 1;
    const after = marking.legs(position, matures ? namesAlone : movesOn(marking)[isIndex ? 'undispersed' : 'market']);
    const worth = matures ? after.paid : worthOf(after, coupon);
    const coupons = (coupon * after.outstanding * running) / 360;
    const shareLeft = matures || after.outstanding === 0 ? 0 : after.outstanding / before.outstanding;
    const profit = notional * (worth - worthOf(before, coupon) - coupons);
    if (shareLeft === 0) return { profit, shareLeft };

    const isEqualised = Boolean(dispersion || widenings.length) && takesNamesAsEqual(marking, position);
    if (isEqualised && widenings.length > 0) told.add(EQUALISED);
    const lacksDispersion = isEqualised && dispersion !== 0;
    if (!lacksDispersion && correlations === 0 && skew === 0) return { profit, shareLeft };
    return { profit: profit + byCorrelatedModel(position, lacksDispersion ? 'undispersed' : 'market'), shareLeft };
  };
}

export function stressProfits(marking: Valuation, stress: MarketStress): StressedMarket {
  const told = new Set<Remark>();
  const remarks = () => [...told];
  const together = marketProfits(marking, stress, told);
  const { pastDay, ...others } = stress;
  if (!pastDay) return { profitOf: (position) => together(position).profit, remarks };

  const repeated = pastDayProfits(marking, pastDay, () => told.add(CLIPPED_CORRELATION));
  const isAlone = Object.values(others).every((move) => !move || (Array.isArray(move) && move.length === 0));
  if (isAlone) return { profitOf: repeated, remarks };
  // The day's spreads compound with the other moves. The rest of the day is added, on what those leave of the contract.
  const fromSpreads = marketProfits(marking, { pastDay }, told);
  const profitOf = (position: Position) => {
    const { profit, shareLeft } = together(position);
    return profit + shareLeft * (repeated(position) - fromSpreads(position).profit);
  };
  return { profitOf, remarks };
}
