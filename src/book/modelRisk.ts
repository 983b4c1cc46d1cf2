// How far a book's marks rest on the model: the arbitrages that it gives, and the values that other models would.
import { upfrontOver } from '../market/legs.ts';
import { type Remark, textsOf } from '../market/remarks.ts';
import { extent, groupBy, sum } from '../math/arrays.ts';
import { unlessRefused } from '../math/errors.ts';
import { deviationOf, type Loadings, weightedSum } from '../math/loadings.ts';
import { arbitrageRemarks } from '../valuation/arbitrage.ts';
import {
  isQuotedAtOtherCoupon,
  legsIfItFits,
  type ModelRange,
  ownRangeOf,
  ownRangeTitle,
  rangeOver,
  type Rival,
  rivalsOf,
} from '../valuation/modelRange.ts';
import type { LegValues, Position } from '../valuation/contract.ts';
import type { Valuation } from '../valuation/valuation.ts';
import type { BookPosition } from './ledger.ts';
import { type LiveBook, valued } from './live.ts';
import { isWholePool } from '../market/trade.ts';

export interface TradeFlags {
  id: string;
  remarks: Remark[];
}

/** The trades whose marks hold an arbitrage. */
export function flaggedTrades(book: LiveBook): TradeFlags[] {
  const { valuation, positions } = valued(book);
  return positions
    .map((position) => ({ id: position.id, remarks: arbitrageRemarks(valuation, position) }))
    .filter(({ remarks }) => remarks.length > 0);
}

export function withFlags(positions: BookPosition[], flags: TradeFlags[]): BookPosition[] {
  const byId = new Map(flags.map(({ id, remarks }) => [id, remarks]));
  return positions.map((position) => {
    const ofModel = position.source === 'own' ? undefined : byId.get(position.id);
    const remarks = [...(ofModel ?? []), ...position.remarks];
    return { ...position, remarks, remark: textsOf(remarks).join(' ') || undefined };
  });
}

export interface RivalValue {
  id: string;
  model: string;
  value: number;
  /** What counts towards the book's total, where that is not the value. */
  inTotal?: number;
  /** Where this is an end of the model's own range. */
  end?: 'low' | 'high';
}

/** The work that the range of a book's marks needs: each holding with a trade that no quote fixes, under each other model. */
export function rivalInputs(books: LiveBook[], positions: BookPosition[]): { book: LiveBook; rival: Rival }[] {
  const sources = new Map(positions.map(({ id, source }) => [id, source]));
  return books.flatMap((book) => {
    const quotes = book.day.tenors.flatMap(({ set }) => set.tranches);
    const trades = book.trades.filter(({ id, contract, coupon }) => {
      const source = sources.get(id);
      if (source === 'quote') return isQuotedAtOtherCoupon(quotes, contract, coupon);
      return (source === 'model' || source === 'proxy') && !isWholePool(contract);
    });
    return trades.length > 0 ? rivalsOf(book.model).map((rival) => ({ book: { ...book, trades }, rival })) : [];
  });
}

/**
 * The trades at each end of a model's own range. They are not all there at once, so the total takes only the share of their
 * widths that is left when their unfixed risks are added up. Opposite trades then offset, and so do the parts of a quoted tranche.
 */
function ownEnds(
  valuation: Valuation,
  priced: { position: Position & { id: string }; legs: LegValues }[],
  model: string,
): RivalValue[] {
  let together: Loadings = new Float64Array(0);
  const ranges = priced.flatMap(({ position, legs }) => {
    const range = ownRangeOf(valuation, position, legs);
    if (!range) return [];
    const { id, notional, coupon } = position;
    const { low, high } = extent(range.ends.map((end) => notional * upfrontOver(coupon, end)));
    const weight = (Math.sign(notional) * (high - low)) / (deviationOf(range.residual) || 1);
    together = weightedSum([together, range.residual], [1, weight]);
    return { id, middle: notional * upfrontOver(coupon, legs), low, high };
  });
  const share = deviationOf(together) / (sum(ranges.map(({ low, high }) => high - low)) || 1);
  return ranges.flatMap(({ id, middle, ...values }) =>
    (['low', 'high'] as const).map((end) => ({
      id,
      model,
      end,
      value: values[end],
      inTotal: middle + share * (values[end] - middle),
    })),
  );
}

/** The values of those tranches under one other model, wherever it meets the quotes. */
export function rivalValues({ book, rival }: { book: LiveBook; rival: Rival }): RivalValue[] {
  const values = unlessRefused(() => {
    const { valuation, positions } = valued(book, rival.spec);
    const priced = positions.flatMap((position) => {
      const legs = legsIfItFits(valuation, position, position.coupon);
      return legs ? { position, legs } : [];
    });
    const own = priced.map(({ position: { id, notional, coupon }, legs }) => ({
      id,
      model: rival.title,
      value: notional * upfrontOver(coupon, legs),
    }));
    return [...own, ...ownEnds(valuation, priced, ownRangeTitle(rival.title))];
  });
  return values ?? [];
}

export interface BookRanges {
  /** By id, for each trade that another model values. */
  trades: Map<string, ModelRange>;
  /** Of the whole book under one model at a time, so that opposite trades offset. */
  totals: Map<string | undefined, ModelRange>;
}

/** `marking` is the title of the marking model. Where a model does not value a trade, its total takes the mark. */
export function bookRanges(positions: BookPosition[], marking: string, values: RivalValue[]): BookRanges {
  const byId = groupBy(values, ({ id }) => id);
  const byModel = [...groupBy(values, ({ model, end }) => `${model} ${end}`).values()].map((own) => ({
    model: own[0].model,
    values: new Map(own.map(({ id, value, inTotal = value }) => [id, inTotal])),
  }));
  const trades = positions.flatMap(({ id, value }) => {
    const others = byId.get(id)?.map(({ model, value: own }) => ({ model, value: own }));
    return others && value !== null ? [[id, rangeOver([{ model: marking, value }, ...others])] as const] : [];
  });
  const totals = [...groupBy(positions, ({ currency }) => currency)].map(([currency, own]) => {
    const totalBy = (model: string, others?: Map<string, number>) => ({
      model,
      value: sum(own.map(({ id, value }) => others?.get(id) ?? value ?? 0)),
    });
    return [
      currency,
      rangeOver([totalBy(marking), ...byModel.map((rival) => totalBy(rival.model, rival.values))]),
    ] as const;
  });
  return { trades: new Map(trades), totals: new Map(totals) };
}
