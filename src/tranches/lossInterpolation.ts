// Base tranches between the solved ones, by interpolating expected loss so that it rises and is concave in the strike.
import { type BaseTranche, NO_TRANCHE } from '../loss/engine.ts';
import { sumLegs, upfrontOver } from '../market/legs.ts';
import { poolMean } from '../market/pool.ts';
import { clamp } from '../math/arrays.ts';
import { type Interpolant, linear } from '../math/interpolation.ts';
import type { Point } from '../math/roots.ts';
import type { CorrelationModel } from './model.ts';
import type { BaseTranches, SkewPoint } from './skewCurve.ts';

const slopeBetween = (left: Point, right: Point): number => (right.y - left.y) / (right.x - left.x);

/** The points, lifted to the least rising and concave function above them. They end at the whole pool's loss. */
function concaveHull(points: Point[]): Point[] {
  const top = points[points.length - 1].y;
  const hull: Point[] = [];
  for (const { x, y } of points) {
    const point = { x, y: Math.min(y, top) };
    while (
      hull.length > 1 &&
      slopeBetween(hull[hull.length - 2], hull[hull.length - 1]) < slopeBetween(hull[hull.length - 1], point)
    )
      hull.pop();
    hull.push(point);
  }
  const through = linear(
    hull.map(({ x }) => x),
    hull.map(({ y }) => y),
  );
  return points.map(({ x }) => ({ x, y: through(x) }));
}

/** Schumaker's (1983) quadratic spline: its slope, the chance of exceeding the strike, is continuous and never rises. */
function concaveSpline(knots: Point[]): Interpolant {
  const widths = knots.slice(1).map(({ x }, i) => x - knots[i].x);
  const means = widths.map((_, i) => Math.max(slopeBetween(knots[i], knots[i + 1]), 0));
  // Exceedance probabilities decay about exponentially, hence a geometric mean at the inner knots.
  const inner = means
    .slice(1)
    .map(
      (right, i) =>
        means[i] ** (widths[i + 1] / (widths[i] + widths[i + 1])) * right ** (widths[i] / (widths[i] + widths[i + 1])),
    );
  const slopes = [Math.max(Math.min(2 * means[0] - (inner[0] ?? 0), 1), means[0]), ...inner, 0];
  return (x) => {
    const i = knots.findIndex((knot) => knot.x > x) - 1;
    if (i < 0) return knots[knots.length - 1].y;
    const [start, mean, end] = [slopes[i], means[i], slopes[i + 1]];
    const bend = start > end ? widths[i] * clamp((mean - end) / (start - end), 0, 1) : 0;
    const [along, left] = [x - knots[i].x, knots[i + 1].x - x];
    if (along < bend) return knots[i].y + along * (start + ((mean - start) * along) / (2 * bend));
    return knots[i + 1].y - left * (end + ((mean - end) * left) / (2 * (widths[i] - bend)));
  };
}

/**
 * Base correlation gives senior tranches losses that fall with time, so only its values are kept. The first base
 * tranche keeps its own path. Each tranche above takes a constant share of the pool's remaining expected loss: the
 * share at which it is worth, at its coupon, what base correlation says.
 */
function timeConsistent(
  { engine }: CorrelationModel,
  solved: BaseTranche[],
  whole: BaseTranche,
  coupons: number[],
): BaseTranche[] {
  const remaining = whole.lost.map((loss, date) => loss - solved[0].lost[date]);
  const valueOf = (coupon: number, lost: Float64Array) => upfrontOver(coupon, sumLegs(engine.schedule, 0, lost, lost));
  let share = 0;
  return solved.map((base, i) => {
    if (i > 0)
      share +=
        (valueOf(coupons[i], base.lost) - valueOf(coupons[i], solved[i - 1].lost)) /
        (valueOf(coupons[i], remaining) || 1);
    return { ...base, lost: solved[0].lost.map((loss, date) => loss + share * remaining[date]) };
  });
}

/** `repair` is the most that a base tranche's expected loss at maturity had to move to make the curve concave. */
export function basesByExpectedLoss(
  model: CorrelationModel,
  points: (SkewPoint & { coupon: number })[],
): { bases: BaseTranches; repair: number } {
  const { engine } = model;
  const { correlation: topCorrelation, strike: topStrike } = points[points.length - 1];
  const whole = model.baseTranche(topCorrelation, 1);
  const solved = timeConsistent(
    model,
    points.map(({ strike, correlation }) => model.baseTranche(correlation, strike)),
    whole,
    points.map(({ coupon }) => coupon),
  );
  const fixedEnd = poolMean(engine.pool, ({ recovery }) => 1 - recovery);
  const last = whole.lost.length - 1;
  const [below, top] = [{ x: 0, y: 0 }, ...solved.map(({ notional, lost }) => ({ x: notional, y: lost[last] }))].slice(
    -2,
  );
  // Losses end where a fixed recovery lets them, unless the index leaves more above the last strike than fits there.
  const needed = top.x + (whole.lost[last] - top.y) / Math.max(slopeBetween(below, top), 1e-12);
  const end = model.hasFixedRecovery && fixedEnd > top.x ? Math.min(Math.max(fixedEnd, needed), 1) : 1;
  const curves = Array.from(whole.lost, (total, date) =>
    concaveSpline(
      concaveHull([
        { x: 0, y: 0 },
        ...solved.map(({ notional, lost }) => ({ x: notional, y: lost[date] })),
        { x: end, y: total },
      ]),
    ),
  );

  const bases = (strike: number): BaseTranche => {
    if (strike === 0) return NO_TRANCHE;
    const notional = engine.currentStrike(strike);
    const lost = Float64Array.from(curves, (curve) => curve(notional));
    // Recoveries amortise from the top whatever the interpolation.
    const senior = strike > topStrike ? model.baseTranche(topCorrelation, strike) : undefined;
    return {
      notional,
      lost,
      retired: lost.map((loss, date) => loss + (senior ? senior.retired[date] - senior.lost[date] : 0)),
    };
  };
  return {
    bases,
    repair: Math.max(...solved.map(({ notional, lost }) => Math.abs(curves[last](notional) - lost[last]))),
  };
}
