// The risk of live trades, and its totals.
import { labelled, type Remark, unsafe } from '../market/remarks.ts';
import { byTenor } from '../market/tenor.ts';
import { orWhyNot } from '../math/errors.ts';
import { type HedgeCheck, type Hedges, hedgesOf } from '../valuation/hedges.ts';
import {
  addedUp,
  type PositionRisk,
  positionRisk,
  RISK_PARTS,
  type RiskFigures,
  totalRisk,
} from '../valuation/risk.ts';
import { type LiveBook, valued } from './live.ts';
import { byTrade } from './tradeRemarks.ts';

/** A single name's `spread01` is for 1 bp of that name. Its `byTenor` is for 1 bp of the index, as every total is. */
export interface TradeRisk extends Omit<PositionRisk, 'remarks'> {
  id: string;
}

export interface HoldingRisk extends Pick<LiveBook, 'label' | 'currency'> {
  trades: TradeRisk[];
  hedges: Hedges;
  trancheHedge: HedgeCheck;
  remarks: Remark[];
}

export function holdingRisk(book: LiveBook): HoldingRisk {
  const { valuation, positions } = valued(book);
  const told: { id: string; remarks: Remark[] }[] = [];
  const measured = positions.flatMap((position, at) => {
    const { id } = position;
    const risk = orWhyNot(() => positionRisk(valuation, position));
    if (typeof risk === 'string') {
      told.push({ id, remarks: [unsafe('no-risk', `It has no risk figures, and is left out of the hedge. ${risk}`)] });
      return [];
    }
    const { remarks, ...figures } = risk;
    told.push({ id, remarks });
    const isSingleName = book.trades[at].contract.name !== undefined;
    const spread01 = isSingleName ? (figures.names.at(0)?.spread01 ?? figures.spread01) : figures.spread01;
    return { position, risk: { id, ...figures, spread01 } };
  });
  // Booked on the date of a stale market, a hedge would earn coupons and defaults that it never held.
  const asOfBook = <Leg extends { date: string }>(leg: Leg): Leg => ({ ...leg, date: book.staleOn ?? leg.date });
  const hedged = hedgesOf(
    valuation,
    measured.map(({ position }) => position),
  );
  return {
    label: book.label,
    currency: book.currency,
    trades: measured.map(({ risk }) => risk),
    ...hedged,
    hedges: { index: hedged.hedges.index.map(asOfBook), tranches: hedged.hedges.tranches.map(asOfBook) },
    remarks: [...byTrade(told), ...hedged.remarks.map((remark) => labelled(book.label, remark))],
  };
}

export interface RiskTotal extends RiskFigures {
  index: string;
  currency?: string;
  /** Absent for the index's total over its tenors. */
  tenor?: string;
}

export interface RiskTotals {
  byIndex: RiskTotal[];
  byTenor: RiskTotal[];
  byStrike: { index: string; currency?: string; tenor: string; strike: number; change: number }[];
  /** The largest jump to default first. */
  byName: { name: string; currency?: string; spread01: number; jumpToDefault: number }[];
}

/** Risks added up by index and tenor, by strike, and by name. Currencies stay apart. */
export function riskTotals(holdings: HoldingRisk[]): RiskTotals {
  const names = holdings.flatMap(({ label, currency, trades }) =>
    trades.flatMap((risk) =>
      // Equal names have no name, and those of one index are not those of another.
      risk.names.map(({ isUnnamed, ...own }) => ({
        ...own,
        currency,
        name: isUnnamed ? `${own.name} (${label})` : own.name,
      })),
    ),
  );
  return {
    byIndex: holdings.map(({ label: index, currency, trades }) => ({
      index,
      currency,
      ...totalRisk(trades.flatMap((risk) => risk.byTenor)),
    })),
    byTenor: holdings.flatMap(({ label: index, currency, trades }) =>
      addedUp(
        trades.flatMap((risk) => risk.byTenor),
        ({ tenor }) => tenor,
        RISK_PARTS,
      )
        .sort(byTenor)
        .map((risk) => ({ index, currency, ...risk })),
    ),
    byStrike: holdings.flatMap(({ label: index, currency, trades }) =>
      addedUp(
        trades.flatMap((risk) => risk.correlationByStrike),
        ({ tenor, strike }) => `${tenor} ${strike}`,
        ['change'],
      )
        .sort((a, b) => byTenor(a, b) || a.strike - b.strike)
        .map((risk) => ({ index, currency, ...risk })),
    ),
    byName: addedUp(names, ({ currency, name }) => `${currency} ${name}`, ['spread01', 'jumpToDefault']).sort(
      (a, b) => Math.abs(b.jumpToDefault) - Math.abs(a.jumpToDefault),
    ),
  };
}
