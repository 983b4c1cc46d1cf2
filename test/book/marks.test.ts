// The four kinds of mark, stale marks, and partial unwinds.
import { describe, expect, test } from 'vitest';
import { totalsOf } from '../../src/book/ledger.ts';
import { holdingRisk } from '../../src/book/risk.ts';
import { expectNear } from '../helpers.ts';
import { bookOf, dateAt, EUROPE, moved, trade } from './books.ts';

const CENT = { abs: 0.01 };
const INDEX = { attach: 0, detach: 1, upfront: -0.02 };
const coupons = (days, notional = 1e7) => (notional * 0.01 * days) / 360;
const nextSeries = (day, widening = 0) => moved(EUROPE, day, widening, { series: 43 });
const listed = (day, name = 'N3') => ({ index: 'iTraxx S42', date: dateAt(day), name, recovery: 0.1 });
const kinds = (positions) => positions.map(({ source }) => source);

describe('a series that is no longer quoted', () => {
  const sets = [moved(EUROPE, 0), nextSeries(1), nextSeries(10)];

  test('is a proxy, with risk, and stays in the total', () => {
    const { positions, days, live } = bookOf(
      [trade('old'), trade('new', { date: dateAt(1), maturity: '2030-06-20' })],
      sets,
    );
    expect(positions).toMatchObject([
      { source: 'proxy', market: 'iTraxx Europe S42', proxyOf: 'iTraxx Europe S43' },
      { source: 'quote', market: 'iTraxx Europe S43' },
    ]);
    expect(positions[0].mark).toBeLessThan(positions[1].mark);
    expect(days.flatMap(({ missing }) => missing)).toEqual([]);
    expect(holdingRisk(live[0]).trades[0].spread01).toBeGreaterThan(1e4);
  });

  test.each(['skew', 'implied', 'joint'])('has its own defaults, and not the quoted series’, under %s', (model) => {
    const trades = [trade('equity'), trade('index', INDEX)];
    const ofNext = { ...listed(5, 'Newcomer'), index: 'iTraxx S43' };
    const { positions } = bookOf(trades, sets, { defaults: [listed(5), listed(6, 'N4'), ofNext], model: { model } });
    expectNear(
      positions.map(({ outstanding }) => outstanding),
      [5.2e6, 9.84e6],
      CENT,
    );
    expectNear(
      positions.map(({ defaultPayments }) => defaultPayments),
      [4.8e6, 144_000],
      CENT,
    );
    // What is left of the equity is thinner, and so dearer, than the quoted series' after one default.
    expect(positions[0].mark).toBeGreaterThan(0.27);
    expect(positions[0].mark).toBeLessThan(0.5);
    expect(positions[0].parts.defaults).toBeGreaterThan(3.5e6);
    expect(Math.abs(positions[0].parts.spread)).toBeLessThan(3e5);
  });

  test('keeps the level of its own members, and moves with the index from there', () => {
    const names = Array.from({ length: 125 }, (_, at) => ({
      name: `N${at}`,
      spreads: { '5Y': at % 5 ? 0.005 : 0.02 },
    }));
    const pools = [{ file: 'members', index: 'iTraxx S42', date: dateAt(0), names }];
    const own = [moved(EUROPE, 0, 0, { indexSpread: 0.009 }), nextSeries(1), nextSeries(2, 0.1)];
    const { days, positions } = bookOf([trade('index', INDEX)], own, { pools });
    expect(positions[0].remark).toMatch(/own defaults and members/);
    expect(Math.abs(days[1].profit)).toBeLessThan(2000);
    expectNear(days[2].spread, 1e7 * 0.0009 * 4.3, { rel: 0.05 });
  });

  test('pays a single name that is listed, with no pool and no quote', () => {
    const [single] = bookOf([trade('N', { ...INDEX, name: 'N3', upfront: 0.3 })], sets, {
      defaults: [listed(5)],
    }).positions;
    expectNear([single.profit, single.value], [6e6 - coupons(5), 0], CENT);
  });

  test('says so if it matures unwatched', () => {
    const short = trade('M', { maturity: '2025-09-20' });
    expect(bookOf([short], [moved(EUROPE, 0), nextSeries(200)]).positions[0].remark).toMatch(
      /no quotes after 2025-04-01/,
    );
  });
});

