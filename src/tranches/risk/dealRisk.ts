import { MAX_CORRELATION } from '../../copulas/gaussian.ts';
import { upfrontOver } from '../../market/legs.ts';
import { buildMarket, type Market } from '../../market/market.ts';
import { creditLabel, indexLegs } from '../../market/pool.ts';
import { checkStrikes, type Strikes } from '../../market/quotes.ts';
import { assumption, type Remark } from '../../market/remarks.ts';
import { clamp, sum } from '../../math/arrays.ts';
import { demand, unlessRefused } from '../../math/errors.ts';
import { priceOn } from '../price.ts';
import { type ModelRequest, pricerOf } from '../pricer.ts';
import { skewCurve, type SkewCurve } from '../skewCurve.ts';
import {
  BASIS_POINT,
  bySpreads,
  changeEitherWay,
  factorForSpread,
  POINT,
  quotedSpreadOf,
  scalable,
  widenedCurves,
  withRecoveriesMoved,
} from './bumps.ts';
import { nameRisks } from './byName.ts';
import { type Position, valueOf, withHazardsScaled } from './position.ts';

export interface RiskRequest
  extends Omit<ModelRequest, 'model' | 'largePool' | 'start' | 'second' | 'view' | 'insideBidOffer'>, Strikes {
  /** The par spread unless given. */
  coupon?: number;
  /** Of protection bought, on the tranche's original size; negative where it is sold. 1 unless given. */
  notional?: number;
}

/** Amounts are in the unit of the notional, for its holder. docs/methods.md says what each move holds fixed. */
export interface Risks {
  /** Clean of accrued. */
  value: number;
  /** The index protection that has the same spread risk: positive as if bought. The hedge is its opposite. */
  indexEquivalent: number;
  /** For the index 1 bp wider, and the change in that for 1 bp more. */
  spread01: number;
  gamma: number;
  /** For all correlations, and then each index strike's, one point higher. */
  correlation01: number;
  correlationByStrike: { strike: number; change: number }[];
  /** For recoveries one point higher; null under hamilton recovery, which has no level. */
  recovery01: number | null;
  rate01: number;
  /** For one day: the coupon, and the change in clean value. */
  carry: number;
  theta: number;
  names: { name: string; spread01: number; jumpToDefault: number }[];
  /** Profit by move in correlation, and then by relative move in the index spread. */
  profit: number[][];
  hedgedProfit: number[][];
}

export interface DealRisk extends Risks, Strikes {
  notional: number;
  coupon: number;
  parSpread: number;
  /** The index equivalent per unit of the tranche's outstanding notional. */
  delta: number;
  dealerDelta?: number;
  remarks: Remark[];
}

export const SPREAD_MOVES = [-0.5, -0.25, -0.1, 0, 0.1, 0.25, 0.5, 1];
export const CORRELATION_MOVES = [-0.15, -0.1, -0.05, 0, 0.05, 0.1, 0.15];

const RISKLESS = 1e-10;
const isPriceable = (correlation: number): boolean => correlation >= 0 && correlation <= MAX_CORRELATION;

