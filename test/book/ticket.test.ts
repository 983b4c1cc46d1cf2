import { TIMINGS } from '../../src/copulas/choices.ts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bestTrade, valueBook } from '../../src/index.ts';
import { beliefsOn } from '../../src/book/ticket/beliefs.ts';
import { profitByDefaults } from '../../src/book/ticket/breakEven.ts';
import { ShortfallProgramme } from '../../src/book/ticket/cuttingPlanes.ts';
import { exposureOf, legIn, profitByScenario, tradeablesOf, tradesOf } from '../../src/book/ticket/instruments.ts';
import { simulateOutcomes } from '../../src/book/ticket/outcomes.ts';
import { BELIEFS, DRAWS, Sample } from '../../src/book/ticket/prospects.ts';
import { expectedShortfall } from '../../src/book/ticket/tail.ts';
import { ticketFor } from '../../src/book/ticket/ticket.ts';
import { DIALS, dialsOf, turned } from '../../src/copulas/implied/dials.ts';
import { withIndexCurve } from '../../src/market/indices/curve.ts';
import { levelOf } from '../../src/market/quotes.ts';
import { numbered } from '../../src/market/trade.ts';
import { dot, evenGrid, normalised, sum } from '../../src/math/arrays.ts';
import { SAMPLE, tranchelab } from '../cli/run.ts';
import { expectNear, HIGH_YIELD, ITRAXX, ITRAXX_10Y, ITRAXX_2025, readText } from '../helpers.ts';
import { FULL, testEach, testProperty } from '../tiers.ts';

const options = { rates: 0.04 };
const TWO_TENORS = [ITRAXX, ITRAXX_10Y];
const LIMITS = { budget: 1e6, limit: 5e7, confidence: 0.99, deltaNeutral: false, acrossTenors: false };
const jointOn = (sets) => ({ sets, options: { ...options, tenor: '5Y' } });
const ONE_TENOR = { set: ITRAXX, options: { ...options, scenarios: 30 } };

function dialled(copula, dial, ratio, timing = 0) {
  const board = beliefsOn(copula, undefined, false).market;
  const weights = turned(board, board.market, dial, ratio * dialsOf(board, board.market)[dial]);
  return { tenor: '5Y', hazards: board.hazards, weights, timing };
}

function ticketOn(copula, view, { orders = [], cost = 0.01, model = {}, ...limits } = {}) {
  const sets = copula.sets ?? [copula.set];
  const marking = { tenors: sets.map((set) => ({ set: withIndexCurve(set, sets), options })), model };
  return ticketFor({ copula, view, marking, limits: { ...LIMITS, ...limits }, cost, orders });
}

/** Under each belief, on outcomes that neither the search nor its check has seen. */
function independentShortfalls(copula, view, { legs }, acrossTenors = false) {
  const { market, worlds, contracts } = beliefsOn(copula, view, acrossTenors);
  const exposures = legs.map((leg) => exposureOf(tradeablesOf(market, 0.01), leg));
  return BELIEFS.map((belief) =>
    new Sample(simulateOutcomes(worlds[belief], 20_000, 99), contracts).shortfallOf(exposures, 0.99),
  );
}

test('the expected shortfall is the mean of the worst outcomes, with ties and unequal chances', () => {
  const outcomes = fc.array(fc.tuple(fc.integer({ min: -5, max: 5 }), fc.integer({ min: 1, max: 9 })), {
    minLength: 1,
  });
  fc.assert(
    fc.property(outcomes, fc.constantFrom(0.5, 0.9, 0.99), (pairs, confidence) => {
      const profits = Float64Array.from(pairs, ([profit]) => profit);
      const chances = Float64Array.from(normalised(pairs.map(([, weight]) => weight)));
      // Rockafellar and Uryasev's (2000) least value over thresholds.
      const beyond = (loss) =>
        loss +
        dot(
          chances,
          profits.map((own) => Math.max(-own - loss, 0)),
        ) /
          (1 - confidence);
      const least = Math.min(...profits.map((profit) => beyond(-profit)));
      expectNear(expectedShortfall(profits, chances, confidence), least, { abs: 1e-9 });
    }),
  );
});

testEach([
  ['the joint copula, with later defaults', jointOn(TWO_TENORS), 2],
  ['the copula of one tenor', ONE_TENOR, 0],
  ['a fixed recovery', { sets: [ITRAXX_2025], options: { ...options, tenor: '5Y', recovery: 0.4 } }, 0],
])("outcomes average to every quote's value under %s", (_, copula, timing) => {
  const { market, board, weights, samples } = beliefsOn(copula, dialled(copula, 'level', 1.4, timing), true);
  const tradeables = tradeablesOf(market, 0.01);
  const sample = samples.view.fresh();
  for (const tradeable of tradeables) {
    const leg = legIn(tradeable, 1);
    const profits = sample.profitsOf([exposureOf(tradeables, leg)]);
    const mean = dot(sample.chances, profits);
    // Four standard errors of as many plain draws.
    const error =
      4 *
      Math.sqrt(
        dot(
          sample.chances,
          profits.map((own) => (own - mean) ** 2),
        ) / DRAWS,
      );
    expectNear(mean, dot(weights, profitByScenario(board, tradeables, [leg])), { abs: error });
  }
});

