import { expect, test } from 'vitest';
import { evaluate } from '../../src/analyses/core/evaluate.ts';
import { sourceIn } from '../../src/analyses/core/source.ts';
import shortfall from '../../src/analyses/shortfall/analysis.ts';
import { likelyBreaches, tailOf } from '../../src/analyses/shortfall/tail.ts';
import { stressBook, valueBook } from '../../src/index.ts';
import { sum, tabulate } from '../../src/math/arrays.ts';
import { Random } from '../../src/math/random.ts';
import { smallDesk, smallSetOn, tradeOf } from '../analyses/deals.ts';
import { dateOf } from '../analyses/desk.ts';
import { expectNear } from '../helpers.ts';
import { FULL } from '../tiers.ts';
import { dateAt, moved } from './books.ts';
import { ON_MEMBERS, profitsUnder, RATES, SMALL, smallTrade } from './stresses.ts';

const EQUAL = { ...RATES, indexNames: 20 };
const TRADES = [
  smallTrade('equity', { notional: -1e7 }),
  smallTrade('thin', { attach: 0.04, detach: 0.12 }),
  smallTrade('index', { detach: 1, notional: 2e7 }),
];

/** Simulated: the index and the equity's quote each take a step a day, and are pulled back a little. */
function wandering(days, seed = 1) {
  const random = new Random(seed);
  let widening = 0;
  let richness = 0;
  return tabulate(days, (day) => {
    widening = 0.98 * widening + 0.02 * random.normal();
    richness = 0.98 * richness + 0.002 * random.normal();
    const set = moved(SMALL, day, widening);
    return {
      ...set,
      tranches: set.tranches.with(0, { ...set.tranches[0], upfront: set.tranches[0].upfront + richness }),
    };
  });
}

test('the quantile and the shortfall of a known sample, and none where the days are too few', () => {
  const profits = tabulate(99, (day) => ((37 * day) % 99) - 99);
  expectNear(Object.values(tailOf(profits, 0.95)), [95, (99 + 98 + 97 + 96 + 0.95 * 95) / 4.95], { abs: 1e-9 });
  expect(tailOf(profits, 0.99)).toEqual({ valueAtRisk: null, expectedShortfall: null });
  expectNear(tailOf([...profits, 0], 0.99).expectedShortfall, 99, { abs: 1e-9 });
  // The binomial's 2.5% and 97.5% points.
  expect(likelyBreaches(250, 0.95)).toEqual({ low: 6, high: 20 });
});

test('each day is that past day as a stress, and the shares of the shortfall add up', async () => {
  const sets = wandering(22);
  const { days, totals, trades } = await stressBook(TRADES, sets, { ...EQUAL, history: true });
  expect(days.map(({ date }) => date)).toEqual(sets.slice(1).map(({ date }) => date));
  const alone = await profitsUnder(TRADES, sets, { ...EQUAL, stress: { pastDay: days[4].date } });
  expectNear(days[4].profit, sum(alone), { abs: 1e-6 });
  expect(totals[0].dayCount).toBe(21);
  expect(totals[0].expectedShortfall).toBeGreaterThan(totals[0].valueAtRisk);
  expectNear(sum(trades.map(({ contribution }) => contribution)), totals[0].expectedShortfall, { abs: 1e-6 });

  const earlier = await stressBook(TRADES, sets, { ...EQUAL, history: true, date: dateAt(5) });
  expect(earlier.totals).toMatchObject([{ dayCount: 5, valueAtRisk: null, expectedShortfall: null }]);
});

test('on members, the steps that all days share give what repricing does', async () => {
  const trades = [TRADES[2], smallTrade('name', { detach: 1, name: 'Firm 19' })];
  const sets = [moved(SMALL, 0, -0.13), moved(SMALL, 1)];
  expectNear(
    await profitsUnder(trades, sets, { ...ON_MEMBERS, stress: { pastDay: dateAt(1) } }),
    await profitsUnder(trades, sets, { ...ON_MEMBERS, stress: { spreads: 1 / 0.87 - 1 } }),
    { rel: 2e-3 },
  );
});

test('a roll is no move, and the earlier series gives its own', async () => {
  const sets = [moved(SMALL, -3, 0.3), moved(SMALL, -2, 0.32)].map((set) => ({
    ...set,
    series: 41,
    maturity: undefined,
  }));
  const { days } = await stressBook(TRADES, [...sets, ...wandering(2)], { ...EQUAL, history: true });
  expect(days.map(({ date }) => date)).toEqual([dateAt(-2), dateAt(1)]);
});

test('a bad print that is left out stays out', async () => {
  const sets = [1, 2, 5].map((day) => smallSetOn(day));
  const daysOf = async (own) => {
    const source = sourceIn(smallDesk(own, sets[2], { trades: [tradeOf('T1')] }));
    const { result } = await evaluate(shortfall, source, { confidence: 0.95 });
    return result.totals[0].days.map(({ date, since, profit }) => [since, date, profit]);
  };
  const days = await daysOf(sets.with(1, { ...sets[1], indexSpread: 0.02, isLeftOut: true }));
  expect(days).toEqual(await daysOf([sets[0], sets[2]]));
  expect(days).toEqual([[dateOf(1), dateOf(5), expect.any(Number)]]);
});

test("a forecast is that date's own value at risk, set against the book's next profit", async () => {
  const sets = wandering(13);
  const options = { ...EQUAL, confidence: 0.9 };
  const [{ days }] = (await stressBook(TRADES, sets, { ...options, walkForward: true })).walkForward;
  expect(days.map(({ date }) => date)).toEqual([dateAt(11), dateAt(12)]);
  const [then] = (await stressBook(TRADES, sets, { ...options, history: true, date: dateAt(11) })).totals;
  expectNear(days[1].valueAtRisk, then.valueAtRisk, { rel: 0.02 });
  expectNear(days[1].profit, (await valueBook(TRADES, sets, EQUAL)).days.at(-1).profit, { abs: 1e-6 });
});

test('on simulated data the breaches match the confidence', FULL, async () => {
  const book = [TRADES[0], TRADES[2]];
  const { walkForward } = await stressBook(book, wandering(311, 7), { ...EQUAL, confidence: 0.9, walkForward: true });
  const [{ days, breaches, likely }] = walkForward;
  expect([days.length, likely]).toEqual([300, { low: 20, high: 41 }]);
  expect(breaches).toBeGreaterThanOrEqual(likely.low);
  expect(breaches).toBeLessThanOrEqual(likely.high);
});
