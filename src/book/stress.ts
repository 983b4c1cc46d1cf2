// What live trades would make or lose if the market moved at once.
import type { TenorView } from '../copulas/joint/view.ts';
import { orWhyNot } from '../math/errors.ts';
import { once } from '../math/memo.ts';
import { underView } from '../models/spec.ts';
import { type Position, worthOf } from '../valuation/contract.ts';
import { type Stress, stressProfits } from '../valuation/stress.ts';
import { type LiveBook, valued } from './live.ts';

export interface Stressed {
  id: string;
  /** Null where the stressed market cannot be priced, and `reason` then says why. */
  change: number | null;
  reason?: string;
}

const changesOf = (positions: (Position & { id: string })[], profitOf: (position: Position) => number): Stressed[] =>
  positions.map((position) => {
    const change = orWhyNot(() => profitOf(position));
    return typeof change === 'string' ? { id: position.id, change: null, reason: change } : { id: position.id, change };
  });

export function stressBook({ book, stress }: { book: LiveBook; stress: Stress }): Stressed[] {
  const { valuation, positions } = valued(book);
  return changesOf(positions, stressProfits(valuation, stress));
}

/** What each trade would gain if the market came to hold a view. It is the view's change in price, and moves no mark. */
export function viewProfits({ book, view }: { book: LiveBook; view?: TenorView }): Stressed[] {
  const { valuation, positions } = valued(book);
  const valuations = once(() => [undefined, view].map((own) => valuation.under(underView(book.model, own))));
  return changesOf(positions, (position) => {
    const [market, viewed] = valuations().map((own) => worthOf(own.legs(position), position.coupon));
    return position.notional * (viewed - market);
  });
}