test('cutting planes find the optimum that trying every mix of two legs does', FULL, () => {
  const copula = jointOn([ITRAXX_2025]);
  const { market, board, weights, samples } = beliefsOn(copula, dialled(copula, 'level', 1.3), false);
  const tradeables = tradeablesOf(market, 0.01);
  const candidates = [legIn(tradeables[1], 1), legIn(tradeables[2], -1)].map((leg) => ({
    exposure: exposureOf(tradeables, leg),
    edge: dot(weights, profitByScenario(board, tradeables, [leg])),
  }));
  const searched = BELIEFS.map((belief) => samples[belief].search());
  const { profit, converged } = new ShortfallProgramme(candidates, searched, LIMITS).solve([0, 1]);
  const tried = evenGrid(0, 0.6, 61).map((share) => {
    const mix = [1 - share, share];
    const exposures = candidates.map(({ exposure }, at) => ({ ...exposure, size: mix[at] * exposure.size }));
    const shortfall = Math.max(...searched.map((sample) => sample.shortfallOf(exposures, 0.99)));
    return (1e6 / shortfall) * (mix[0] * candidates[0].edge + mix[1] * candidates[1].edge);
  });
  expect(converged).toBe(true);
  expectNear(profit, Math.max(...tried), { rel: 0.015 });
});

describe('the best trade', () => {
  const views = fc.record({
    dial: fc.constantFrom(...DIALS),
    ratio: fc.double({ min: 0.5, max: 3, noNaN: true }),
    timing: fc.constantFrom(...TIMINGS),
    acrossTenors: fc.boolean(),
  });

  testProperty('holds its budget on independent outcomes, in few round legs', { quick: 1, full: 5 }, (cases) =>
    fc.assert(
      fc.property(views, ({ dial, ratio, timing, acrossTenors }) => {
        const copula = jointOn(TWO_TENORS);
        const view = dialled(copula, dial, ratio, timing);
        const ticket = ticketOn(copula, view, { acrossTenors });
        const { legs, figures, single, remarks } = ticket;
        expect(remarks.filter(({ severity }) => severity !== 'assumption')).toEqual([]);
        expect(legs.length).toBeLessThanOrEqual(4);
        expect(legs.filter(({ notional }) => notional % 1e5 !== 0 || Math.abs(notional) > 5e7)).toEqual([]);
        expect(figures?.expectedProfit ?? 0).toBeGreaterThanOrEqual(single?.expectedProfit ?? 0);
        expect(Math.max(...independentShortfalls(copula, view, ticket, acrossTenors))).toBeLessThan(1.1e6);
      }),
      cases,
    ),
  );

  test('is found at every setting of Catastrophe, on both copulas', FULL, () => {
    for (const copula of [jointOn(TWO_TENORS), ONE_TENOR])
      for (const ratio of [3, 10, 40]) {
        const { legs, figures, remarks } = ticketOn(copula, dialled(copula, 'tail', ratio));
        expect(remarks.map(({ code }) => code)).not.toContain('trade-unconfirmed');
        expect(legs.some(({ notional }) => notional > 0)).toBe(true);
        expect(Math.max(...Object.values(figures.shortfall))).toBeLessThanOrEqual(1e6);
      }
  });

  test('is none for a view equal to the market, though the model misses the index and trading is free', () => {
    const copula = jointOn([{ ...ITRAXX_2025, indexSpread: 0.0061 }]);
    const { hazards, market } = beliefsOn(copula, undefined, false).market;
    const { legs, restraint } = ticketOn(copula, { tenor: '5Y', hazards, weights: market }, { cost: 0 });
    expect(legs).toEqual([]);
    expect(restraint).toBeDefined();
  });

  test('is small for a faint view, and none where costs eat it, and says so', () => {
    const copula = jointOn([ITRAXX_2025]);
    const view = dialled(copula, 'level', 0.9);
    const { figures, remarks } = ticketOn(copula, view);
    expect(Math.max(...Object.values(figures.shortfall))).toBeLessThan(0.9e6);
    expect(remarks.map(({ code }) => code)).toEqual(['trade-faint', 'assumed-cost']);
    expect(ticketOn(copula, view, { cost: 0.2 })).toMatchObject({ legs: [], restraint: 'no-edge' });
  });

  test('has next to no index delta when asked', FULL, () => {
    const copula = jointOn([ITRAXX_2025]);
    const view = dialled(copula, 'dispersion', 1.4);
    const { legs, figures } = ticketOn(copula, view, { deltaNeutral: true });
    expect(Math.abs(figures.indexEquivalent)).toBeLessThan(0.05 * sum(legs.map(({ notional }) => Math.abs(notional))));
  });
});

