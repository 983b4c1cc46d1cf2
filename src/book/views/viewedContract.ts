// A tranche or the index as a statement speaks of it: at the market's level, whatever the model misses that by.
import { WHOLE_POOL } from '../../copulas/implied/states.ts';
import type { Chain } from '../../copulas/joint/chain.ts';
import type { JointFit } from '../../copulas/joint/fit.ts';
import { legsUnder, pathLegsOn, type PathSum, valueSum } from '../../copulas/joint/pathSums.ts';
import { quotedSpread, tradedAt } from '../../market/indices/level.ts';
import { lastTimeOf, type Legs, parSpread, upfrontOver } from '../../market/legs.ts';
import { levelBasisOf } from '../../market/market.ts';
import {
  bySeniority,
  quoteSize,
  type QuoteStyle,
  type Strikes,
  styleOf,
  tradedCoupon,
  valueAtQuote,
} from '../../market/quotes.ts';
import { isWholePool } from '../../market/trade.ts';
import { fixed } from '../../market/units.ts';
import { extent } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { quoteLabel } from '../../tranches/joint/report.ts';
import { DEFAULT_COUPON } from '../../tranches/tranchePrice.ts';
import type { Subject } from './statements.ts';

/** An amount whose mean is zero where a statement holds. */
export interface Condition {
  text: string;
  amount: PathSum;
  /** The date that it speaks of, and the amount as a function of the cumulative hazard then, give or take a constant. */
  dated?: { years: number; byPoint: Float64Array };
  /** Lets it be missed a little, where it is no more than the consequence of a statement. */
  slack?: number;
}

/** A statement as it was understood. */
export interface Understood {
  conditions: Condition[];
  /** The labels of the quotes that it speaks of. */
  labels: string[];
  /** What it says, beside what the market does. */
  reading(view: Chain): string;
}

export function checkWithinQuotes({ problem }: JointFit, years: number): void {
  const longest = extent(problem.knots).high;
  demand(years <= longest + 1e-9, `It lies beyond the longest quote, ${fixed(longest, 1)} years away.`);
}

export const tranchesAt = ({ quotes }: JointFit, tenor: string): Strikes[] =>
  quotes.flatMap(({ tenor: own, isIndex, quote: { attach, detach } }) =>
    own === tenor && !isIndex ? { attach, detach } : [],
  );

/** A nickname is that of a quoted tranche, by its place among them. */
export function strikesOf(fit: JointFit, subject: Subject, tenor: string): Strikes {
  if (typeof subject !== 'string') return subject;
  if (subject === 'index') return WHOLE_POOL;
  const own = tranchesAt(fit, tenor);
  const quoted = own.length > 0 ? own : tranchesAt(fit, fit.anchor.tenor);
  const below = quoted.filter(({ detach }) => detach < 1);
  const above = below.filter(({ attach }) => attach > 0);
  const found = {
    equity: quoted.find(({ attach }) => attach === 0) ?? below.at(0),
    mezzanine: above.at(0),
    'senior mezzanine': above.at(1),
    senior: below.at(-1),
    'super senior': quoted.find(({ detach }) => detach === 1) ?? {
      attach: quoted[quoted.length - 1].detach,
      detach: 1,
    },
  }[subject];
  demand(found, `No ${subject} tranche is quoted. Give its strikes, such as 3-7%.`);
  return found;
}

export function viewedContract(fit: JointFit, strikes: Strikes, tenor: string, statedCoupon?: number) {
  const { table, problem, tilt, market, quotes } = fit;
  table.engine.checkOutstanding(strikes);
  const contract = quotes.find((own) => own.tenor === tenor)?.contract ?? market.valuation.index({ tenor });
  const years = lastTimeOf(contract.schedule);
  checkWithinQuotes(fit, years);
  const quote = quotes.find((own) => own.tenor === tenor && bySeniority(own.quote, strikes) === 0)?.quote;
  const indexCoupon = market.terms?.coupon;
  const coupon = statedCoupon ?? (quote ? tradedCoupon(quote, indexCoupon) : (indexCoupon ?? DEFAULT_COUPON));
  const isIndex = isWholePool(strikes);
  const levelBasis = { ...levelBasisOf(market), contract };

  const losses = table.tranche(strikes);
  const [paths] = pathLegsOn(problem.knots)(contract.schedule, [losses]);
  const fitted = legsUnder(tilt.chain, paths);
  const basis = quote ? -valueAtQuote(quote, fitted) : 0;
  const levelOn = (legs: Legs, style: QuoteStyle): number => {
    if (style === 'upfront') return upfrontOver(coupon, legs) + basis;
    if (!isIndex || levelBasis.coupon === undefined) return parSpread({ ...legs, protection: legs.protection + basis });
    return quotedSpread({ indexUpfront: upfrontOver(levelBasis.coupon, legs) + basis }, levelBasis) ?? NaN;
  };

  return {
    label: quoteLabel({ ...strikes, tenor }),
    coupon,
    isIndex,
    /** How the market says its level. */
    style: quote && !isIndex ? styleOf(quote) : ('spread' as QuoteStyle),
    marketLevel: (style: QuoteStyle) => levelOn(fitted, style),
    levelUnder: (chain: Chain, style: QuoteStyle) => levelOn(legsUnder(chain, paths), style),
    indexSpreadAt: (style: QuoteStyle, level: number): number =>
      style === 'spread' ? level : (quotedSpread({ indexUpfront: level }, { ...levelBasis, coupon }) ?? NaN),

    conditionAt(text: string, style: QuoteStyle, level: number): Condition {
      const atSpread = () => (isIndex ? tradedAt(level, levelBasis) : { upfront: 0, spread: level });
      const { upfront, spread } = style === 'upfront' ? { upfront: level, spread: coupon } : atSpread();
      const size = quoteSize({ ...strikes, upfront, spread }, fitted.annuity);
      const amount = valueSum(paths, upfront - basis, spread, size);
      return { text, amount, dated: { years, byPoint: losses.lost.map((lost) => lost / size) } };
    },
  };
}

export type ViewedContract = ReturnType<typeof viewedContract>;
