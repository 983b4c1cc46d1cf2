// What the marking model expects each live trade to pay, period by period and undiscounted.
import { type LiveBook, valued } from '../../book/live.ts';
import { couponPeriods } from '../../market/coupons.ts';
import { defaultProbability } from '../../market/curve.ts';
import { actual360, dayOf, isoDate, yearsBetween } from '../../market/dates.ts';
import { sumLegs } from '../../market/legs.ts';
import type { Market } from '../../market/market.ts';
import { expectedPoolLoss, poolMean } from '../../market/pool.ts';
import { sum } from '../../math/arrays.ts';
import { orWhyNot } from '../../math/errors.ts';
import { linear } from '../../math/interpolation.ts';
import { memoised } from '../../math/memo.ts';
import type { Position } from '../../valuation/contract.ts';
import type { Source, Valuation } from '../../valuation/valuation.ts';

export interface ExpectedFlow {
  /** The coupon date. A period's defaults are counted on it. */
  date: string;
  coupons: number;
  defaultPayments: number;
}

/** By date of the schedule, per unit of original notional: what defaults will have cost, and the notional that will have gone. */
type Paths = Record<'lost' | 'retired', number[]>;

const poolPathsOf = memoised(({ pool, contract: { schedule } }: Market): Paths => {
  const defaulted = (time: number) => poolMean(pool, ({ hazard }) => defaultProbability(hazard, time));
  return {
    lost: schedule.times.map((time) => pool.surviving * expectedPoolLoss(pool, time)),
    retired: schedule.times.map((time) => pool.surviving * defaulted(time)),
  };
}, new WeakMap());

/** What the model misses of a quote is paid as the pool's losses are, so that the flows are worth the mark. */
function pathsOf(valuation: Valuation, position: Position, source: Source): Paths {
  const { pool, contract } = source.market;
  const whole = poolPathsOf(source.market);
  if (valuation.isModelFree(position)) return whole;
  const { attach, detach } = position;
  const [lower, upper] = [attach, detach].map((strike) => source.model().bases(strike));
  const between = (path: keyof Paths) =>
    Array.from(
      upper[path],
      (amount, date) => (pool.surviving * (amount - (lower[path][date] ?? 0))) / (detach - attach),
    );
  const { protection } = sumLegs(contract.schedule, 0, whole.lost, whole.lost);
  const basisShare = protection > 0 ? valuation.basisOf(position, source) / protection : 0;
  return {
    lost: between('lost').map((loss, date) => loss + basisShare * whole.lost[date]),
    retired: between('retired'),
  };
}

function expectedOf(valuation: Valuation, position: Position, date: string, maturity: string): ExpectedFlow[] {
  const { notional, coupon } = position;
  const { outstanding } = valuation.legs(position);
  const sources = valuation.sourcesOf(position.on);
  const today = dayOf(date);
  const curves = sources.map((source) => ({ ...source, paths: pathsOf(valuation, position, source) }));
  const byDay = (path: keyof Paths) => {
    const each = curves.map(({ weight, market, paths }) => {
      const { times } = market.contract.schedule;
      const through = linear([0, ...times], [0, ...paths[path]]);
      return (day: number) => weight * through(Math.min(yearsBetween(today, day), times[times.length - 1]));
    });
    return (day: number) => sum(each.map((at) => at(day)));
  };
  const lostBy = byDay('lost');
  const retiredBy = byDay('retired');
  const calendar = sources[0].market.terms?.calendar ?? 'none';
  return couponPeriods(today, dayOf(maturity), calendar).map(({ start, end, payment }) => {
    const from = Math.max(start - 1, today);
    const to = end - 1;
    const onSurvivors = actual360(start, end) * (outstanding - retiredBy(to));
    const onDefaulted = actual360(start - 1.5, (from + to) / 2) * (retiredBy(to) - retiredBy(from));
    return {
      date: isoDate(payment),
      coupons: -notional * coupon * (onSurvivors + onDefaulted),
      defaultPayments: notional * (lostBy(to) - lostBy(from)),
    };
  });
}

/** By trade: its flows, or why the model has none. */
export function expectedFlows(book: LiveBook): (ExpectedFlow[] | string)[] {
  const { valuation, positions } = valued(book);
  return positions.map((position, at) =>
    orWhyNot(() => expectedOf(valuation, position, book.day.date, book.trades[at].contract.maturity)),
  );
}
