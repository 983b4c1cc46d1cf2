import { describe, expect, test } from 'vitest';
import { defaultsIn, defaultsText, wideningsIn, wideningsText } from '../../src/analyses/stress/moves.ts';
import { stressBook, valueBook } from '../../src/index.ts';
import { sum } from '../../src/math/arrays.ts';
import { expectNear } from '../helpers.ts';
import { FULL } from '../tiers.ts';
import { EUROPE, moved, trade } from './books.ts';
import { CURVE, MEMBERS, ON_MEMBERS, profitsUnder, RATES, SMALL, smallTrade, TODAY } from './stresses.ts';

const TRADES = [
  trade('equity', { notional: -1e7 }),
  trade('thin', { attach: 0.04, detach: 0.08, notional: 2e7 }),
  trade('senior', { attach: 0.12, detach: 1, notional: 5e7 }),
  trade('index', { detach: 1, notional: 3e7 }),
  trade('bespoke', { attach: 0.03, detach: 0.07, names: 80, poolSpread: 0.007 }),
];
const NAMED = [
  smallTrade('equity', { notional: -1e7 }),
  smallTrade('thin', { attach: 0.04, detach: 0.12 }),
  smallTrade('index', { detach: 1, coupon: 0.002 }),
  smallTrade('name', { detach: 1, name: 'Firm 7' }),
];
const onEqual = (stress, trades = TRADES) => profitsUnder(trades, [TODAY], { ...RATES, stress });
const onMembers = (stress, model, trades = NAMED) => profitsUnder(trades, [SMALL], { ...ON_MEMBERS, model, stress });
const codesOf = ({ remarks }) => remarks.map(({ code }) => code);

describe('a small move equals the risk shown', () => {
  test('in spreads, correlations, time and a default, and no move is nothing', async () => {
    const { trades } = await valueBook(TRADES, [TODAY], RATES);
    const isRisk = async (stress, riskOf, tolerance) =>
      expectNear(await onEqual(stress), trades.map(riskOf), tolerance);
    await isRisk({}, () => 0, { abs: 0 });
    await isRisk({ spreads: 0.01 / 58 }, ({ spread01 }) => spread01 / 100, { rel: 2e-3 });
    await isRisk({ correlations: 0.01 }, ({ correlation01 }) => correlation01, { abs: 0.1 });
    await isRisk({ days: 1 }, ({ theta, carry }) => theta + carry, { abs: 0.1 });
    await isRisk({ widest: { count: 1 } }, ({ names }) => names[0].jumpToDefault, { rel: 2e-3 });
  });

  for (const model of ['skew', 'joint', 'gaussian', 'implied'])
    test(`in one name, under ${model}`, model === 'skew' ? {} : FULL, async () => {
      const { names } = await stressBook(NAMED, [SMALL], { ...ON_MEMBERS, model, byName: true });
      const { spread01, wider, jumpToDefault } = names.find(({ name }) => name === 'Firm 7');
      const stresses = [1e-4, ...wider.map(({ by }) => by)].map((by) => ({ widen: [{ name: 'firm 7', by }] }));
      const totals = [];
      for (const stress of [...stresses, { defaults: [{ name: 'Firm 7' }] }])
        totals.push(sum(await onMembers(stress, model)));
      const shown = [spread01, ...wider.map(({ profit }) => profit), jumpToDefault];
      expectNear(totals.toSpliced(3, 1), shown.toSpliced(3, 1), { rel: model === 'joint' ? 0.02 : 2e-3 });
      // To follow the pool's value, the joint copula's sweep sizes the one name's move, where a stress scales them all.
      expectNear(totals[3], shown[3], { rel: model === 'joint' ? 0.03 : 2e-3 });
    });

  test("a single name's spread 01 is for 1 bp of that name, and the index's total for 1 bp of the index", async () => {
    const single = [NAMED[3]];
    const { trades, risk } = await valueBook(single, [SMALL], ON_MEMBERS);
    expectNear(trades[0].spread01, (await onMembers({ widen: [{ name: 'Firm 7', by: 1e-4 }] }))[3], { abs: 0.01 });
    const [byIndex] = await onMembers({ spreads: 1e-6 / SMALL.indexSpread }, 'skew', single);
    expectNear(risk.byIndex[0].spread01, 100 * byIndex, { rel: 1e-3 });
  });

  test('gamma and recovery risk are those of repricing', async () => {
    const { trades } = await stressBook(TRADES, [TODAY], { ...RATES, byName: true });
    const [up, down] = [await onEqual({ spreads: 1 / 58 }), await onEqual({ spreads: -1 / 58 })];
    expectNear(
      trades.map(({ gamma }) => gamma),
      up.map((profit, at) => profit + down[at]),
      { abs: 0.01 },
    );
    const valueAt = async (recovery) => (await valueBook([TRADES[3]], [TODAY], { ...RATES, recovery })).trades[0].value;
    expectNear(trades[3].recovery01, (await valueAt(0.41)) - (await valueAt(0.4)), { abs: 0.01 });
  });
});

