import { type LiveBook, valued } from '../../book/live.ts';
import { byTrade } from '../../book/tradeRemarks.ts';
import { scaleCurve } from '../../market/curve.ts';
import { cdsLegs } from '../../market/hazard.ts';
import { parSpread, upfrontOver } from '../../market/legs.ts';
import type { Market } from '../../market/market.ts';
import { creditLabel } from '../../market/pool.ts';
import { type Remark, unsafe } from '../../market/remarks.ts';
import { orWhyNot } from '../../math/errors.ts';
import { widenedCurves } from '../../valuation/marketBumps.ts';
import { EQUALISED, takesNamesAsEqual } from '../../valuation/nameMoves.ts';
import { type NameRisk, nameRisks } from '../../valuation/nameRisk.ts';
import { addedUp, measured, recovery01 } from '../../valuation/risk.ts';
import { gamma } from '../../valuation/spreadRisk.ts';
import { heldMarkets, namesOf } from '../stress/credits.ts';

/** Each `spread01` is the whole change for that name wider by `by`. */
export function nameTotals({ book, by }: { book: LiveBook; by: number }): { names: NameRisk[]; remarks: Remark[] } {
  const { valuation, positions } = valued(book);
  const risks = positions.map((position) => orWhyNot(() => nameRisks(valuation, position, by)));
  const told = risks.map((own, at) => ({
    id: positions[at].id,
    remarks: typeof own === 'string' ? [unsafe('no-name-risk', `It is left out of the names. ${own}`)] : [],
  }));
  const isEqualised = positions.some((own, at) => typeof risks[at] !== 'string' && takesNamesAsEqual(valuation, own));
  const names = risks.flatMap((own) => (typeof own === 'string' ? [] : own));
  return {
    names: addedUp(names, ({ name }) => name, ['spread01', 'jumpToDefault']),
    remarks: [...byTrade(told), ...(isEqualised ? [EQUALISED] : [])],
  };
}

/** One unit of protection on a name for five years, at the index's coupon, or at par where it has none. */
export interface UnitCds {
  name: string;
  sector?: string;
  spread: number;
  spread01: number;
  jumpToDefault: number;
}

function unitsIn(market: Market): UnitCds[] {
  const { pool, valuation, scaling, terms } = market;
  const contract = valuation.singleName({ tenor: '5Y' });
  const widened = widenedCurves(market);
  const named = namesOf(market);
  return pool.credits.map((credit, i) => {
    // A name's own CDS is on its own curve, which is not scaled to the index.
    const [now, wider] = [credit.hazard, widened[i]].map((hazard) =>
      cdsLegs(contract, scaleCurve(hazard, 1 / (scaling?.factor ?? 1)), credit.recovery),
    );
    const coupon = terms?.coupon ?? parSpread(now);
    const value = upfrontOver(coupon, now);
    return {
      name: creditLabel(credit),
      sector: named.at(i)?.sector,
      spread: parSpread(now),
      spread01: upfrontOver(coupon, wider) - value,
      jumpToDefault: 1 - credit.recovery - value,
    };
  });
}

export const unitHedges = (book: LiveBook): UnitCds[] =>
  addedUp(heldMarkets(book).flatMap(unitsIn), ({ name }) => name, []);

/** Each is null where the model cannot give it. */
export interface Convexity {
  /** The change in spread 01 for the index 1 bp wider. */
  gamma: number | null;
  /** For recoveries one point higher, at the same spreads. */
  recovery01: number | null;
}

export function convexities(book: LiveBook): { trades: Convexity[]; remarks: Remark[] } {
  const { valuation, positions } = valued(book);
  const told = positions.map(({ id }) => ({ id, remarks: [] as Remark[] }));
  const trades = positions.map((position, at) => ({
    gamma: measured('gamma', told[at].remarks, () => gamma(valuation, position)) ?? null,
    recovery01: measured('recovery risk', told[at].remarks, () => recovery01(valuation, position)) ?? null,
  }));
  return { trades, remarks: byTrade(told) };
}
