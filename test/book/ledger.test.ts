import fc from 'fast-check';
import { expect, test } from 'vitest';
import { totalOf, totalsOf } from '../../src/book/ledger.ts';
import { priceTranches } from '../../src/index.ts';
import { sum } from '../../src/math/arrays.ts';
import { expectNear, HIGH_YIELD, unequalNames } from '../helpers.ts';
import { bookOf, dateAt, EUROPE, MATURITY, moved, trade } from './books.ts';

const CENT = { abs: 0.01 };
const INDEX = { attach: 0, detach: 1, upfront: -0.02 };
const THREE_DAYS = [moved(EUROPE, 0), moved(EUROPE, 1, 0.05), moved(EUROPE, 7, -0.03)];
const coupons = (days, notional = 1e7, coupon = 0.01) => (notional * coupon * days) / 360;

test('the parts add up to the value, less the upfront and coupons, plus what defaults paid', () => {
  const step = fc.record({
    gap: fc.integer({ min: 1, max: 40 }),
    move: fc.integer({ min: -10, max: 15 }),
    fails: fc.boolean(),
  });
  const deal = fc.record({
    at: fc.nat(3),
    from: fc.nat(2),
    millions: fc.constantFrom(-7, 3, 20),
    points: fc.integer({ min: -5, max: 40 }),
  });
  const property = fc.property(
    fc.array(step, { minLength: 3, maxLength: 4 }),
    fc.array(deal, { minLength: 1, maxLength: 5 }),
    (steps, deals) => {
      let [day, failed] = [0, 0];
      const path = steps.map(({ gap, move, fails }) => ({
        day: (day += gap),
        move,
        failed: (failed += Number(fails)),
      }));
      const sets = path.map((at) =>
        moved(EUROPE, at.day, at.move / 100, { factor: 1 - at.failed / 125, cumulativeLoss: (0.7 * at.failed) / 125 }),
      );
      const trades = deals.map(({ at, from, millions, points }, i) => {
        const { attach, detach } = EUROPE.tranches[at];
        return trade(`T${i}`, {
          attach,
          detach,
          date: sets[from].date,
          notional: millions * 1e6,
          upfront: points / 100,
        });
      });
      const { positions, days } = bookOf(trades, sets);

      const wanted = deals.map(({ at, from }, i) => {
        const { attach, detach, notional, upfront } = trades[i];
        const share = (level) => Math.min(Math.max((level - attach) / (detach - attach), 0), 1);
        const lost = sets.map(({ cumulativeLoss }) => share(cumulativeLoss));
        const left = sets.map(({ cumulativeLoss, factor }, on) => share(cumulativeLoss + factor) - lost[on]);
        const paid = sum(path.slice(from + 1).map((then, k) => coupons(then.day - path[from + k].day, left[from + k])));
        const value = left.at(-1) * sets.at(-1).tranches[at].upfront;
        return {
          value: notional * value,
          profit: notional * (value - upfront * left[from] - paid + lost.at(-1) - lost[from]),
        };
      });
      for (const part of ['value', 'profit'])
        expectNear(
          positions.map((own) => own[part]),
          wanted.map((own) => own[part]),
          CENT,
        );
      expectNear(sum(days.map(totalOf)), sum(wanted.map(({ profit }) => profit)), CENT);
      expect(positions.map(({ remark }) => remark ?? '').join()).not.toMatch(/taken apart/);
    },
  );
  fc.assert(property, { numRuns: 8, seed: 18, endOnFailure: true });
});

test('each cause has its own part', () => {
  const curves = [0.03, 0.04].map((rate, i) => ({
    file: 'c',
    date: dateAt(i),
    curve: { quotes: [{ tenor: '5Y', rate, type: 'zero' }] },
  }));
  const trades = [trade('A'), trade('I', INDEX)];
  const [equity, index] = bookOf(trades, [moved(EUROPE, 0), moved(EUROPE, 1)], { curves }).positions;
  expect(equity.parts.rates).toBeLessThan(-1000);
  expectNear(
    [equity.parts.spread, equity.parts.defaults, index.parts.correlation, index.parts.spread],
    [0, 0, 0, 0],
    CENT,
  );
  expectNear([equity.parts.trading, equity.parts.carry], [2e5, -coupons(1)], CENT);
});

