import { MAX_CORRELATION } from '../copulas/gaussian.ts';
import type { Shift } from '../market/conventions.ts';
import { upfrontOver } from '../market/legs.ts';
import { buildMarket } from '../market/market.ts';
import { creditLabel, indexLegs, scaleHazards } from '../market/pool.ts';
import { type Remark, unsafe } from '../market/remarks.ts';
import { byTenor } from '../market/tenor.ts';
import { isWholePool, type Trade } from '../market/trade.ts';
import { groupBy, sum } from '../math/arrays.ts';
import { orWhyNot } from '../math/errors.ts';
import { cubicSpline } from '../math/interpolation.ts';
import { Memo } from '../math/memo.ts';
import {
  BASIS_POINT,
  bySpreads,
  changeEitherWay,
  factorForSpread,
  POINT,
  quotedSpreadOf,
  widenedCurves,
} from '../tranches/risk/bumps.ts';
import { nameRisksOn } from '../tranches/risk/byName.ts';
import type { Risks } from '../tranches/risk/dealRisk.ts';
import { withHazardsScaled } from '../tranches/risk/position.ts';
import { hedgesOf } from './hedges.ts';
import type { BookContract, Holding, MarketDay } from './holdings.ts';
import type { Ledger } from './ledger.ts';
import { Marker, worthOf, type HeldSkew } from './standing.ts';
import { Valuer, valuersOf } from './valuer.ts';

// The risk of live trades on one index and date. Every move holds the base correlations at the trades' own strikes.

export interface LiveTrade {
  id: string;
  contract: BookContract;
  coupon: number;
  notional: number;
}

/** One holding on one date, as a job takes it. */
export interface LiveBook {
  label: string;
  currency?: string;
  day: MarketDay;
  trades: LiveTrade[];
}

export function liveBooks(holdings: Holding[], { date, positions }: Ledger): LiveBook[] {
  const byId = new Map(positions.map((position) => [position.id, position]));
  return holdings.flatMap(({ label, currency, days, trades, contracts }) => {
    const day = days.find((own) => own.date === date);
    const live = trades.flatMap(({ trade: { id, notional }, contract }) => {
      const { status, coupon, outstanding } = byId.get(id) ?? {};
      return status === 'live' && coupon !== undefined && outstanding
        ? { id, notional, coupon, contract: contracts[contract] }
        : [];
    });
    return day && live.length > 0 ? { label, currency, day, trades: live } : [];
  });
}

export const RISK_PARTS = ['indexEquivalent', 'spread01', 'correlation01', 'rate01', 'carry', 'theta'] as const;

export interface TradeRisk extends Pick<Risks, (typeof RISK_PARTS)[number] | 'correlationByStrike' | 'names'> {
  id: string;
  /** That of the quotes that value it, and of the index that hedges it. */
  tenor: string;
}

/** The bumped markets of one pool and maturity, each built when first needed. */
function bumpsOf(valuer: Valuer, contract: BookContract, factors: number[]) {
  const { market } = valuer.markerOf(contract);
  const spec = bySpreads(valuer.specOf(contract), market);
  const markers = new Memo<Marker>(Infinity);
  return {
    scaled: factors.map((factor) => new Marker(withHazardsScaled(market, factor))),
    shifted: (shift: Shift) => markers.get(JSON.stringify(shift), () => new Marker(buildMarket(spec, shift))),
    nameRisks: nameRisksOn(market, widenedCurves(market)),
  };
}

/** Returns the risk of any trade that one tenor's quotes value. */
export function risksOff(valuer: Valuer): (trade: LiveTrade, hasNames?: boolean) => TradeRisk {
  const { market: index } = valuer.index;
  const spread = quotedSpreadOf(index);
  const step = Math.min(BASIS_POINT, spread / 20);
  const factors = [-step, step].map((move) => factorForSpread(index, spread + move));
  const [tighter, wider] = factors.map((factor) =>
    upfrontOver(index.terms?.coupon ?? spread, indexLegs(scaleHazards(index.pool, factor), index.contract)),
  );
  const bumps = new Map<Marker, ReturnType<typeof bumpsOf>>();

  return ({ id, contract, coupon, notional }, hasNames = true) => {
    const marker = valuer.markerOf(contract);
    const own = bumps.get(marker) ?? bumpsOf(valuer, contract, factors);
    bumps.set(marker, own);
    const held = valuer.heldOf(contract);
    const standing = marker.standing(contract, held);
    const changeOn = (moved: Marker, skew: HeldSkew = held) =>
      notional * (worthOf(moved.standing(contract, skew), coupon) - worthOf(standing, coupon));
    const rise = changeOn(own.scaled[1]) - changeOn(own.scaled[0]);

    // A strike's value moves with its own correlation alone, so two pricings serve every strike of the index.
    const points = isWholePool(contract) ? [] : valuer.pointsOf(contract);
    const sides = (
      [
        ['attachCorrelation', contract.attach],
        ['detachCorrelation', contract.detach],
      ] as const
    ).flatMap(([part, strike]) => {
      if (isWholePool(contract) || strike === 0 || strike === 1) return [];
      const sign = held[part] + POINT <= MAX_CORRELATION ? 1 : -1;
      return { strike, change: sign * changeOn(marker, { ...held, [part]: held[part] + sign * POINT }) };
    });
    const strikes = points.map((point) => point.strike);
    const shareOf = (at: number) =>
      cubicSpline(
        strikes,
        strikes.map((_, i) => Number(i === at)),
      );
    const byName = hasNames ? own.nameRisks({ ...contract, ...held, coupon }) : undefined;

    return {
      id,
      tenor: valuer.source.set.tenor,
      // The hedge is a notional of the index as first issued, as a trade's is.
      indexEquivalent: rise / (wider - tighter) / index.pool.surviving,
      spread01: (rise * BASIS_POINT) / (2 * step),
      correlation01: sum(sides.map(({ change }) => change)),
      correlationByStrike: points.map(({ indexStrike }, at) => ({
        strike: indexStrike,
        change: sum(sides.map(({ strike, change }) => shareOf(at)(strike) * change)),
      })),
      rate01: changeOn(own.shifted({ rate: BASIS_POINT })),
      carry: (-notional * standing.outstanding * coupon) / 360,
      theta: changeEitherWay((days) => changeOn(own.shifted({ days }))),
      names: byName
        ? marker.market.pool.credits.map((credit, i) => ({
            name: creditLabel(credit),
            spread01: notional * byName.spread[i],
            jumpToDefault: notional * byName.jumpToDefault[i],
          }))
        : [],
    };
  };
}

