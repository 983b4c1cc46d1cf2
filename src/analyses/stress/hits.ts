// How many defaults reach each trade, as the widest names default one after another.
import { type LiveBook, valued } from '../../book/live.ts';
import { nameKey } from '../../market/defaults/listed.ts';
import type { Market } from '../../market/market.ts';
import type { Credit } from '../../market/pool.ts';
import { tabulate } from '../../math/arrays.ts';
import { memoised } from '../../math/memo.ts';
import { mainOf } from '../../valuation/tenors.ts';

/** Each is absent where no number of defaults does it. */
export interface Hit {
  /** The default that first costs the tranche some of its notional. */
  hitAt?: number;
  /** The one that takes the last of it. */
  wipedOutAt?: number;
}

const ROUNDING = 1e-12;

/** The pool's loss after no default, after one, and so on. A name that it does not hold adds nothing. */
function lossesOf({ pool, names }: Market, order: string[], recovery?: number): number[] {
  const byName = new Map(pool.credits.map((credit) => [nameKey(credit.name), credit]));
  const [equal] = pool.credits;
  const fallen: (Credit | undefined)[] = names
    ? order.map((name) => byName.get(nameKey(name)))
    : tabulate(equal.count, () => equal);
  const losses = [pool.realisedLoss];
  for (const credit of fallen) {
    const lost = credit ? pool.surviving * credit.weight * (1 - (recovery ?? credit.recovery)) : 0;
    losses.push(losses[losses.length - 1] + lost);
  }
  return losses;
}

export function hitsOf({ book, order, recovery }: { book: LiveBook; order: string[]; recovery?: number }): Hit[] {
  const { valuation, positions } = valued(book);
  const lossesIn = memoised((market: Market) => lossesOf(market, order, recovery));
  return positions.map(({ attach, detach, on }) => {
    const losses = lossesIn(mainOf(valuation.sourcesOf(on)).market);
    const firstAbove = (level: number) => {
      const count = losses.findIndex((loss) => loss > level);
      return count > 0 ? count : undefined;
    };
    return { hitAt: firstAbove(Math.max(attach, losses[0]) + ROUNDING), wipedOutAt: firstAbove(detach - ROUNDING) };
  });
}
