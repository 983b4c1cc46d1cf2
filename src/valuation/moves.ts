// The moves that risk and stress make.
import { MAX_CORRELATION } from '../copulas/gaussian.ts';
import type { Shift } from '../market/conventions.ts';
import type { SetInMarket } from '../market/days/marketOn.ts';
import { hasLevel } from '../market/indices/level.ts';
import type { Market } from '../market/market.ts';
import { demand } from '../math/errors.ts';
import { memoised, once } from '../math/memo.ts';
import { isBespoke } from './contract.ts';
import { indexSpreadTo, pinnedQuotes } from './indexLevel.ts';
import { factorForSpread, quotedSpreadOf, withHazardsScaled } from './marketBumps.ts';
import { type BuiltDeal, type Markets, marketShifted, marketWithRecoveries, quotedMarkets } from './markets.ts';
import { endOf, nearestTenor } from './tenors.ts';
import { type Move, movedTo } from './valuation.ts';

/** The index and the deal move alike, so strikes are mapped afresh, as they would be on such a day. */
function rebuilt(markets: Markets, marketOf: (deal: BuiltDeal) => Market): Move {
  const moved = memoised(marketOf);
  return (pricing, { tenor, deal }) => {
    const index = markets.index(tenor);
    return movedTo(pricing, moved(deal.market === index.market ? index : deal), () => moved(index));
  };
}

export const shiftMove = (markets: Markets, shift: Shift): Move =>
  rebuilt(markets, (deal) => marketShifted(deal, shift));

export const recoveryMove = (markets: Markets, move: number): Move =>
  rebuilt(markets, (deal) => marketWithRecoveries(deal, move));

/** A level with no tranches of its own moves with the nearest tenor that has some. */
function tenorsAtRatios(tenors: SetInMarket[], ratios: number[]): SetInMarket[] {
  return tenors.map((quotes, tenor) => {
    const set = pinnedQuotes(quotes);
    const indexCurve = set.indexCurve?.map((point) => ({
      ...point,
      indexSpread: (point.indexSpread ?? NaN) * ratios[nearestTenor(tenors, endOf(quotes, point))],
    }));
    return { ...quotes, set: { ...set, indexSpread: set.indexSpread && set.indexSpread * ratios[tenor], indexCurve } };
  });
}

/**
 * The index's quoted spread at each tenor times a ratio. A deal's hazard rates all move in proportion, by as much as
 * the index's spread to its own maturity does.
 */
export function spreadMove(markets: Markets, ratios: number[]): Move {
  const { tenors } = markets;
  const isParallel = ratios.every((ratio) => ratio === ratios[0]);
  const indexMoves = memoised((tenor: number) => {
    const { market } = markets.index(tenor);
    if (ratios[tenor] === 1) return { factor: 1, market };
    const factor = factorForSpread(market, quotedSpreadOf(market) * ratios[tenor]);
    return { factor, market: withHazardsScaled(market, factor) };
  });
  const movedTenors = once(() => tenorsAtRatios(tenors, ratios));

  return (pricing, { tenor, deal, on }) => {
    const index = indexMoves(tenor);
    if (deal.market === markets.index(tenor).market)
      return index.factor === 1 ? pricing : movedTo(pricing, index.market, () => index.market);
    const hasLevels = markets.index(tenor).market.levels.length > 0;
    // The members are scaled tenor by tenor, and so is a pool that carries their basis.
    const isOnCurve = isBespoke(deal.pool) ? deal.spec.basis === undefined : deal.market.levels.length > 1;
    const followsCurve = !isParallel && hasLevels && isOnCurve;
    const end = { maturity: endOf(tenors[tenor], on) };
    const factor = followsCurve ? indexSpreadTo(movedTenors(), end) / indexSpreadTo(tenors, end) : index.factor;
    return factor === 1 ? pricing : movedTo(pricing, withHazardsScaled(deal.market, factor), () => index.market);
  };
}

/** For a pool with no quotes, which may have no spread to take a ratio of. */
export const toSpreadMove =
  (spread: number): Move =>
  (pricing) =>
    movedTo(pricing, withHazardsScaled(pricing.market, factorForSpread(pricing.market, spread)));

/**
 * The index's spread at each tenor times a ratio, after so many days with no default. Where the tenors move apart, the
 * markets are built again as they would be on such a day, so that the index's hazard curve changes its shape.
 */
export function curveMove(markets: Markets, ratios: number[], days = 0): Move {
  const { tenors } = markets;
  const hasLevels = tenors.length > 0 && tenors.every(({ set }) => hasLevel(set));
  if (days === 0 && (!hasLevels || ratios.every((ratio) => ratio === ratios[0]))) return spreadMove(markets, ratios);
  if (ratios.every((ratio) => ratio === 1)) return shiftMove(markets, { days });
  demand(hasLevels, "Spreads and time can move together only where the quotes give the index's level.");

  const moved = quotedMarkets(tenorsAtRatios(tenors, ratios), markets);
  const later = memoised((deal: BuiltDeal) => (days === 0 ? deal.market : marketShifted(deal, { days })));
  return (pricing, { tenor, on }) => {
    const following = isBespoke(on.pool) ? { ...on, poolQuotes: on.poolQuotes ?? tenors } : on;
    return movedTo(pricing, later(moved.deal(tenor, following)), () => later(moved.index(tenor)));
  };
}

/** For a model that has correlations. One that would leave its range stops at the end of it, and `onClip` is told. */
export const correlationMove =
  (shiftAt: (tenor: number, indexStrike: number) => number, onClip?: () => void): Move =>
  ({ market, model }, { tenor }) => ({
    market,
    model: once(() => {
      const { withCorrelations, correlations } = model();
      demand(withCorrelations, 'This model has no correlation to move.');
      return withCorrelations((strike) => {
        const shift = shiftAt(tenor, strike);
        const point = correlations?.points.find(({ indexStrike }) => indexStrike === strike);
        const moved = (point?.correlation ?? correlations?.at(strike) ?? NaN) + shift;
        if (moved < 0 || moved > MAX_CORRELATION) onClip?.();
        return shift;
      });
    }),
  });

/** One of the ways in which one tenor's fit can be reshaped. */
export const reshapingMove =
  (tenor: number, at: number): Move =>
  (pricing, source) =>
    source.tenor === tenor
      ? { ...pricing, model: once(() => ({ ...pricing.model(), bases: pricing.model().reshaped(at) })) }
      : pricing;
