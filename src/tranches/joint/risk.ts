import { asQuoted, quotedStyle } from '../../copulas/implied/view.ts';
import { POINTS } from '../../copulas/joint/chain.ts';
import type { JointFit } from '../../copulas/joint/fit.ts';
import { defaultChances, recoveredBy } from '../../copulas/joint/lossTable.ts';
import { exposureOf, legsOfTable, NamePricer } from '../../copulas/joint/multiples.ts';
import { nudgesOf } from '../../copulas/joint/nudge.ts';
import { meanOf } from '../../copulas/joint/pathSums.ts';
import type { JointQuote } from '../../copulas/joint/quotes.ts';
import { parSpread, upfrontOver } from '../../market/legs.ts';
import { creditLabel, nameCount } from '../../market/pool.ts';
import { styleOf, type QuoteStyle, type Strikes } from '../../market/quotes.ts';
import { counted } from '../../market/units.ts';
import { clamp } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { BASIS_POINT } from '../risk/bumps.ts';
import type { Risks } from '../risk/dealRisk.ts';
import { legsOn, type JointTarget } from './target.ts';

// Risk under the joint copula. Values are those of protection bought, per unit of outstanding notional.

/** A tranche at its running coupon. */
export type Held = Strikes & { coupon: number };

export interface QuoteRisk extends Strikes {
  tenor: string;
  style: QuoteStyle;
  /** For each priced tranche, per unit of the quote: the change in its par spread. Null where the fit does not meet the quote. */
  parSpreads: number[] | null;
  /** For each: the protection in this quote that has the same risk to it. The hedge is its opposite. */
  equivalents: number[] | null;
}

/** In proportion to a quote's size. */
const QUOTE_BUMP = 1e-4;

/** Each quote is moved and the model fitted again. */
export function quoteRisks(fit: JointFit, target: JointTarget, tranches: Held[]): QuoteRisk[] {
  const { tilt, quotes } = fit;
  const { isFree, refitted } = nudgesOf(fit);
  const pricesUnder = (...paths: Parameters<JointTarget['refitted']>) => {
    const moved = target.refitted(...paths);
    return tranches.map((tranche) => legsOn(moved, tranche));
  };
  const before = pricesUnder(tilt.chain);

  return quotes.map((entry, i) => {
    const { tenor, quote, size } = entry;
    const common = { tenor, attach: quote.attach, detach: quote.detach, style: quotedStyle(entry) };
    if (!isFree[i]) return { ...common, parSpreads: null, equivalents: null };
    const perLevel = styleOf(quote) === 'upfront' ? 1 : meanOf(tilt.chain, entry.legs.annuity);
    const bump = (QUOTE_BUMP * size) / perLevel;
    const { chain, table } = refitted(i, bump);
    const after = pricesUnder(chain, table);
    const quotedBump = asQuoted(entry, entry.level + bump) - asQuoted(entry, entry.level);
    return {
      ...common,
      parSpreads: after.map((legs, j) => (parSpread(legs) - parSpread(before[j])) / quotedBump),
      equivalents: tranches.map(
        ({ coupon }, j) => (upfrontOver(coupon, after[j]) - upfrontOver(coupon, before[j])) / (bump * perLevel),
      ),
    };
  });
}

export interface IndexRisk {
  /** Against the index at its coupon, at the quoted tenor nearest the deal's, with all hazards moving in proportion. */
  delta: number;
  /** For that index 1 bp wider. */
  spread01: number;
}

const SCALES = [0.995, 1.005];

