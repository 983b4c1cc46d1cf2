import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bestTrade } from '../../src/book/bestTrade.ts';
import { holdingsOf } from '../../src/book/holdings.ts';
import { ledgerOf } from '../../src/book/ledger.ts';
import { markChunks, markDays } from '../../src/book/marks.ts';
import { BELIEFS, expectedShortfall, menuOf, profitByScenario, tradesAtQuotes } from '../../src/book/menu.ts';
import { ticketLegs, tradeOutlook } from '../../src/book/outlook.ts';
import { statedView } from '../../src/book/statedView.ts';
import { parseStatements } from '../../src/book/statements.ts';
import { DIALS, dialsOf, turned } from '../../src/copulas/implied/dials.ts';
import { TIMINGS, weightsOn } from '../../src/copulas/implied/view.ts';
import { seriesHistories } from '../../src/market/days/seriesHistories.ts';
import { withIndexCurve } from '../../src/market/indices/curve.ts';
import { levelOf } from '../../src/market/quotes.ts';
import { numbered } from '../../src/market/trade.ts';
import { dot, sum } from '../../src/math/arrays.ts';
import { legEquivalents } from '../../src/book/ticketRisk.ts';
import { holdingRisk } from '../../src/book/risk.ts';
import { liveBooks } from '../../src/book/live.ts';
import { jointBoard } from '../../src/tranches/joint/board.ts';
import { jointCopula } from '../../src/valuation/jointCopula.ts';
import { jointSurface } from '../../src/tranches/joint/surface.ts';
import { expectNear, ITRAXX, ITRAXX_10Y, ITRAXX_2025, ladder } from '../helpers.ts';
import { testProperty } from '../tiers.ts';

const sets = [ITRAXX, ITRAXX_10Y];
const options = { rates: 0.04 };
const boardOn = (own) => jointBoard(own, { ...options, tenor: '5Y' }).board;
const board = boardOn(sets);
const LIMITS = { budget: 1e6, limit: 5e7, confidence: 0.99 };
const markingOf = (own) => ({ tenors: own.map((set) => ({ set: withIndexCurve(set, own), options })), model: {} });
const deltasOn = (on, own) => {
  const menu = menuOf(on, { weights: on.market, timing: 0 });
  return legEquivalents({
    marking: markingOf(own),
    legs: ticketLegs(
      on,
      menu,
      menu.offers.map(() => 1),
    ),
  });
};
const DELTAS = deltasOn(board, sets);
function booked(on, own, notionals) {
  const holdings = holdingsOf(numbered(tradesAtQuotes(on, own, notionals), []), {
    sets: own,
    marketOf: (set) => ({ set: withIndexCurve(set, own), options }),
    seriesOf: (index) => seriesHistories({ sets: own, pools: [], curves: [], overrides: [], assumptions: {} }, index),
    poolEditions: () => [],
  });
  return { holdings, ledger: ledgerOf(holdings, markChunks(holdings, ITRAXX.date).flatMap(markDays), ITRAXX.date) };
}
const dialled = (dial, ratio, on = board) => turned(on, on.market, dial, ratio * dialsOf(on, on.market)[dial]);
const banded = (share) =>
  sets.map((set) => ({
    ...set,
    tranches: set.tranches.map((quote) => ({
      ...quote,
      bid: levelOf(quote) * (1 - share),
      offer: levelOf(quote) * (1 + share),
    })),
  }));

const views = fc.record({
  dial: fc.constantFrom(...DIALS),
  ratio: fc.double({ min: 0.5, max: 2, noNaN: true }),
  timing: fc.constantFrom(...TIMINGS),
});

