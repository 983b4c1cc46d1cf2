import { LossEngine } from '../../loss/engine.ts';
import type { Contract } from '../../market/conventions.ts';
import { checkPriced } from '../../market/correlationQuotes.ts';
import { areSiblings, withIndexCurve } from '../../market/indices/curve.ts';
import { hasLevel, tradedAt } from '../../market/indices/level.ts';
import { indexLabel } from '../../market/indices/names.ts';
import { buildMarket, levelBasisOf, specOfIndex, type Market, type PoolAssumptions } from '../../market/market.ts';
import { bySeniority, checkQuoteSet, setLabel, styleOf, type IndexDay, type QuoteSet } from '../../market/quotes.ts';
import { doubt, type Remark } from '../../market/remarks.ts';
import { byTenor, tenorYears } from '../../market/tenor.ts';
import { preferring, sum, tabulate } from '../../math/arrays.ts';
import { demand, unlessRefused } from '../../math/errors.ts';
import { coversPool } from '../implied/calibrate.ts';
import { WHOLE_POOL } from '../implied/states.ts';
import type { BoardInstrument } from '../implied/view.ts';

// Every quote of an index on one date, on its own tenor's schedule.

/** The index's `quote` is the contract that trades: an upfront over its coupon, where it has one. */
export interface JointQuote extends Pick<BoardInstrument, 'tenor' | 'quote' | 'isIndex' | 'spreadScale'> {
  contract: Contract;
  /** Whether it is an index whose pool the tranches cover. They all but fix it, so it is never fitted, and what it differs by is a basis. */
  isBasis?: boolean;
}

export interface JointMarket {
  /** That of the tenor nearest five years, whose pool and past defaults serve them all. */
  market: Market;
  anchor: QuoteSet;
  /** By tenor and then seniority, with the index last in each. */
  quotes: JointQuote[];
  remarks: Remark[];
}

const SCALE_RATIOS = tabulate(25, (i) => 2 ** ((i - 12) / 3));
const USUAL_YEARS = 5;

/** A fit's time grows with the square of its quotes. At these limits it takes several seconds. */
export const MOST_TRANCHE_QUOTES = 72;
export const MOST_TENORS = 12;

function checkSize(sets: QuoteSet[]): void {
  const day = `${indexLabel(sets[0])} on ${sets[0].date}`;
  const count = sum(sets.map(({ tranches }) => tranches.length));
  demand(
    sets.length <= MOST_TENORS,
    `The joint copula fits at most ${MOST_TENORS} tenors, and ${day} has ${sets.length}. Leave some out.`,
  );
  demand(
    count <= MOST_TRANCHE_QUOTES,
    `The joint copula fits at most ${MOST_TRANCHE_QUOTES} tranche quotes, and ${day} has ${count}. Leave some out.`,
  );
}

function indexQuoteOf(tenor: string, market: Market): JointQuote {
  const [{ indexSpread }, basis] = [market.levels[0], levelBasisOf(market)];
  const quote = { ...WHOLE_POOL, ...tradedAt(indexSpread, basis) };
  const common = { tenor, contract: market.contract, quote, isIndex: true };
  if (styleOf(quote) === 'spread') return common;
  const points = SCALE_RATIOS.flatMap(
    (ratio) =>
      unlessRefused(() => ({ spread: ratio * indexSpread, upfront: tradedAt(ratio * indexSpread, basis).upfront })) ??
      [],
  );
  return {
    ...common,
    spreadScale: { upfronts: points.map(({ upfront }) => upfront), spreads: points.map(({ spread }) => spread) },
  };
}

export function jointMarketOf(given: QuoteSet[], options: PoolAssumptions): JointMarket {
  demand(given.length > 0, 'The joint copula needs at least one quote set.');
  const sets = given.toSorted(byTenor);
  sets.forEach((set, i) => {
    checkQuoteSet(set);
    checkPriced(set);
    demand(
      areSiblings(set, sets[0], options.indices),
      `${setLabel(set)} and ${setLabel(sets[0])} are not of one index and date.`,
    );
    demand(set.tenor !== sets[i - 1]?.tenor, `${setLabel(set)} is given twice.`);
  });
  const distance = ({ tenor }: QuoteSet) => Math.abs(tenorYears(tenor) - USUAL_YEARS);
  const anchor = preferring(sets, hasLevel).reduce((nearest, set) =>
    distance(set) < distance(nearest) ? set : nearest,
  );

  // The hazards of these markets are never read, except those of named credits, so any level serves where there is none.
  const marketOf = (day: IndexDay, pool: PoolAssumptions['pool'] = {}) =>
    buildMarket(
      specOfIndex(day, {
        ...options,
        recovery: options.recovery === 'hamilton' ? undefined : options.recovery,
        stochasticRecovery: false,
        flatIndex: true,
        pool: 'names' in pool || hasLevel(day) ? pool : { count: pool.count, hazard: 0.01 },
      }),
    );
  const market = marketOf(anchor, options.pool);
  const engine = new LossEngine(market.pool, market.contract.schedule);
  const indexOnly = (withIndexCurve(anchor, sets, options.indices).indexCurve ?? [])
    .filter(({ tenor }) => sets.every((set) => set.tenor !== tenor))
    .map((point): QuoteSet => ({
      ...anchor,
      indexSpread: undefined,
      indexUpfront: undefined,
      maturity: undefined,
      ...point,
      tranches: [],
    }));

  checkSize([...sets, ...indexOnly]);

  const remarks: Remark[] = [];
  const quotes = [...sets, ...indexOnly].sort(byTenor).flatMap((set) => {
    const own = set === anchor ? market : unlessRefused(() => marketOf(set));
    if (!own)
      remarks.push(
        doubt('tenor-left-out', `${set.tenor} has matured, or its index level cannot be priced, and is left out.`, {
          tenor: set.tenor,
        }),
      );
    if (!own) return [];
    const outstanding = set.tranches.filter((quote) => engine.isOutstanding(quote)).sort(bySeniority);
    return [
      ...outstanding.map((quote): JointQuote => ({ tenor: set.tenor, contract: own.contract, quote, isIndex: false })),
      ...(hasLevel(set) ? [{ ...indexQuoteOf(set.tenor, own), isBasis: coversPool(outstanding, engine) }] : []),
    ];
  });
  demand(quotes.length > 0, `Past defaults have left nothing of the tranches of ${setLabel(anchor)}.`);
  return { market, anchor, quotes, remarks };
}