test('an unwind ends the coupons, on a date with quotes or between two', () => {
  const trades = [0, 1, 4].map((day) => trade(`U${day}`, { unwind: { date: dateAt(day), upfront: 0.3 } }));
  const { positions, live } = bookOf(trades, THREE_DAYS);
  expectNear(
    positions.map(({ profit }) => profit),
    [0, 1, 4].map((days) => 5e5 - coupons(days)),
    CENT,
  );
  expect(positions.map(({ status, value }) => [status, value])).toEqual(Array(3).fill(['unwound', 0]));
  expect(live).toEqual([]);
});

test('a trade that matures has cost its upfront and its coupons', () => {
  const sets = [0, 60, 90].map((day) => moved(EUROPE, day));
  const [position] = bookOf([trade('M', { maturity: '2025-06-20', upfront: 0.01 })], sets).positions;
  expect(position).toMatchObject({ status: 'matured', value: 0 });
  expectNear(position.profit, -1e5 - coupons(80), CENT);
});

test('a trade made before any loaded quotes is not taken to be of a series that began after it', () => {
  const [earlier, later] = bookOf(
    [trade('earlier', { date: '2024-11-05' }), trade('later', { date: '2025-03-25' })],
    [moved(EUROPE, 0, 0, { series: 43 })],
  ).positions;
  expect(earlier).toMatchObject({ source: 'proxy', market: 'iTraxx Europe S42' });
  expect(later.market).toBe('iTraxx Europe S43');
});

test('where the quotes name no series and their maturity rolls, the trade becomes a proxy', () => {
  const unnamed = { ...EUROPE, series: undefined };
  const [position] = bookOf(
    [trade('old', { maturity: '2030-06-20' })],
    [moved(unnamed, 0), moved(unnamed, 180)],
  ).positions;
  expect(position.remark).toMatch(/proxy, mapped from iTraxx Europe S44/);
});

test('currencies stay apart, and a missing day is named and made up on the next', () => {
  const america = [0, 7].map((day) =>
    moved(HIGH_YIELD, day, 0, { series: 43, indexSpread: undefined, indexUpfront: -0.06 + day / 700 }),
  );
  const trades = [trade('E'), trade('H', { index: 'CDX HY', ...INDEX, coupon: 0.05, upfront: -0.065 })];
  const { positions, days } = bookOf(trades, [...america, ...THREE_DAYS]);
  expect(totalsOf(positions).map(({ currency }) => currency)).toEqual(['EUR', 'USD']);
  expect(days.filter(({ missing }) => missing.length > 0)).toMatchObject([
    { date: dateAt(1), currency: 'USD', missing: ['H'], profit: expect.closeTo(-coupons(1, 1e7, 0.05)) },
  ]);
  expectNear([positions[1].value, positions[1].profit], [-5e5, 1.5e5 - coupons(7, 1e7, 0.05)], { abs: 0.1 });
});

test('a default in a named pool pays the single name, the bespoke and the index', () => {
  const members = Array.from({ length: 125 }, (_, i) => ({ name: `N${i}`, spreads: { '5Y': i % 2 ? 0.004 : 0.008 } }));
  const editions = (names, owner) =>
    [names, names.with(3, { ...names[3], defaulted: true, recovery: 0.25 })].map((own, i) => ({
      ...owner,
      date: dateAt(i),
      names: own,
    }));
  const pools = [
    ...editions(members, { file: 'members', index: 'iTraxx' }),
    ...editions(unequalNames(20), { file: 'desk' }),
  ];
  const trades = [
    trade('N', { ...INDEX, name: 'n3', upfront: 0.02 }),
    trade('B', { pool: 'desk', detach: 0.1 }),
    trade('I', INDEX),
    trade('gone', { ...INDEX, name: 'Nobody' }),
  ];
  const [single, bespoke, index, gone] = bookOf(trades, THREE_DAYS, { pools }).positions;
  expectNear(single.profit, 7.5e6 - 2e5 - coupons(1), CENT);
  expectNear([single.outstanding, bespoke.outstanding, index.outstanding], [0, 6.25e6, 9.92e6], CENT);
  expectNear(bespoke.profit, bespoke.value - 2.5e6 + 3.75e6 - coupons(1) - coupons(6, 6.25e6), CENT);
  expectNear(index.profit, index.value + 2e5 + 6e4 - coupons(1) - coupons(6, 9.92e6), CENT);
  for (const { parts } of [single, bespoke, index]) expect(parts.defaults).toBeGreaterThan(5e4);
  expect(gone).toMatchObject({ status: 'no market', remark: expect.stringMatching(/Nobody is not in/) });
});