describe("a ticket of the user's own", () => {
  const banded = (set) => ({
    ...set,
    tranches: set.tranches.map((quote) => ({ ...quote, bid: 0.98 * levelOf(quote), offer: 1.02 * levelOf(quote) })),
  });
  const ordersIn = (...labels) => labels.map((quote, at) => ({ quote, notional: (at % 2 ? -3e6 : 2e6) * (at + 1) }));

  testEach([
    ['coupons and upfronts', [ITRAXX_2025], {}, ordersIn('5Y 0–3%', '5Y 6–12%', '5Y Index')],
    ['running spreads with bids and offers', TWO_TENORS.map(banded), {}, ordersIn('5Y 3–6%', '10Y 0–3%', '10Y Index')],
    ['the joint copula', [ITRAXX_2025], { model: 'joint' }, ordersIn('5Y 3–6%', '5Y 12–100%')],
    ['past defaults', [{ ...HIGH_YIELD, factor: 0.98, cumulativeLoss: 0.014 }], {}, ordersIn('5Y 0–15%', '5Y Index')],
    ['a typed level', [ITRAXX_2025], {}, [{ quote: '5Y 6–12%', notional: 1e7, level: 0.0095 }]],
  ])('shows the day-one profit and index equivalent that the book will, with %s', async (_, sets, model, orders) => {
    const { legs, figures } = ticketOn(jointOn(sets), undefined, { orders, model });
    const book = await valueBook(numbered(tradesOf(legs, sets), []), sets, { ...options, ...model });
    expect(Math.abs(figures.dayOneProfit)).toBeGreaterThan(1000);
    expectNear(book.totals[0].profit, figures.dayOneProfit, { abs: 0.01 });
    expectNear(book.risk.byIndex[0].indexEquivalent, figures.indexEquivalent, { rel: 1e-9 });
    for (const [at, { upfront }] of legs.entries()) expectNear(book.trades[at].upfront, upfront, { abs: 1e-12 });
  });

  test('is told when it is over the budget, and loses its coupons with no default', () => {
    const copula = jointOn([ITRAXX]);
    const sold = ticketOn(copula, undefined, { orders: [{ quote: '5Y 0–3%', notional: -1e7 }] });
    expect(sold.remarks.map(({ code }) => code)).toContain('over-budget');
    expectNear(sold.figures.carry, 5e5, { rel: 1e-12 });
    expectNear(sold.figures.upfront, 1e7 * sold.legs[0].level, { rel: 1e-9 });
    expectNear(sold.figures.expectedProfit, -sold.cost, { rel: 1e-9 });

    const { legs, figures } = ticketOn(copula, undefined, { orders: [{ quote: '5Y 6–9%', notional: 1e7 }] });
    const [none, ...some] = profitByDefaults({ copula, cost: 0.01, legs });
    expectNear(none, -figures.shortfall.market, { rel: 1e-9 });
    expect(some.at(-1)).toBeGreaterThan(9e6);
  });
});

describe('the command and the library', () => {
  const trade = (words) => tranchelab(`trade ${SAMPLE} --rate 4 --only iTraxx ${words}`);

  test('give one trade, and a file of it that the book reads', async () => {
    const words = '--view "index widens to 45" --budget 2m';
    const printed = (await trade(`${words} --json`)).json();
    const found = bestTrade(TWO_TENORS, { ...options, view: 'index widens to 45', budget: 2e6 });
    const termsOf = ({ legs }) => legs.map(({ tenor, attach, notional, level }) => [tenor, attach, notional, level]);
    expect(termsOf(printed)).toEqual(termsOf(found));
    expect(printed.shortfall.market).toBeGreaterThan(1.8e6);
    expect(printed.shortfall.market).toBeLessThanOrEqual(2e6);
    const { data } = await readText((await trade(`${words} --csv`)).stdout);
    expect(data.trades.map(({ notional }) => notional)).toEqual(found.legs.map(({ notional }) => notional));
  });

  test.each([
    ['--view "index to the moon" --budget 1m', /nearest forms that are: "index/],
    ['--view "spreads double" --budget 0', /an amount from 1/],
    ['--view "spreads double" --budget 1m --lock 4-8', /no quote "4-8" to lock/],
  ])('refuse %s', async (words, cause) => expect((await trade(words)).stderr).toMatch(cause));
});