export function indexRisks(
  fit: JointFit,
  target: JointTarget,
  tranches: Held[],
): { hedgeTenor: string; risks: IndexRisk[] } {
  const distance = ({ contract }: JointQuote) => Math.abs(contract.years - target.market.contract.years);
  const { tenor, contract } = fit.quotes.reduce((nearest, quote) =>
    distance(quote) < distance(nearest) ? quote : nearest,
  );
  const exposure = exposureOf(target.chain, contract.schedule);
  const [low, high] = SCALES.map((scale) => legsOfTable(exposure, fit.table.scaled(scale).base(1)));
  const coupon = fit.market.terms?.coupon ?? parSpread(legsOfTable(exposure, fit.table.base(1)));
  const [tighter, wider] = SCALES.map((scale) =>
    target.on(target.chain, target.table.scaled(scale), target.market.contract),
  );
  const risks = tranches.map((tranche) => {
    const rise =
      upfrontOver(tranche.coupon, legsOn(wider, tranche)) - upfrontOver(tranche.coupon, legsOn(tighter, tranche));
    return {
      delta: rise / (upfrontOver(coupon, high) - upfrontOver(coupon, low)),
      spread01: (rise * BASIS_POINT) / (parSpread(high) - parSpread(low)),
    };
  });
  return { hedgeTenor: tenor, risks };
}

/** The sweep keeps a distribution for every name. */
export const MOST_NAMES_AT_RISK = 2500;

/** One name 1 bp wider, or in default today, while the paths of H and the other names stay. */
export function jointNameRisks({ table, chain, engine, market }: JointTarget, tranche: Held): Risks['names'] {
  const { pool, schedule } = engine;
  demand(
    !pool.isLarge && nameCount(pool) <= MOST_NAMES_AT_RISK,
    `Risk by name needs a finite pool of at most ${counted(MOST_NAMES_AT_RISK, 'name')}.`,
  );
  const exposure = exposureOf(chain, schedule);
  const pricer = new NamePricer(table, exposureOf(chain, market.contract.schedule));
  const widened = pool.credits.map((_, i) => pricer.multipleFor(i, pricer.spread(i) + BASIS_POINT));
  const [attach, detach] = [engine.currentStrike(tranche.attach), engine.currentStrike(tranche.detach)];
  const lostOf = (loss: number) => clamp((loss - attach) / (detach - attach), 0, 1);
  const amortisedOf = (recovered: number) => clamp((recovered - (1 - detach)) / (detach - attach), 0, 1);
  const isFalling = table.rule === 'falling';

  const [spread, jump, effects] = [0, 1, 2].map(() => new Float64Array(pool.credits.length));
  POINTS.forEach((hazard, point) => {
    const perRetired = -tranche.coupon * exposure.annuity[point];
    const perLost = exposure.protection[point] + perRetired;
    if (Math.abs(perLost) + Math.abs(perRetired) < 1e-12) return;
    const [now, moved] = [defaultChances(table.multiples, hazard), defaultChances(widened, hazard)];
    const add = (kind: 'loss' | 'recovery' | 'notional', payoff: (amount: number) => number) => {
      table.engine.total(kind).effects(now, payoff, effects);
      effects.forEach((effect, i) => {
        spread[i] += effect * (moved[i] - now[i]);
        jump[i] += effect * (1 - now[i]);
      });
    };
    if (isFalling)
      add(
        'notional',
        (share) => perLost * lostOf(share - recoveredBy(share)) + perRetired * amortisedOf(recoveredBy(share)),
      );
    else {
      add('loss', (loss) => perLost * lostOf(loss));
      add('recovery', (recovered) => perRetired * amortisedOf(recovered));
    }
  });

  return pool.credits.map(({ name, count, weight, recovery }, i) => {
    // The sweep has the default in the middle of the first period. Today's is paid at once.
    const recovered = isFalling ? recoveredBy(weight) : weight * recovery;
    const [lost, retired] = [lostOf(weight - recovered), lostOf(weight - recovered) + amortisedOf(recovered)];
    const [{ midDiscount, accrualOnDefault }] = schedule.periods;
    const sooner =
      midDiscount === 0
        ? 0
        : lost * (1 - midDiscount) + tranche.coupon * retired * (accrualOnDefault * midDiscount - schedule.accrued);
    return { name: creditLabel({ name, count }), spread01: spread[i], jumpToDefault: jump[i] + sooner };
  });
}

export const sizedNames = (names: Risks['names'], notional: number): Risks['names'] =>
  names.map(({ name, spread01, jumpToDefault }) => ({
    name,
    spread01: notional * spread01,
    jumpToDefault: notional * jumpToDefault,
  }));