/** A tranche's value and risk, at one correlation or off an index's skew. */
export function dealRisk(request: RiskRequest): DealRisk {
  checkStrikes(request);
  const { attach, detach, notional = 1, degrees, quotes } = request;
  const interpolation = request.interpolation === 'linear' ? 'linear' : 'spline';
  const pricer = pricerOf({
    ...request,
    model: request.correlation === undefined ? 'skew' : 'gaussian',
    interpolation,
    largePool: false,
  });
  const { market, correlations } = pricer;
  demand(correlations, 'Risk needs a correlation or a skew.');
  demand(market.pool.credits[0].weight < 1, 'Risk needs a pool of at least two names.');
  const { parSpread, outstanding } = priceOn(pricer, request, 0);
  const { coupon = parSpread } = request;
  const positionOn = (curve: SkewCurve, move = 0): Position => {
    const [attachCorrelation, detachCorrelation] = [attach, detach].map((strike) =>
      clamp(curve(strike) + move, 0, MAX_CORRELATION),
    );
    return { attach, detach, coupon, attachCorrelation, detachCorrelation, degrees };
  };
  const position = positionOn(correlations.curve);
  const unmoved = valueOf(position, market);
  const changeIn = (moved: Market, held = position) => valueOf(held, moved) - unmoved;

  // The hedge is the quoted index at its coupon, or else the pool itself at par. All hazards move in proportion with it.
  const hedge = pricer.index ?? market;
  const hedgeSpread = Math.max(quotedSpreadOf(hedge), 0);
  const hedgeCoupon = hedge.terms?.coupon ?? hedgeSpread;
  const hedgeValue = ({ pool }: Market) => upfrontOver(hedgeCoupon, indexLegs(pool, hedge.contract));
  const [hedgeSeed, seed] = hedge === market ? [scalable(market), scalable(market)] : [hedge, market];
  const atSpread = (spread: number) => {
    if (spread === hedgeSpread) return { market, index: 0 };
    const factor = factorForSpread(hedgeSeed, spread);
    return {
      market: withHazardsScaled(seed, factor),
      index: hedgeValue(withHazardsScaled(hedgeSeed, factor)) - hedgeValue(hedge),
    };
  };
  const isRiskless = hedgeSpread < RISKLESS;
  const step = isRiskless ? BASIS_POINT : Math.min(BASIS_POINT, hedgeSpread / 20);
  const stencil = (isRiskless ? [0, 1, 2] : [-1, 0, 1]).map((steps) => atSpread(hedgeSpread + steps * step));
  const [low, middle, high] = stencil.map((moved) => changeIn(moved.market));
  const [rise, indexRise, steps] = isRiskless
    ? [middle, stencil[1].index, 1]
    : [high - low, stencil[2].index - stencil[0].index, 2];
  const indexEquivalent = (notional * rise) / indexRise;

  const shocks = SPREAD_MOVES.map((move) => unlessRefused(() => atSpread(hedgeSpread * (1 + move))));
  const profit = CORRELATION_MOVES.map((move) =>
    shocks.map((shock) => (shock ? notional * changeIn(shock.market, positionOn(correlations.curve, move)) : NaN)),
  );
  const isGridCut = [attach, detach].some(
    (strike) =>
      strike > 0 && strike < 1 && CORRELATION_MOVES.some((move) => !isPriceable(correlations.curve(strike) + move)),
  );

  // The value is a difference of two base tranches, so each strike can be moved alone, and whichever way has room.
  const correlationRisk = (moved: (sign: number) => SkewCurve) =>
    notional *
    sum(
      (
        [
          ['attachCorrelation', attach],
          ['detachCorrelation', detach],
        ] as const
      ).map(([part, strike]) => {
        const sign = moved(1)(strike) < MAX_CORRELATION ? 1 : -1;
        const correlation = moved(sign)(strike);
        return strike === 0 || correlation === position[part]
          ? 0
          : sign * changeIn(market, { ...position, [part]: correlation });
      }),
    );
  const { points } = correlations;
  const movedAt = (at: number) => (sign: number) =>
    skewCurve(
      points.map((point, i) => (i === at ? { ...point, correlation: point.correlation + sign * POINT } : point)),
      interpolation,
    );
  const marketRequest = bySpreads(pricer.marketRequest, market);
  const riskTo = (moved: (sign: number) => Market) => notional * changeEitherWay((sign) => changeIn(moved(sign)));
  const byName = nameRisks(position, market, widenedCurves(market));
  const isOnIndex = market === pricer.index;
  const paid = clamp((market.pool.realisedLoss - attach) / (detach - attach), 0, 1);
  return {
    attach,
    detach,
    notional,
    coupon,
    parSpread,
    value: notional * (unmoved - paid),
    delta: rise / indexRise / outstanding,
    dealerDelta: isOnIndex
      ? quotes?.tranches.find((quote) => quote.attach === attach && quote.detach === detach)?.delta
      : undefined,
    indexEquivalent,
    spread01: ((notional * rise) / (steps * step)) * BASIS_POINT,
    gamma: notional * (high - 2 * middle + low) * (BASIS_POINT / step) ** 2,
    correlation01: correlationRisk((sign) => (strike) => correlations.curve(strike) + sign * POINT),
    correlationByStrike: points.map(({ indexStrike }, at) => ({
      strike: indexStrike,
      change: correlationRisk(movedAt(at)),
    })),
    recovery01:
      market.recoveryModel === 'hamilton'
        ? null
        : riskTo((sign) => buildMarket(withRecoveriesMoved(marketRequest, market, sign * POINT))),
    rate01: riskTo((sign) => buildMarket(marketRequest, { rate: sign * BASIS_POINT })),
    carry: (-notional * outstanding * coupon) / (request.conventions === 'textbook' ? 365 : 360),
    theta: riskTo((days) => buildMarket(marketRequest, { days })),
    names: market.pool.credits.map((credit, i) => ({
      name: creditLabel(credit),
      spread01: notional * byName.spread[i],
      jumpToDefault: notional * byName.jumpToDefault[i],
    })),
    profit,
    hedgedProfit: profit.map((row) => row.map((gain, i) => gain - indexEquivalent * (shocks[i]?.index ?? NaN))),
    remarks: [
      ...pricer.remarks,
      ...(isGridCut
        ? [
            assumption(
              'profit-grid-cut',
              'In the tables of profit, a correlation that would leave the range of 0% to 99.9% stops at its end.',
            ),
          ]
        : []),
      ...(shocks.includes(undefined)
        ? [
            assumption(
              'profit-grid-blank',
              'The tables of profit are blank where no hazard rate gives so wide a spread.',
            ),
          ]
        : []),
      ...(request.interpolation === 'loss'
        ? [
            assumption(
              'risk-off-spline',
              'Risk moves correlations, so it is taken off the spline, not the expected-loss curve.',
            ),
          ]
        : []),
    ],
  };
}