test("a name's hedge leaves it no spread 01, and the default that was shown", async () => {
  const lineOf = async (trades) =>
    (await stressBook(trades, [SMALL], { ...ON_MEMBERS, byName: true })).names.find(({ name }) => name === 'Firm 3');
  const bare = await lineOf(NAMED);
  const cds = smallTrade('hedge', {
    detach: 1,
    name: 'Firm 3',
    maturity: undefined,
    tenor: '5Y',
    notional: bare.hedge,
  });
  const hedged = await lineOf([...NAMED, cds]);
  expect(Math.abs(bare.spread01)).toBeGreaterThan(200);
  expectNear(hedged.spread01, 0, { abs: 0.5 });
  expectNear(hedged.jumpToDefault, bare.hedgedJumpToDefault, { abs: 1 });
});

test('a very large widening tends to the default', async () => {
  const onDefault = await onMembers({ defaults: [{ name: 'Firm 7' }] });
  const gapAt = async (by) => {
    const profits = await onMembers({ widen: [{ name: 'Firm 7', by }] });
    return Math.max(...profits.map((profit, at) => Math.abs(profit / onDefault[at] - 1)));
  };
  expect(await gapAt(0.1)).toBeGreaterThan(0.3);
  expect(await gapAt(100)).toBeLessThan(0.01);
});

test('dispersion leaves the index alone, and moves risk from the senior to the equity', async () => {
  const strikes = [0, 0.06, 0.15, 1];
  const slices = strikes
    .slice(1)
    .map((detach, at) =>
      smallTrade(`${detach}`, { attach: strikes[at], detach, notional: 1e8 * (detach - strikes[at]) }),
    );
  const singles = ['Firm 0', 'Firm 19'].map((name) => smallTrade(name, { detach: 1, name }));
  const profits = await onMembers({ dispersion: 0.5 }, 'skew', [...slices, NAMED[2], ...singles]);
  const [equity, , senior, index, tightest, widest] = profits;
  expect([equity > 1e4, senior < 0, index, tightest < 0, widest > 0]).toEqual([true, true, 0, true, true]);
  expectNear(sum(profits.slice(0, 3)), 0, { abs: 0.01 * equity });
});

test(
  'a model of equal names takes dispersion from the quoted tranches, and says that it averages a name',
  FULL,
  async () => {
    const quoted = [NAMED[0]];
    const [bySkew] = await onMembers({ dispersion: 0.5 }, 'skew', quoted);
    expectNear(await onMembers({ dispersion: 0.5 }, 'implied', quoted), [bySkew], { rel: 1e-3 });
    const stress = { widen: [{ name: 'Firm 7', by: 0.05 }] };
    expect(codesOf(await stressBook(quoted, [SMALL], { ...ON_MEMBERS, model: 'implied', stress }))).toContain(
      'members-as-equal',
    );
  },
);

test('a sector is its names, and a widening in proportion is one in bp of the same size', async () => {
  const autos = MEMBERS.filter(({ sector }) => sector === 'Autos');
  expectNear(
    await onMembers({ widen: [{ name: 'autos', proportion: 1 }] }),
    await onMembers({ widen: autos.map(({ name, spreads }) => ({ name, by: spreads['5Y'] })) }),
    { rel: 1e-9, abs: 1e-6 },
  );
});

test('a named credit touches only the pools that hold it, and pays at the typed recovery', async () => {
  const trades = [
    NAMED[3],
    smallTrade('other', { detach: 1, name: 'Firm 8' }),
    smallTrade('equal', { names: 50, poolSpread: 0.006 }),
  ];
  const [{ value }] = (await valueBook(trades, [SMALL], ON_MEMBERS)).trades;
  const profits = await onMembers({ defaults: [{ name: 'Firm 7', recovery: 0.25 }] }, 'skew', trades);
  expectNear(profits, [7.5e6 - value, 0, 0], { abs: 1e-6 });
});