describe('the best trade', () => {
  describe.each([
    ['two tenors', sets],
    ['bids and offers', banded(0.02)],
    ['an index with a basis', [ITRAXX_2025]],
  ])('with %s', (_, own) => {
    testProperty('is none for a view equal to the market', { quick: 4, full: 100 }, (cases) => {
      const on = boardOn(own);
      const menu = menuOf(on, { weights: on.market, timing: 0 });
      const deltas = deltasOn(on, own);
      fc.assert(
        fc.property(fc.double({ min: 1e3, max: 1e9, noNaN: true }), fc.boolean(), (budget, isDeltaNeutral) => {
          expect(
            bestTrade({ menu, limits: { ...LIMITS, budget, deltas: isDeltaNeutral ? deltas : undefined } }),
          ).toEqual(menu.offers.map(() => 0));
        }),
        cases,
      );
      expect(menu.offers.map(({ edgeForRisk }) => edgeForRisk)).toEqual(menu.offers.map(() => 0));
    });
  });

  testProperty('keeps its limits, and beats every single quote sized to them', { quick: 10, full: 100 }, (cases) =>
    fc.assert(
      fc.property(views, fc.boolean(), ({ dial, ratio, timing }, isDeltaNeutral) => {
        const menu = menuOf(board, { weights: dialled(dial, ratio), timing });
        const notionals = bestTrade({ menu, limits: { ...LIMITS, deltas: isDeltaNeutral ? DELTAS : undefined } });
        const shortfall = (own) =>
          Math.max(
            ...BELIEFS.map((belief) =>
              expectedShortfall(profitByScenario(menu, own, belief), menu.weights[belief], 0.99),
            ),
          );
        const expected = (own) => dot(menu.weights.view, profitByScenario(menu, own, 'view'));
        expect(shortfall(notionals)).toBeLessThan(1.01e6);
        expect(Math.max(...notionals.map(Math.abs))).toBeLessThanOrEqual(5e7);
        if (isDeltaNeutral) {
          // Once booked, it has no index delta at any tenor, but for the rounding of its legs.
          const { holdings, ledger } = booked(board, sets, notionals);
          const hedge = liveBooks(holdings, ledger).flatMap((book) => holdingRisk(book).hedges.index);
          return void expect(Math.max(0, ...hedge.map(({ notional }) => Math.abs(notional)))).toBeLessThan(2e5);
        }
        for (const [i, { edgeForRisk }] of menu.offers.entries()) {
          const unit = notionals.map((_, j) => (j === i ? Math.sign(edgeForRisk) : 0));
          const size = Math.min(1e6 / Math.max(shortfall(unit), 1e-9), 5e7);
          expect(expected(notionals)).toBeGreaterThan(size * expected(unit) - 1000);
        }
      }),
      // The solver's first attempt fails on this view.
      { ...cases, examples: [[{ dial: 'level', ratio: 1.9999694228167657, timing: 0 }, false]] },
    ),
  );

  test('is none where bid and offer eat the edge', () => {
    const on = boardOn(banded(0.3).map((set) => ({ ...set, indexSpread: undefined })));
    expect(
      bestTrade({ menu: menuOf(on, { weights: dialled('level', 1.03, on), timing: 0 }), limits: LIMITS }).some(Boolean),
    ).toBe(false);
  });

  test('simulates to its expected profit, and costs its bid and offer when booked', () => {
    const quoted = banded(0.01);
    const on = boardOn(quoted);
    const shape = { weights: dialled('level', 1.4, on), timing: 1 };
    const menu = menuOf(on, shape);
    const notionals = bestTrade({ menu, limits: LIMITS });
    const legs = ticketLegs(on, menu, notionals);
    const { simulated } = tradeOutlook({
      sets: quoted,
      options,
      marking: markingOf(quoted),
      view: { ...shape, tenor: '5Y', hazards: on.hazards },
      legs,
      confidence: 0.99,
    });
    expectNear(simulated.mean, dot(menu.weights.view, profitByScenario(menu, notionals, 'view')), {
      abs: 4 * simulated.standardError,
    });

    const { days } = booked(on, quoted, notionals).ledger;
    expectNear(days[0].trading, -sum(legs.map(({ cost }) => cost)), { rel: 0.02 });
  });
});

describe('a view', () => {
  test('rolls to another market as the same tilt, or as the same distribution', () => {
    const view = { hazards: board.hazards, weights: dialled('level', 1.3), market: board.market };
    const later = boardOn([{ ...ITRAXX_2025, indexSpread: undefined }]);
    const levelOn = (on, weights) => dialsOf(on, weights).level;
    expect(weightsOn(board, view)).toBe(view.weights);
    expectNear(levelOn(later, weightsOn(later, { ...view, market: undefined })), levelOn(board, view.weights), {
      rel: 0.03,
    });
    expect(levelOn(later, weightsOn(later, view))).toBeGreaterThan(1.05 * levelOn(later, later.market));
    expectNear(weightsOn(later, { ...view, weights: board.market }), later.market, { abs: 1e-12 });
  });

  const stated = (text, locks = []) =>
    statedView({ sets, options, statements: parseStatements(text), tenor: '5Y', locks });

  test('in words reprices what it states, and keeps its locks', () => {
    const { view } = stated('4–7% is worth 90 bp; 10Y 0-3% is worth 50%', ['5Y Index']);
    const priced = (tenor, tranches) => jointCopula(sets, { ...options, tranches, deal: { tenor, view } }).tranches;
    expectNear(
      priced('5Y', [...ladder(4, 7), ...ladder(0, 100)]).map(({ parSpread }) => parSpread),
      [0.009, ITRAXX.indexSpread],
      { rel: 1e-4 },
    );
    expectNear(priced('10Y', ladder(0, 3))[0].upfront, 0.5, { rel: 1e-4 });
  });

  test('in words gives the chance that it states', () => {
    const { view, readings } = stated('A 20% chance of more than five defaults in 5Y.');
    const { times, bins, distributions } = jointSurface(sets, { ...options, view });
    const chances = distributions[times.findIndex((time) => time > 4.7)];
    expectNear(sum(chances.filter((_, bin) => bins[bin] * 125 > 5.5)), 0.2, { abs: 1e-3 });
    expect(readings[0]).toMatch(/more than 5 defaults by 2010-06-20 goes from the market's \d+.\d% to 20.0%/);
  });

  test.each([
    ['spreads will widen', /"spreads will widen": It is not understood/],
    ['a 20% chance of no defaults by 2040', /beyond the longest quote/],
    ['3-6% is worth 20 bp and 6-9% is worth 300 bp', /No view of 5Y agrees/],
    ['a 120% chance of at least 3 defaults by 2008', /above 0% and below 100%/],
  ])('"%s" is refused with its cause', (text, cause) => expect(() => stated(text)).toThrow(cause));
});
