// What a position would make or lose if the market moved at once.
import type { SetInMarket } from '../market/days/marketOn.ts';
import { clamp, sum, tabulate } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { linear } from '../math/interpolation.ts';
import { Memo, memoised } from '../math/memo.ts';
import { type Position, worthOf } from './contract.ts';
import { withCorrelations } from './correlationRisk.ts';
import { quotedSpreadOf } from './marketBumps.ts';
import { correlationMove, defaultsMove, spreadMove } from './moves.ts';
import { maturityOfTenor, nearestTenor } from './tenors.ts';
import { type Move, Valuation } from './valuation.ts';

/** The moves apply together. */
export interface Stress {
  /** The index's spread, and every name's hazard rate with it, times this. */
  spreadFactor?: number;
  /** Added to every base correlation. */
  correlation?: number;
  /** Names that default today at their recovery. In a pool of equal names, so many of them do. */
  defaults?: string[];
  /** The index's spread moves by the ratio, and its base correlations by the change, between the quotes of these two dates. */
  pastDay?: Record<'before' | 'after', SetInMarket[]>;
}

/** A past day's move, for each of today's tenors, from the nearest that the day had. */
function pastMoves(today: SetInMarket[], pastDay: NonNullable<Stress['pastDay']>) {
  const days = [pastDay.before, pastDay.after].map((tenors) => Valuation.ofQuotes(tenors, {}));
  const nearest = (tenor: number) =>
    days.map((day) => day.sourcesOf(day.indexAt(nearestTenor(day.markets.tenors, maturityOfTenor(today[tenor]))))[0]);
  const spreadRatio = (tenor: number) => {
    const [before, after] = nearest(tenor).map(({ market }) => quotedSpreadOf(market));
    return after / before;
  };
  const correlationChange = memoised((tenor: number) => {
    const [before, after] = nearest(tenor).map((source) => source.model().correlations?.points ?? []);
    const shared = before.flatMap(({ strike, correlation }) =>
      after.filter((point) => point.strike === strike).map((point) => [strike, point.correlation - correlation]),
    );
    demand(shared.length > 0, 'The past day has no base correlations.');
    const strikes = shared.map(([strike]) => strike);
    const changeAt = linear(
      strikes,
      shared.map(([, change]) => change),
    );
    return (strike: number) => changeAt(clamp(strike, strikes[0], strikes[strikes.length - 1]));
  });
  return { spreadRatio, correlationChange };
}

/** A grid of stresses shares each move in spreads among its correlations. */
const spreadMovesOf = memoised(({ markets }: Valuation) => {
  const known = new Memo<Move>(Infinity);
  return (ratios: number[]) => known.get(ratios.join(), () => spreadMove(markets, ratios));
}, new WeakMap());

export const parallelSpreadMove = (valuation: Valuation, ratio: number): Move =>
  spreadMovesOf(valuation)(tabulate(Math.max(valuation.markets.tenors.length, 1), () => ratio));

/** Returns the profit of any position under the stress. It is refused where the stressed market cannot be priced. */
export function stressProfits(marking: Valuation, stress: Stress): (position: Position) => number {
  const { spreadFactor = 1, correlation = 0, defaults = [], pastDay } = stress;
  const { tenors } = marking.markets;
  const past = pastDay && pastMoves(tenors, pastDay);
  const movesOn = memoised((valuation: Valuation) => {
    const spreads = past
      ? spreadMovesOf(valuation)(tenors.map((_, tenor) => spreadFactor * past.spreadRatio(tenor)))
      : parallelSpreadMove(valuation, spreadFactor);
    const market = defaults.length > 0 ? valuation.chained(spreads, defaultsMove(defaults)) : spreads;
    const shiftAt = (tenor: number, strike: number) => correlation + (past?.correlationChange(tenor)(strike) ?? 0);
    return { market, withCorrelation: valuation.chained(market, correlationMove(shiftAt)) };
  });

  return (position) => {
    const fromMarket = marking.profitOf(position, movesOn(marking).market);
    if (correlation === 0 && !past) return fromMarket;
    const { valuation, positions } = withCorrelations(marking, position);
    const { market, withCorrelation } = movesOn(valuation);
    const fromCorrelation = positions.map((own) => {
      const [before, after] = [market, withCorrelation].map((move) => worthOf(valuation.legs(own, move), own.coupon));
      return own.notional * (after - before);
    });
    return fromMarket + sum(fromCorrelation);
  };
}