describe('a stress equals the profit of a day on which it happens', () => {
  const explained = async (trades, sets, options, ...causes) =>
    (await valueBook(trades, sets, options)).trades.map(({ parts }) => sum(causes.map((cause) => parts[cause])));

  test('a week passes, and spreads widen by a fifth', async () => {
    const sets = [TODAY, moved(EUROPE, 7, 0.2)];
    const happened = await explained(TRADES, sets, RATES, 'carry', 'time', 'spread');
    expectNear(await onEqual({ days: 7, spreads: 0.2 }), happened, { rel: 1e-3 });
  });

  test('the curve steepens', async () => {
    const trades = ['2029-12-20', '2032-06-20', '2034-12-20'].flatMap((maturity) => [
      trade(`equity ${maturity}`, { maturity }),
      trade(`index ${maturity}`, { maturity, detach: 1 }),
    ]);
    const later = CURVE.map((set, at) => ({ ...set, date: '2025-04-08', indexSpread: set.indexSpread + 0.001 * at }));
    const happened = await explained(trades, [...CURVE, ...later], RATES, 'carry', 'time', 'spread');
    const profits = await profitsUnder(trades, CURVE, { ...RATES, stress: { slope: 0.001, days: 7 } });
    expectNear(profits, happened, { rel: 1e-3, abs: 5 });
  });

  test('a name defaults', async () => {
    const names = MEMBERS.map((name) => (name.name === 'Firm 7' ? { ...name, defaulted: true, recovery: 0.25 } : name));
    const tradePools = { own: { date: SMALL.date, names: MEMBERS, others: [{ date: '2025-04-02', names }] } };
    const options = { ...ON_MEMBERS, tradePools, mapping: 'dd' };
    const trades = [NAMED[2], NAMED[3]].map((own) => ({ ...own, pool: 'own' }));
    const happened = await explained(trades, [SMALL, { ...SMALL, date: '2025-04-02' }], options, 'defaults');
    const stress = { defaults: [{ name: 'Firm 7', recovery: 0.25 }] };
    expectNear(await profitsUnder(trades, [SMALL], { ...options, stress }), happened, { rel: 1e-3 });
  });

  test("a past day on which the senior's quote moved by itself", async () => {
    const later = moved(EUROPE, 1, 0.05);
    const sets = [TODAY, { ...later, tranches: later.tranches.with(3, { ...later.tranches[3], upfront: -0.03 }) }];
    const trades = [TRADES[0], TRADES[2], trade('part', { attach: 0.12, detach: 0.22 })];
    const happened = await explained(trades, sets, RATES, 'spread', 'correlation');
    const profits = await profitsUnder(trades, sets, { ...RATES, date: TODAY.date, stress: { pastDay: later.date } });
    expectNear(profits, happened, { rel: 3e-3 });
  });

  for (const model of ['skew', 'joint', 'gaussian', 't'])
    test(`a past day, repeated on the market before it, under ${model}`, model === 'skew' ? {} : FULL, async () => {
      const sets = [SMALL, moved(SMALL, 1, 0.05)];
      const options = { ...ON_MEMBERS, model };
      const happened = await explained(NAMED, sets, options, 'spread', 'correlation');
      const profits = await profitsUnder(NAMED, sets, {
        ...options,
        date: SMALL.date,
        stress: { pastDay: sets[1].date },
      });
      expectNear([profits[0], profits[2]], [happened[0], happened[2]], { rel: 3e-3 });
      // An unquoted tranche follows the quoted ones to first order, and a name's hazard follows the members' factor.
      // One correlation has a single way to be reshaped, so its hedge in the quotes is the roughest.
      expectNear(profits[1], happened[1], { rel: model === 'gaussian' ? 0.1 : 0.05 });
      expectNear(profits[3], happened[3], { rel: 0.01 });
    });
});

test('a trade that matures while the days pass loses its value, and pays its coupons until then', async () => {
  const short = [trade('short', { maturity: '2025-06-20', detach: 1 })];
  const [{ value }] = (await valueBook(short, [TODAY], RATES)).trades;
  expectNear(await onEqual({ days: 365 }, short), [-value - (1e5 * 80) / 360], { abs: 1e-6 });
});

