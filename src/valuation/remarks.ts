// What must be said of a value: how it was made, and any reason to distrust it.
import { dayOf } from '../market/dates.ts';
import { aboutSet } from '../market/quotes.ts';
import { assumption, distinctRemarks, type Remark, unsafe, without } from '../market/remarks.ts';
import { isWholePool } from '../market/trade.ts';
import type { Contract, Reference } from './contract.ts';
import { endOf, maturityOfTenor } from './tenors.ts';
import type { Valuation } from './valuation.ts';
import { isOfFit } from '../tranches/fitRemark.ts';

/** Less than the half year between two series. */
const NEAR_DAYS = 100;

/** Of the markets and the fits behind every contract on a reference. */
export function referenceRemarks(valuation: Valuation, on: Reference): Remark[] {
  const { markets } = valuation;
  const sources = valuation.sourcesOf(on);
  const remarks = sources.flatMap(({ tenor, market, model }) => {
    const set = markets.tenors.at(tenor)?.set;
    const ofTenor = (remark: Remark) => (set ? aboutSet(set, remark) : remark);
    const fit = valuation.fitOf(tenor);
    const ofFit = typeof fit === 'string' ? [] : fit.remarks;
    return [
      ...market.remarks,
      ...(sources.length > 1 ? ofFit.map(ofTenor) : ofFit),
      ...model().remarks,
      ...without(markets.index(tenor).market.remarks, market.remarks).map(ofTenor),
    ];
  });
  return distinctRemarks(remarks);
}

/** Between two quoted maturities the index's curve holds. Outside them nothing does. */
function maturityRemarks(valuation: Valuation, contract: Contract): Remark[] {
  const { on } = contract;
  const [{ tenor }, ...others] = valuation.sourcesOf(on);
  const quotes = valuation.markets.tenors.at(tenor);
  const hasOwnCurves = isWholePool(contract) && on.pool !== undefined && 'names' in on.pool;
  if (!quotes || others.length > 0 || hasOwnCurves) return [];
  const nearest = maturityOfTenor(quotes);
  const text = `No quotes have its maturity, so it is extrapolated from those that mature on ${nearest}.`;
  return Math.abs(dayOf(endOf(quotes, on)) - dayOf(nearest)) > NEAR_DAYS
    ? [assumption('extrapolated-maturity', text)]
    : [];
}

/** Of one contract's own value. */
export function contractRemarks(valuation: Valuation, contract: Contract): Remark[] {
  if (valuation.legs(contract).outstanding === 0) return [];
  if (isWholePool(contract)) return maturityRemarks(valuation, contract);
  const sources = valuation.sourcesOf(contract.on);
  const fit = valuation.fitOf(sources[0].tenor);
  if (typeof fit === 'string')
    return [unsafe('quote-without-fit', `It is valued at its quote, and its risk is approximate. ${fit}`)];
  // A quoted tranche rests on its quote, wherever its strikes lie.
  if (valuation.isQuoted(contract)) return [];
  const ofModel = sources.flatMap(({ tenor, model }) => {
    const own = valuation.fitOf(tenor);
    const misses = typeof own === 'string' || own.meetsQuotes ? [] : own.remarks.filter(isOfFit);
    return [...misses, ...(model().remarksOn?.(contract) ?? [])];
  });
  return distinctRemarks([...ofModel, ...maturityRemarks(valuation, contract)]);
}
