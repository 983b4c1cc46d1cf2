import { TIMINGS } from '../../src/copulas/choices.ts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { atTiming } from '../../src/copulas/implied/view.ts';
import { fitJoint } from '../../src/copulas/joint/fit.ts';
import { levelOf, modelLevel } from '../../src/market/quotes.ts';
import { normalised, sum } from '../../src/math/arrays.ts';
import { viewPrices } from '../../src/tranches/implied/viewPrices.ts';
import { jointBoard } from '../../src/tranches/joint/board.ts';
import { jointCopula } from '../../src/valuation/jointCopula.ts';
import { quoteRisks } from '../../src/tranches/joint/quoteRisks.ts';
import { jointTarget, legsOn } from '../../src/tranches/joint/target.ts';
import { expectNear, HIGH_YIELD, ITRAXX, ITRAXX_10Y, ITRAXX_2025, ladder, withQuote } from '../helpers.ts';
import { BOTH, MARKET, TEXTBOOK, fit, spreadsOn } from './jointCases.ts';

describe('risk', () => {
  test('deltas add up to one across the structure', () => {
    const { tranches } = jointCopula([HIGH_YIELD], { ...MARKET, tranches: ladder(0, 15, 25, 35, 100), coupon: 0.05 });
    expectNear(sum(tranches.map(({ delta, attach, detach }) => delta * (detach - attach))), 1, { abs: 1e-3 });
  });

  test('is that of the contract that trades, unless a coupon is given', () => {
    const deltasAt = (coupon) => jointCopula([ITRAXX_2025], { ...MARKET, coupon }).tranches.map(({ delta }) => delta);
    expectNear(deltasAt(undefined), deltasAt(0.01), { rel: 1e-9 });
    expect(deltasAt(0.05)[0]).toBeGreaterThan(1.05 * deltasAt(undefined)[0]);
  });

  // The even prior does not move with the quotes, so a new fit under it is what the regression stands for.
  test("sensitivities to the tranches' quotes are those of a new fit", () => {
    const options = { ...TEXTBOOK, prior: 'even' };
    const held = [{ attach: 0.04, detach: 0.08, coupon: 0.01 }];
    const fitted = fitJoint(BOTH, options);
    const risks = quoteRisks(fitted, jointTarget(fitted, { tenor: '7Y' }), held);
    const spreadWith = (set) => spreadsOn(jointTarget(fitJoint([set, ITRAXX_10Y], options), { tenor: '7Y' }), held)[0];
    for (const at of [1, 2]) {
      const moved = (step) => spreadWith(withQuote(ITRAXX, at, { spread: ITRAXX.tranches[at].spread + step }));
      expectNear(risks[at].parSpreads, [(moved(1e-5) - moved(-1e-5)) / 2e-5], { rel: 0.02 });
    }
  });

  test('a quoted tranche is hedged by itself alone', () => {
    const held = ITRAXX.tranches.map((quote) => ({ ...quote, coupon: quote.spread }));
    quoteRisks(fit, jointTarget(fit, {}), held).forEach(({ equivalents }, i) =>
      expectNear(
        equivalents,
        held.map((_, j) => (i === j ? 1 : 0)),
        { abs: 2e-3 },
      ),
    );
  });
});

describe('a view', () => {
  const { board } = jointBoard(BOTH, { ...MARKET, tenor: '5Y' });
  const viewOf = (weights, timing) => ({ tenor: '5Y', hazards: board.hazards, weights, timing });
  const tranchesOn = (weights, timing) =>
    viewPrices(atTiming(board, timing), weights, board)
      .filter((_, i) => !board.instruments[i].isIndex)
      .map(({ view }) => view);
  const pricedUnder = (view) =>
    BOTH.flatMap(({ tenor, tranches }) => {
      const target = jointTarget(fit, { tenor, view });
      return tranches.map((quote) => modelLevel(quote, legsOn(target, quote)));
    });

  test('equal to the market changes nothing', () => {
    const quoted = BOTH.flatMap(({ tranches }) => tranches.map(levelOf));
    expectNear(tranchesOn(board.market, 0), quoted, { abs: 1e-7 });
    expectNear(pricedUnder(viewOf(board.market, 0)), quoted, { abs: 1e-7 });
  });

  test('has the same prices on the board as in the model', () => {
    fc.assert(
      fc.property(fc.integer({ min: -10, max: 10 }), fc.constantFrom(...TIMINGS), (tilt, timing) => {
        const weights = normalised(board.market.map((chance, k) => chance * board.hazards[k] ** (tilt / 20)));
        expectNear(tranchesOn(weights, timing), pricedUnder(viewOf(weights, timing)), { rel: 1e-8 });
      }),
      { numRuns: 5, seed: 1 },
    );
    const view = viewOf(normalised(board.market.map((chance, k) => chance * board.hazards[k] ** 0.3)), 2);
    const { tranches } = jointCopula(BOTH, { ...MARKET, deal: { tenor: '10Y', view } });
    expectNear(
      tranches.map((legs, i) => modelLevel(ITRAXX_10Y.tranches[i], legs)),
      tranchesOn(view.weights, 2).slice(5),
      { rel: 1e-8 },
    );
  });

  test('moves prices by modest and even steps of timing', () => {
    const levels = TIMINGS.map((timing) => tranchesOn(board.market, timing));

    // Later defaults help the 5Y equity, and hurt the 10Y mezzanine.
    for (const [quote, direction] of [
      [0, -1],
      [6, 1],
    ]) {
      const steps = levels.slice(1).map((row, i) => (row[quote] - levels[i][quote]) / levels[4][quote]);
      const sizes = steps.map(Math.abs);
      expect(steps.map(Math.sign)).toEqual(steps.map(() => direction));
      expect(Math.max(...sizes)).toBeLessThan(Math.min(0.06, 2 * Math.min(...sizes)));
    }
  });
});
