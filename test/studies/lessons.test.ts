import { expect, test } from 'vitest';
import { levelOf } from '../../src/market/quotes.ts';
import { ITRAXX, ITRAXX_10Y, TEXTBOOK } from '../../src/studies/hullWhite.ts';
import { hedgeLeftovers, joinedSkew } from '../../src/studies/lessons.ts';
import { levelsByMaturity } from '../../src/studies/tenorLesson.ts';
import { dealRisk } from '../../src/valuation/dealRisk.ts';
import { impliedSkew } from '../../src/tranches/skew.ts';

test('each fit meets the tenors that it saw, and gives the spreads in the answer', () => {
  const { short, long, joint } = levelsByMaturity([5, 7, 10]);
  const [five, seven, ten] = [0, 1, 2];
  const [atFive, atTen] = [ITRAXX, ITRAXX_10Y].map(({ tranches }) =>
    tranches.map((quote) => expect.closeTo(levelOf(quote), 5)),
  );
  expect([short[five], joint[five], long[ten], joint[ten]]).toEqual([atFive, atFive, atTen, atTen]);
  expect([long[five], short[seven], long[seven]].map((levels) => Math.round(1e4 * levels[1]))).toEqual([184, 137, 265]);
  expect(Math.abs(1e4 * joint[seven][1] - 168)).toBeLessThan(1);
}, 30_000);

test('a delta hedge leaves what the answer says', () => {
  const [equity, mezzanine] = hedgeLeftovers({ spreadMove: 0.002, defaults: 1, correlationMove: -0.05 });
  const other = hedgeLeftovers({ spreadMove: -0.002, defaults: 5, correlationMove: 0 });
  expect(equity.convexity.hedged).toBeCloseTo(0.026, 3);
  expect(equity.jump.hedged).toBeCloseTo(-0.061, 3);
  expect(other[0].convexity.hedged).toBeGreaterThan(0);
  const { convexity, jump, correlation } = mezzanine;
  expect([convexity, other[1].convexity, jump, correlation].map(({ hedged }) => Math.sign(hedged))).toEqual([
    -1, -1, 1, 1,
  ]);
  expect(other[1].jump.hedged).toBeCloseTo(-0.07, 2);
});

test("the lesson's delta and its loss on a default are those of the Risk tab", () => {
  const leftovers = hedgeLeftovers({ spreadMove: 0, defaults: 1, correlationMove: 0 });
  for (const at of [0, 1]) {
    const { attach, detach, spread: coupon } = ITRAXX.tranches[at];
    const risk = dealRisk({ ...TEXTBOOK, quotes: ITRAXX, attach, detach, coupon, notional: -1 });
    expect(leftovers[at].delta / Math.abs(risk.delta)).toBeCloseTo(1, 2);
    expect(leftovers[at].jump.alone).toBeCloseTo(risk.names[0].jumpToDefault, 4);
  }
});

test.each(['linear', 'spline', 'loss'] as const)(
  'the skew joined by %s goes through the quoted strikes',
  (interpolation) => {
    const { joined } = joinedSkew({ quote: 0.0081, interpolation });
    for (const { detach, base } of impliedSkew(ITRAXX, TEXTBOOK).tranches)
      expect(joined.y[joined.x.findIndex((x) => Math.abs(x - detach) < 1e-9)]).toBeCloseTo(base ?? NaN, 2);
  },
);