test('the user’s mark holds until a newer one or a quote, and a model does not end it', () => {
  const marks = [{ date: dateAt(1), upfront: 0.2 }];
  const trades = [trade('quoted', { marks }), trade('unquoted', { detach: 0.02, marks })];
  const sets = [0, 1, 5].map((day) => moved(EUROPE, day, day / 100));
  const on = (day) => bookOf(trades, sets, { date: dateAt(day) });
  expect([0, 1, 3, 5].map((day) => kinds(on(day).positions).join())).toEqual([
    'quote,model',
    'own,own',
    'own,own',
    'quote,own',
  ]);
  const { positions, live } = on(5);
  expect(positions[1]).toMatchObject({ value: 2e6, markDate: dateAt(1), markAge: 4 });
  expectNear(positions[1].dayProfit, -coupons(4), CENT);
  expect(live[0].trades).toHaveLength(2);
});

test('a mark at the quoted spread is the quote, and one in upfront needs no market', () => {
  const atSpread = trade('I', { ...INDEX, marks: [{ date: dateAt(0), spread: EUROPE.indexSpread }] });
  const unquoted = trade('H', { ...INDEX, index: 'CDX HY', marks: [{ date: dateAt(0), upfront: -0.03 }] });
  const { positions } = bookOf([atSpread, trade('J', INDEX), unquoted], [moved(EUROPE, 0)]);
  expect(kinds(positions)).toEqual(['own', 'quote', 'own']);
  expectNear([positions[0].value, positions[2].profit], [positions[1].value, -1e5], { abs: 0.1 });
});

test('with no market a trade keeps its last mark, with its age, while coupons run and defaults pay', () => {
  const { positions, days, live } = bookOf([trade('A')], [moved(EUROPE, 0)], {
    date: dateAt(30),
    defaults: [listed(10)],
  });
  expect(positions[0]).toMatchObject({
    status: 'live',
    source: 'quote',
    markAge: 30,
    remark: expect.stringMatching(/30 days old/),
  });
  expectNear(totalsOf(positions)[0].profit, 0.27 * 7.6e6 - 2.5e6 + 2.4e6 - coupons(10) - coupons(20, 7.6e6), CENT);
  expect(days.at(-1).missing).toEqual(['A']);
  expect(holdingRisk(live[0]).hedges.index).toMatchObject([{ date: dateAt(30) }]);
});

test('a default pays whoever held protection on its date, though the quotes come after an unwind or maturity', () => {
  const trades = [
    trade('before', { unwind: { date: dateAt(9), upfront: 0.25 } }),
    trade('on the day', { unwind: { date: dateAt(10), upfront: 0.25 } }),
    trade('matured', { maturity: '2025-06-20' }),
    trade('made on the day', { date: dateAt(10) }),
  ];
  const { positions, defaults } = bookOf(trades, [moved(EUROPE, 0), moved(EUROPE, 100)], { defaults: [listed(10)] });
  expectNear(
    positions.map(({ defaultPayments }) => defaultPayments),
    [0, 2.4e6, 2.4e6, 0],
    CENT,
  );
  expect(defaults).toMatchObject([{ date: dateAt(10), who: 'N3', payment: expect.closeTo(4.8e6) }]);
});

test('a partial unwind realises its share, and leaves the rest at risk', () => {
  const part = { date: dateAt(3), upfront: 0.2, notional: 4e6 };
  const { positions, live } = bookOf(
    [trade('A', { notional: -1e7, partialUnwinds: [part] })],
    [moved(EUROPE, 0), moved(EUROPE, 7)],
  );
  const [{ realised, unrealised, value }] = positions;
  expectNear([realised, unrealised, value], [2e5 + coupons(3) + coupons(4, 6e6), -1.2e5, -1.62e6], CENT);
  expect(live[0].trades[0].notional).toBe(-6e6);
});