test('a bespoke tranche is worth what Price gives', () => {
  const strikes = { attach: 0.04, detach: 0.08 };
  const [position] = bookOf([trade('B', { ...strikes, names: 80, poolSpread: 0.008 })], [moved(EUROPE, 0)]).positions;
  const request = { quotes: moved(EUROPE, 0), rates: 0.03, pool: { count: 80, spread: 0.008 }, maturity: MATURITY };
  expectNear(position.mark, priceTranches({ ...request, tranches: [strikes], coupon: 0.01 }).tranches[0].upfront, {
    abs: 1e-9,
  });
});

test('a trade at the mid, or at the quoted spread, starts with no profit', () => {
  const trades = [
    trade('mid', { upfront: undefined }),
    trade('level', { ...INDEX, upfront: undefined, coupon: undefined, spread: EUROPE.indexSpread }),
  ];
  const { positions } = bookOf(trades, [moved(EUROPE, 0)]);
  expectNear(
    positions.map(({ profit }) => profit),
    [0, 0],
    { abs: 0.1 },
  );
  expect(positions.map(({ isAssumed }) => isAssumed)).toEqual([true, false]);
});

test('a maturity far beyond the quotes is said to be', () => {
  expect(bookOf([trade('long', { maturity: '2034-12-20' })], [moved(EUROPE, 0)]).positions[0].remark).toMatch(
    /mature on 2029-12-20/,
  );
});

test('results do not depend on how the dates are cut into jobs', () => {
  const sets = Array.from({ length: 20 }, (_, day) => moved(EUROPE, day, 0.05 * Math.sin(day)));
  // The name is out of the pool for longer than a job looks back.
  const pools = [
    [0, 3],
    [2, 2],
    [18, 3],
  ].map(([day, count]) => ({ file: 'desk', date: dateAt(day), names: unequalNames(count) }));
  const trades = [
    trade('A'),
    trade('late', { date: dateAt(16), attach: 0.02, detach: 0.05 }),
    trade('N', { ...INDEX, pool: 'desk', name: 'N2' }),
  ];
  const whole = (holdings) => holdings.map((own, holding) => ({ ...own, holding, lead: 0 }));
  const [cut, uncut] = [undefined, whole].map((chunksOf) => bookOf(trades, sets, { pools, chunksOf }));
  expect(cut.days).toEqual(uncut.days);
  expect(cut.positions).toEqual(uncut.positions);
});

test('a trade that was dealt at a spread is marked at one, in the terms of its entry', () => {
  const dealt = (id, changes) => trade(id, { upfront: undefined, spread: 0.005575, ...changes });
  const [first] = THREE_DAYS;
  const sets = [{ ...first, tranches: first.tranches.with(1, { ...first.tranches[1], upfront: 0, spread: 0.019 }) }];
  const trades = [dealt('index', { detach: 1 }), dealt('mezzanine', { attach: 0.03, detach: 0.06 }), trade('upfront')];
  const [index, mezzanine, upfront] = bookOf(trades, sets).positions;
  expectNear([index.markSpread, mezzanine.markSpread], [first.indexSpread, 0.019], { abs: 1e-8 });
  expect(upfront.markSpread).toBeUndefined();
});
