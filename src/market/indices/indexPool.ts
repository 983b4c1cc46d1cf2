// Makes a pool the index's: at its level, on its curve, and after its defaults.
import { demand, unlessRefused } from '../../math/errors.ts';
import { DEFAULT_CONVENTIONS, DEFAULT_RATE } from '../assumptions.ts';
import { missRemark, namesAlike } from '../buildPool.ts';
import { type Valuation, valuationOf } from '../conventions.ts';
import { bootstrapHazard, type CdsQuote } from '../hazard.ts';
import type { MarketSpec } from '../market.ts';
import { indexLegs, type Pool, poolSpread, scaleHazards, solveHazardScale } from '../pool.ts';
import type { IndexDay } from '../quotes.ts';
import { assumption, doubt, type Remark } from '../remarks.ts';
import { byTenor } from '../tenor.ts';
import { bpText, fixed, percentText } from '../units.ts';
import { hasLevel, quotedSpread, tradedAt } from './level.ts';
import { type IndexTerms, termsOf } from './terms.ts';

export interface PoolScaling {
  /** The factor on every hazard rate. */
  factor: number;
  /** The pool's own fair spread, before scaling. */
  poolSpread: number;
}

/** The index at one tenor, as the contract that trades. */
export interface IndexQuote extends CdsQuote {
  quoted: number;
}

export function scaleToIndex(pool: Pool, { contract, spread, upfront, quoted }: IndexQuote): PoolScaling {
  const own = poolSpread(pool, contract);
  const factor = solveHazardScale((x) => indexLegs(scaleHazards(pool, x), contract), spread, quoted / own, upfront);
  demand(
    factor.converged,
    `No factor on the hazards takes the pool's ${bpText(own)} to the index's ${bpText(quoted)}. Check the units of both.`,
  );
  return { factor: factor.x, poolSpread: own };
}

const PLAUSIBLE_SCALE = 1.5;

export function scalingRemark({ factor, poolSpread }: PoolScaling, indexSpread: number): Remark {
  const text = `The pool's own spread is ${bpText(poolSpread)}; its hazards are scaled by ${factor.toFixed(4)} to reprice the index at ${bpText(indexSpread)}.`;
  return factor > PLAUSIBLE_SCALE || factor < 1 / PLAUSIBLE_SCALE
    ? doubt('pool-far-from-index', `${text} That is a long way: check that this is the pool of this index and date.`)
    : assumption('pool-scaled', text);
}

export const basisRemark = ({ factor, poolSpread }: PoolScaling): Remark =>
  assumption(
    'bespoke-scaled',
    `The bespoke pool's own spread is ${bpText(poolSpread)}; its hazards are scaled by ${factor.toFixed(4)}, which carries the index's basis to its members.`,
  );

/** A price becomes a spread before any shift, so that a shift in rates or time holds spreads however the index is quoted. */
export function indexQuotes(
  day: IndexDay,
  terms: IndexTerms,
  spec: MarketSpec,
  valuation: Valuation,
  isShifted: boolean,
): IndexQuote[] {
  if (!hasLevel(day)) return [];
  const { conventions = DEFAULT_CONVENTIONS, rates = DEFAULT_RATE, date = day.date } = spec;
  const unshifted = isShifted || date !== day.date ? valuationOf(conventions, rates, day.date, terms) : valuation;
  const hasCurve = conventions === 'market' && !spec.flatIndex && !(spec.pool && 'names' in spec.pool);
  const others = (hasCurve ? (day.indexCurve ?? []) : []).filter(
    (point) => point.tenor !== day.tenor && hasLevel(point),
  );
  return [day, ...others].flatMap((point) => {
    // Another tenor that has run out says nothing about the curve.
    const contract = point === day ? valuation.index(day) : unlessRefused(() => valuation.index(point));
    if (!contract) return [];
    // An old series has a coupon for each tenor.
    const { tenor, maturity } = point;
    const { coupon } = point === day ? terms : termsOf({ ...day, tenor, maturity }, spec);
    const basis = { contract, recovery: terms.recovery, coupon };
    const quoted = point.indexSpread ?? quotedSpread(point, { ...basis, contract: unshifted.index(point) }) ?? NaN;
    return { tenor: point.tenor, contract, quoted, ...tradedAt(quoted, basis) };
  });
}

/** Equal names on the hazard curve that reprices every tenor. The first quote is the one that must be met. */
export function onIndexCurve(
  quotes: IndexQuote[],
  count: number,
  recovery: number,
  remarks: Remark[],
): Pool | undefined {
  const distinct = quotes.filter(
    ({ contract }, i) => quotes.findIndex((other) => other.contract.years === contract.years) === i,
  );
  if (distinct.length < 2) return undefined;
  const { curve, misses } = bootstrapHazard(distinct, recovery);
  if (misses.some(({ tenor }) => tenor === quotes[0].tenor)) {
    remarks.push(
      doubt(
        'inverted-index-curve',
        `No curve of positive hazard rates reprices the index's shorter tenors and its ${quotes[0].tenor}, so one flat rate is used. Check its levels.`,
      ),
    );
    return undefined;
  }
  const tenors = distinct.toSorted(byTenor).map(({ tenor }) => tenor);
  remarks.push(
    assumption('index-curve', `Hazard rates follow the index's curve, from its ${tenors.join(', ')} levels.`),
    ...misses.map((miss) => missRemark('The index', miss)),
  );
  return namesAlike(count, curve, recovery);
}

/** What the quotes state of past defaults comes before what the pool's file does. */
export function withPastDefaults(pool: Pool, { factor, cumulativeLoss }: IndexTerms, remarks: Remark[]): Pool {
  if (factor === 1) return pool;
  const overruled = pool.surviving < 1 && Math.abs(pool.realisedLoss - cumulativeLoss) > 1e-4;
  remarks.push(
    assumption(
      'index-factor',
      `The index's factor is ${fixed(factor, 4)}, and it has lost ${percentText(cumulativeLoss)}${overruled ? `, which stands in place of the pool's ${percentText(pool.realisedLoss)}` : ''}. Prices are per unit of the notional that remains.`,
    ),
  );
  return { ...pool, surviving: factor, realisedLoss: Math.min(cumulativeLoss, 1 - factor) };
}