test('a steeper skew leaves the equity alone, and moves the last strike in full', async () => {
  const quoted = [TRADES[0], TRADES[2]];
  expectNear(await onEqual({ skew: 0.05 }, quoted), [0, (await onEqual({ correlations: 0.05 }, quoted))[1]], {
    abs: 1e-6,
  });
});

test('the ladder finds the default that hits each tranche, and its rungs and the grid are those stresses', async () => {
  const { trades, ladder, grid } = await stressBook(TRADES, [TODAY], { ...RATES, ladder: true, grid: true });
  // Each of 125 names loses 0.48% of the pool, and each of 80 loses 0.75%.
  expect(trades.map(({ hitAt, wipedOutAt }) => [hitAt, wipedOutAt])).toEqual([
    [1, 7],
    [9, 17],
    [26, undefined],
    [1, undefined],
    [5, 10],
  ]);
  expectNear(ladder[2].profit, sum(await onEqual({ widest: { count: 3 } })), { abs: 1e-6 });
  const cell = grid.find(({ spreads, correlations }) => spreads === 0.5 && correlations === -0.05);
  expectNear(cell.profit, sum(await onEqual({ spreads: 0.5, correlations: -0.05 })), { abs: 1e-6 });
});

test('the standard stresses are ranked with the kept ones, worst first', async () => {
  const kept = [
    { name: 'Crash', stress: { spreads: 2, widest: { count: 2, recovery: 0 } } },
    { name: 'Stale', stress: { defaults: [{ name: 'Gone' }] } },
  ];
  const report = await stressBook([NAMED[0]], [SMALL], { ...ON_MEMBERS, kept });
  const profits = report.stresses.map(({ profit }) => profit);
  expect(profits).toEqual(profits.toSorted((a, b) => a - b));
  expect(report.stresses.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['Crash', '3 widest names default', 'Autos 200 bp wider', 'Dispersion rises 50%']),
  );
  expect(codesOf(report)).toContain('stress-left-out');
});

test('a correlation that would leave its range is clipped, with a remark', async () => {
  const under = (correlations) => stressBook([TRADES[0]], [TODAY], { ...RATES, stress: { correlations } });
  const [within, beyond, further] = [await under(-0.1), await under(-0.9), await under(-1)];
  expect([within, beyond].map((report) => codesOf(report).includes('correlation-clipped'))).toEqual([false, true]);
  expect(beyond.totals[0].profit).toBe(further.totals[0].profit);
});

test('a stress that means nothing on the book is refused, with the nearest names', async () => {
  await expect(onMembers({ defaults: [{ name: 'Frim 17' }] })).rejects.toThrow(/"Frim 17". The nearest are "Firm 17"/);
  await expect(onMembers({ widen: [{ name: 'auto', by: 0.01 }] })).rejects.toThrow(/The nearest are "Autos"/);
  for (const stress of [{ dispersion: 0.5 }, { defaults: [{ name: 'Firm 7' }] }, { widen: [{ name: 'A', by: 0.01 }] }])
    await expect(onEqual(stress)).rejects.toThrow(/needs the index's members, and none are loaded/);
  await expect(onEqual({ slope: 0.001 })).rejects.toThrow(/two tenors/);
  await expect(onEqual({ pastDay: '2020-01-01' })).rejects.toThrow(/quotes on both 2020-01-01/);
});

test('a view in words moves the tranche that it names to its price', FULL, async () => {
  const [profit] = await onEqual({ view: '0-3% is worth 30%' }, [TRADES[0]]);
  expectNear(profit, -1e7 * (0.3 - 0.27), { rel: 0.01 });
});

test('lists of names are read as they are written', () => {
  const text = 'A=B plc=100; Autos=50%';
  expect(wideningsIn(text)).toEqual([
    { name: 'A=B plc', by: 0.01 },
    { name: 'Autos', proportion: 0.5 },
  ]);
  expect(wideningsText(wideningsIn(text))).toBe(text);
  expect(defaultsText(defaultsIn('3M=25%; 2 = 10'))).toBe('2=10; 3M=25');
  expect(() => wideningsIn('Acme')).toThrow('Say how far "Acme" widens');
  expect(() => defaultsIn('Acme=140')).toThrow('above 100%');
});
