// What live trades would make or lose if the market moved at once.
import type { TenorView } from '../copulas/joint/view.ts';
import type { Remark } from '../market/remarks.ts';
import { unique } from '../math/arrays.ts';
import { orWhyNot, unlessRefused } from '../math/errors.ts';
import { once } from '../math/memo.ts';
import { underView } from '../models/spec.ts';
import { type Position, worthOf } from '../valuation/contract.ts';
import { measureMove, type PastDay } from '../valuation/pastDays.ts';
import { tenorLabel } from '../valuation/risk.ts';
import { type MarketStress, stressProfits } from '../valuation/stress.ts';
import { type LiveBook, valued } from './live.ts';

type Valued = ReturnType<typeof valued>;

/** The quoted tenors that value any of the positions. */
export function tenorsInUse({ valuation, positions }: Valued): string[] {
  const sources = positions.flatMap(({ on }) => unlessRefused(() => valuation.sourcesOf(on)) ?? []);
  return unique(sources.map(({ tenor }) => tenorLabel(valuation, tenor)));
}

export interface BookStress {
  book: LiveBook;
  stress: Omit<MarketStress, 'pastDay'>;
  pastDay?: PastDay;
  /** The market comes to hold it. Its change in price is added, and moves no mark. */
  view?: TenorView;
}

export interface Stressed {
  /** By trade: its profit, or why it cannot be priced. */
  profits: (number | string)[];
  remarks: Remark[];
}

function viewProfits({ valuation }: Valued, { model }: LiveBook, view: TenorView): (position: Position) => number {
  const valuations = once(() => [undefined, view].map((own) => valuation.under(underView(model, own))));
  return (position) => {
    const [market, viewed] = valuations().map((own) => worthOf(own.legs(position), position.coupon));
    return position.notional * (viewed - market);
  };
}

export function stressBook({ book, stress, pastDay, view }: BookStress): Stressed {
  const today = valued(book);
  const stressed = orWhyNot(() =>
    stressProfits(today.valuation, { ...stress, pastDay: pastDay && measureMove(pastDay, tenorsInUse(today)) }),
  );
  if (typeof stressed === 'string') return { profits: today.positions.map(() => stressed), remarks: [] };
  const fromView = view && viewProfits(today, book, view);
  const profits = today.positions.map((position) =>
    orWhyNot(() => stressed.profitOf(position) + (fromView?.(position) ?? 0)),
  );
  return { profits, remarks: stressed.remarks() };
}
