// How far a book's marks rest on the model: the arbitrages that it gives, and the values that other models would.
import { upfrontOver } from '../market/legs.ts';
import { type Remark, textsOf } from '../market/remarks.ts';
import { groupBy, sum } from '../math/arrays.ts';
import { unlessRefused } from '../math/errors.ts';
import { arbitrageRemarks } from '../valuation/arbitrage.ts';
import { legsIfItFits, type ModelRange, rangeOver, type Rival, rivalsOf } from '../valuation/modelRange.ts';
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
}

/** The work that the range of a book's marks needs: each holding with an unquoted trade, under each other model. */
export function rivalInputs(books: LiveBook[], positions: BookPosition[]): { book: LiveBook; rival: Rival }[] {
  const unquoted = new Set(
    positions
      .filter(({ source, trade }) => (source === 'model' || source === 'proxy') && !isWholePool(trade))
      .map(({ id }) => id),
  );
  return books.flatMap((book) => {
    const trades = book.trades.filter(({ id }) => unquoted.has(id));
    return trades.length > 0 ? rivalsOf(book.model).map((rival) => ({ book: { ...book, trades }, rival })) : [];
  });
}

/** The values of the unquoted tranches under one other model, wherever it meets the quotes. */
export function rivalValues({ book, rival }: { book: LiveBook; rival: Rival }): RivalValue[] {
  const values = unlessRefused(() => {
    const { valuation, positions } = valued(book, rival.spec);
    return positions.flatMap((position) => {
      const legs = legsIfItFits(valuation, position);
      const { id, notional, coupon } = position;
      return legs ? { id, model: rival.title, value: notional * upfrontOver(coupon, legs) } : [];
    });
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
  const byModel = [...groupBy(values, ({ model }) => model)].map(([model, own]) => ({
    model,
    values: new Map(own.map(({ id, value }) => [id, value])),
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
