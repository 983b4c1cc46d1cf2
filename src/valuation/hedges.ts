// Trades at today's mids that offset the risk of positions on one index.
import { upfrontOver } from '../market/legs.ts';
import type { Remark } from '../market/remarks.ts';
import type { Trade } from '../market/trade.ts';
import { orWhyNot } from '../math/errors.ts';
import type { Position } from './contract.ts';
import { unitIndex, unitTranche } from './instruments.ts';
import { byImportance, type HedgedRisk } from './pathHedge.ts';
import { hasLoadings } from './pathLoadings.ts';
import { merged, quoteEquivalents } from './quoteRisk.ts';
import { addedUp, withheld } from './risk.ts';
import { tenorRisks } from './tenorRisk.ts';
import { maturityOfTenor } from './tenors.ts';
import type { Valuation } from './valuation.ts';

/** Each leaves no spread risk at any tenor. The one in the tranches leaves none to the model's shape either. */
export type Hedges = Record<'index' | 'tranches', Omit<Trade, 'id'>[]>;

/** What is known of a hedge in the quoted tranches. */
export interface HedgeCheck {
  /** Why there is none, where it failed its own check. */
  withheld?: string;
  /** Under a model of paths. The hedge's legs then come in order of importance. */
  risk?: HedgedRisk;
}

/** Notionals are rounded to this, and smaller ones are not traded. */
const LOT = 1000;

/** So many that a hedge of a billion, booked at the mid, shows no profit. */
const UPFRONT_DIGITS = 10;

interface Leg {
  tenor: number;
  position: Position;
}

const sized = (tenor: number, unit: Position, notional: number): Leg => ({
  tenor,
  position: { ...unit, notional: LOT * Math.round(notional / LOT) },
});

function indexLegs(valuation: Valuation, positions: Position[]): Leg[] {
  const risks = positions.flatMap((position) => tenorRisks(valuation, position));
  return addedUp(risks, ({ tenor }) => tenor, ['indexEquivalent']).map(({ tenor, indexEquivalent }) =>
    sized(tenor, unitIndex(valuation, tenor), -indexEquivalent),
  );
}

/** A what-if moves no quote, so the mids are those of the market. */
function tradesOf(market: Valuation, legs: Leg[]): Omit<Trade, 'id'>[] {
  return legs.map(({ tenor, position }) => {
    const quotes = market.markets.tenors[tenor];
    const { date, index, series } = quotes.set;
    const { attach, detach, notional, coupon } = position;
    const values = market.legs({ attach, detach, on: market.indexAt(tenor) });
    const upfront = Number((upfrontOver(coupon, values) / values.outstanding).toFixed(UPFRONT_DIGITS));
    const maturity = maturityOfTenor(quotes);
    return { date, index, series, tenor: quotes.set.tenor, attach, detach, maturity, notional, coupon, upfront };
  });
}

const traded = (legs: Leg[]): Leg[] =>
  legs.filter(({ position }) => position.notional !== 0).sort((a, b) => a.tenor - b.tenor);

function trancheHedge(valuation: Valuation, positions: Position[]): { legs: Leg[]; risk?: HedgedRisk } {
  const tranches = merged(positions.flatMap((position) => quoteEquivalents(valuation, position))).map(
    ({ tenor, quote, notional }) => sized(tenor, unitTranche(valuation, tenor, quote), -notional),
  );
  const hedged = [...positions, ...tranches.map(({ position }) => position)];
  const legs = traded([...tranches, ...indexLegs(valuation, hedged)]);
  return legs.length > 0 && positions.every((position) => hasLoadings(valuation, position))
    ? byImportance(valuation, positions, legs)
    : { legs };
}

export interface CheckedHedges {
  hedges: Hedges;
  trancheHedge: HedgeCheck;
  remarks: Remark[];
}

export function hedgesOf(valuation: Valuation, positions: Position[]): CheckedHedges {
  const { view, correlation } = valuation.spec;
  const market = (view ?? correlation) === undefined ? valuation : valuation.under({});
  const index = tradesOf(market, traded(indexLegs(valuation, positions)));
  const found = orWhyNot(() => trancheHedge(valuation, positions));
  if (typeof found === 'string')
    return {
      hedges: { index, tranches: [] },
      trancheHedge: { withheld: found },
      remarks: [withheld('hedge in the quoted tranches', found)],
    };
  return { hedges: { index, tranches: tradesOf(market, found.legs) }, trancheHedge: { risk: found.risk }, remarks: [] };
}