export interface HoldingRisk extends Pick<LiveBook, 'label' | 'currency'> {
  trades: TradeRisk[];
  /** Each leaves no spread risk at any tenor. The second leaves none to correlation at any strike either. */
  hedges: Record<'index' | 'tranches', Omit<Trade, 'id'>[]>;
  remarks: Remark[];
}

export function holdingRisk({ label, currency, day, trades }: LiveBook): HoldingRisk {
  const valuerOf = valuersOf(day);
  const result: HoldingRisk = { label, currency, trades: [], hedges: { index: [], tranches: [] }, remarks: [] };
  for (const [valuer, own] of groupBy(trades, ({ contract }) => valuerOf(contract))) {
    const riskOf = risksOff(valuer);
    const measured = own.flatMap((trade) => {
      const risk = orWhyNot(() => riskOf(trade));
      if (typeof risk === 'string')
        result.remarks.push(
          unsafe('no-risk', `${trade.id} has no risk figures, and is left out of the hedge. ${risk}`, {
            trade: trade.id,
          }),
        );
      return typeof risk === 'string' ? [] : { trade, risk };
    });
    result.trades.push(...measured.map(({ risk }) => risk));
    const { index, tranches } = hedgesOf(valuer, measured, (trade) => riskOf(trade, false));
    result.hedges.index.push(...index);
    result.hedges.tranches.push(...tranches);
  }
  return result;
}

export interface RiskTotal extends Record<(typeof RISK_PARTS)[number], number> {
  index: string;
  currency?: string;
  /** Absent for the index's total over its tenors. */
  tenor?: string;
}

/** Risks added up by index and tenor, by strike, and by name. Currencies stay apart. */
export function riskTotals(holdings: HoldingRisk[]) {
  const totalOver = (risks: TradeRisk[]) =>
    Object.fromEntries(RISK_PARTS.map((part) => [part, sum(risks.map((risk) => risk[part]))])) as Record<
      (typeof RISK_PARTS)[number],
      number
    >;
  const byTenors = holdings.flatMap(({ label: index, currency, trades }) =>
    [...groupBy(trades.toSorted(byTenor), ({ tenor }) => tenor)].map(([tenor, own]) => ({
      index,
      currency,
      tenor,
      own,
    })),
  );
  const names = holdings.flatMap(({ label, currency, trades }) =>
    trades.flatMap((risk) =>
      risk.names.map((name) => ({
        ...name,
        currency,
        name: name.name.startsWith('Any one of') ? `${name.name} (${label})` : name.name,
      })),
    ),
  );
  return {
    byIndex: holdings.map(({ label: index, currency, trades }): RiskTotal => ({
      index,
      currency,
      ...totalOver(trades),
    })),
    byTenor: byTenors.map(({ own, ...place }): RiskTotal => ({ ...place, ...totalOver(own) })),
    byStrike: byTenors.flatMap(({ own, ...place }) =>
      [
        ...groupBy(
          own.flatMap((risk) => risk.correlationByStrike),
          ({ strike }) => strike,
        ),
      ]
        .sort(([a], [b]) => a - b)
        .map(([strike, parts]) => ({ ...place, strike, change: sum(parts.map(({ change }) => change)) })),
    ),
    byName: [...groupBy(names, ({ currency, name }) => `${currency} ${name}`).values()]
      .map((parts) => ({
        name: parts[0].name,
        currency: parts[0].currency,
        spread01: sum(parts.map(({ spread01 }) => spread01)),
        jumpToDefault: sum(parts.map(({ jumpToDefault }) => jumpToDefault)),
      }))
      .sort((a, b) => Math.abs(b.jumpToDefault) - Math.abs(a.jumpToDefault)),
  };
}

export type RiskTotals = ReturnType<typeof riskTotals>;
