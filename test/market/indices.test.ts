import { describe, expect, test } from 'vitest';
import { priceCds } from '../../src/market/cds.ts';
import { chosenUnlessSuited } from '../../src/market/days/editions.ts';
import { marketOn } from '../../src/market/days/marketOn.ts';
import { likeliestOwner } from '../../src/market/days/owners.ts';
import { withIndexCurve } from '../../src/market/indices/curve.ts';
import { identify, indexWithin } from '../../src/market/indices/names.ts';
import { seriesOf } from '../../src/market/indices/series.ts';
import { termsOf } from '../../src/market/indices/terms.ts';
import { upfrontOver } from '../../src/market/legs.ts';
import { buildMarket, marketOfQuotes } from '../../src/market/market.ts';
import { indexLegs, poolSpread } from '../../src/market/pool.ts';
import { checkQuoteSet } from '../../src/market/quotes.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { priceTranches } from '../../src/valuation/price.ts';
import { dealRisk } from '../../src/valuation/dealRisk.ts';
import { impliedSkew } from '../../src/tranches/skew.ts';
import { familiesFromJson } from '../../src/workspace/families.ts';
import { expectNear, HIGH_YIELD, ITRAXX, ITRAXX_10Y, ITRAXX_2025, ladder, unequalNames } from '../helpers.ts';

const basesOf = (set, options) => impliedSkew(set, options).tranches.flatMap(({ base }) => base ?? []);

describe('names', () => {
  test.each([
    ['CDX.NA.HY.41 V2', 'CDX HY', 41, 2, 'CDX.NA.HY'],
    ['HY45', 'CDX HY', 45, undefined, 'HY'],
    ['iTraxx Xover S42', 'iTraxx Crossover', 42, undefined, 'iTraxx Xover'],
    ['iTraxx Europe Crossover Series 39 Version 2', 'iTraxx Crossover', 39, 2, 'iTraxx Europe Crossover'],
    ['ITRX EUR CDSI S42 5Y', 'iTraxx Europe', 42, undefined, 'ITRX EUR CDSI 5Y'],
    ['iTraxx Europe Series 42', 'iTraxx Europe', 42, undefined, 'iTraxx Europe'],
    ['iTraxx S8', 'iTraxx Europe', 8, undefined, 'iTraxx'],
    ['CDX IG9', 'CDX IG', 9, undefined, 'CDX IG'],
    ['CDX.NA.IG.45', 'CDX IG', 45, undefined, 'CDX.NA.IG'],
    ['CDX', 'CDX IG', undefined, undefined, 'CDX'],
    ['iTraxx Asia ex-Japan', 'iTraxx Asia ex-Japan', undefined, undefined, 'iTraxx Asia ex-Japan'],
    ['iTraxx S9 (simulated)', 'iTraxx (simulated)', 9, undefined, 'iTraxx (simulated)'],
    ['CDX-NAHYS45V1-5Y', 'CDX HY', 45, 1, 'CDX NA HY'],
    ['CDX-NAIGS41V1-10Y', 'CDX IG', 41, 1, 'CDX NA IG'],
    ['ITRAXX-EUROPES44V1-5Y', 'iTraxx Europe', 44, 1, 'ITRAXX EUROPE'],
    ['ITRAXX-XOVERS44V2-5Y', 'iTraxx Crossover', 44, 2, 'ITRAXX XOVER'],
    ['ITRAXX-JAPANS44V1-5Y', 'iTraxx Japan', 44, 1, 'ITRAXX JAPAN'],
    ['ITRAXX-ASIAXJIGS32V1-5Y', 'iTraxx Asia ex-Japan', 32, 1, 'ITRAXX ASIA ex-Japan IG'],
    ['ITRAXX-AUSTRALIAS44V1-5Y', 'iTraxx Australia', 44, 1, 'ITRAXX AUSTRALIA'],
    ['iTraxx-Series44', 'iTraxx Europe', 44, undefined, 'iTraxx'],
    ['iTraxx Crossover 75', 'iTraxx Crossover', undefined, undefined, 'iTraxx Crossover 75'],
    ['Desk 2', 'Desk 2', undefined, undefined, 'Desk 2'],
  ])('"%s" is %s', (index, key, series, version, stem) => {
    expect(identify({ index })).toMatchObject({ key, series, version, stem });
  });

  test.each([
    'CDX EM',
    'iTraxx HiVol',
    'iTraxx Senior Financials',
    'LCDX',
    'Euro HY basket',
    'Simulated Europe',
    'Main book',
  ])('"%s" is no known index', (index) => expect(identify({ index }).family).toBeUndefined());

  test.each([
    ['iTraxx Asia ex-Japan HY', 'iTraxx Asia ex-Japan', 'iTraxx Asia ex-Japan HY'],
    ['iTraxx Japan 80', 'iTraxx Japan', 'iTraxx Japan 80'],
    ['iTraxx Japan 80 S9', 'iTraxx Japan', 'iTraxx Japan 80'],
    ['CDX.NA.HY.B.9', 'CDX HY', 'CDX.NA.HY.B'],
    ['iTraxx Senior Financials', 'iTraxx Europe', 'iTraxx Senior Financials'],
    ['ITRAXX-ASIAXJHYS12V1-5Y', 'iTraxx Asia ex-Japan', 'ITRAXX ASIA ex-Japan HY'],
    ['CDX-EMS44V1-5Y', 'CDX IG', 'CDX EM'],
    ['iTraxx Europe Autos', 'iTraxx Europe', 'iTraxx Europe Autos'],
  ])('"%s" is not its parent, %s', (index, parent, key) => {
    expect(identify({ index })).toMatchObject({ family: undefined, parent: { name: parent }, key });
    expect(termsOf({ index, date: '2009-01-05', tenor: '5Y' })).toMatchObject({
      names: 125,
      remarks: [{ code: 'unknown-index' }],
    });
  });

  test('a note after a comma keeps the terms, and has a history of its own', () => {
    expect(identify({ index: 'CDX HY, dealer A' })).toMatchObject({ family: { names: 100 }, key: 'CDX HY, dealer A' });
  });

  test.each([
    ['CDX-NAHYS45V1-5Y.csv', { index: 'CDX HY', series: 45, version: 1 }],
    ['iTraxx Asia ex-Japan HY tranches', { index: 'iTraxx Asia ex-Japan HY' }],
    ['CDX.NA.HY.B.9 run', { index: 'CDX HY B', series: 9 }],
    ['cdx45-2025-11-19-tranches.csv', { index: 'CDX', series: 45 }],
    ['itraxx-2022-12-05-members.csv', { index: 'iTraxx' }],
    ['cdx-19-11-2025.csv', { index: 'CDX' }],
    ['iTraxx 30 Aug 2005, 5Y', { index: 'iTraxx' }],
    ['iTraxx (2).csv', { index: 'iTraxx' }],
    ['CDX IG 54.5', { index: 'CDX IG' }],
    ['CDX HY8 5Y tranches on 16 May 2007', { index: 'CDX HY', series: 8 }],
    ['cdx em 44.csv', { index: 'CDX EM', series: 44 }],
    ['main.csv', undefined],
  ])('"%s" speaks of %o', (text, name) => expect(indexWithin(text)).toEqual(name));

  test("a user's own family comes first, and has series", () => {
    const indices = [{ name: 'Desk Autos', names: 30, recovery: 0.25, anchor: { series: 1, maturity: '2029-06-20' } }];
    const terms = termsOf({ index: 'desk autos 3', date: '2025-11-19', tenor: '5Y' }, { indices });
    expect(terms).toMatchObject({ family: 'Desk Autos', names: 30, recovery: 0.25, maturity: '2030-06-20' });
  });
});

describe('terms', () => {
  const maturity = (index, date, tenor = '5Y') => termsOf({ index, date, tenor }).maturity;

  test('a series sets the maturity before the date does, and high yield rolls on the 27th', () => {
    expect(maturity('CDX IG9', '2011-05-02', '10Y')).toBe('2017-12-20');
    expect(maturity('HY41', '2025-11-19')).toBe('2028-12-20');
    expect(['2025-09-26', '2025-09-27'].map((date) => maturity('CDX HY', date))).toEqual(['2029-12-20', '2030-12-20']);
    expect(maturity('CDX IG', '2025-09-22')).toBe('2030-12-20');
  });

  test('from 2021 tranches stay on the series of September, unless the quotes say otherwise', () => {
    const dates = ['2020-06-03', '2021-06-03', '2025-03-19', '2025-03-20', '2025-09-19', '2025-09-20'];
    expect(dates.map((date) => maturity('iTraxx', date))).toEqual([
      '2025-06-20',
      '2025-12-20',
      '2029-12-20',
      '2029-12-20',
      '2029-12-20',
      '2030-12-20',
    ]);
    expect(['CDX IG44', 'Desk'].map((index) => maturity(index, '2025-06-03'))).toEqual(['2030-06-20', '2030-06-20']);
    const day = { index: 'CDX IG', date: '2025-06-03', tenor: '5Y' };
    expect([undefined, '2030-06-20', '2028-12-20'].map((own) => seriesOf({ ...day, maturity: own }))).toEqual([
      43, 44, 41,
    ]);
    expect(termsOf({ ...day, maturity: '2030-06-20' }).roll.fiveYearMaturity).toBeUndefined();
  });

  test('a series keeps its coupon and its size, and says when they are not known', () => {
    const terms = (index, more, options) => termsOf({ index, date: '2010-06-01', tenor: '5Y', ...more }, options);
    expect(terms('CDX IG9')).toMatchObject({ coupon: 0.006, remarks: [] });
    expect(terms('CDX IG9', { tenor: '10Y' }).coupon).toBe(0.008);
    expect(terms('CDX IG', { maturity: '2012-12-20' }).coupon).toBe(0.006);
    expect(terms('CDX IG9', { date: '2008-06-02' }).coupon).toBeUndefined();
    expect(terms('HY8', { date: '2007-05-16', indexUpfront: 0.01 })).toMatchObject({ coupon: 0.0275, remarks: [] });
    expect(terms('CDX IG9', { tenor: '7Y' }).remarks).toMatchObject([{ code: 'assumed-index-coupon' }]);
    expect(terms('CDX IG14')).toMatchObject({ coupon: 0.01, remarks: [] });
    expect(terms('Xover S11')).toMatchObject({ coupon: 0.0975, names: 45 });
    expect(terms('iTraxx Japan S12').names).toBe(50);

    const added = [{ series: 9, tenor: '7Y', coupon: 0.007, names: 121 }];
    const indices = familiesFromJson({ source: 'own', text: JSON.stringify({ name: 'CDX IG', series: added }) });
    expect(terms('CDX 9', { tenor: '7Y' }, { indices })).toMatchObject({ coupon: 0.007, names: 121, remarks: [] });
    expect(terms('CDX 9', {}, { indices }).coupon).toBe(0.006);
    expect(terms('CDX HY9', {}, { indices })).toMatchObject({ family: 'CDX HY', coupon: 0.0375 });
  });

  test('a series that has not begun is doubted, and one that has matured is refused', () => {
    expect(termsOf({ index: 'CDX45', date: '2024-11-19', tenor: '5Y' })).toMatchObject({
      maturity: '2029-12-20',
      remarks: [{ text: expect.stringContaining('had not begun') }],
    });
    expect(() => impliedSkew({ ...ITRAXX_2025, series: 8 })).toThrow('iTraxx S8 5Y matured on 2012-12-20');
  });

  test('textbook conventions look nothing up, and keep what is stated', () => {
    expect(termsOf({ ...HIGH_YIELD, factor: 0.96 }, { conventions: 'textbook' })).toMatchObject({
      names: 125,
      recovery: 0.4,
      coupon: undefined,
      cumulativeLoss: 0.024,
      remarks: [{ text: expect.stringContaining('recovered 40%') }],
    });
  });

  test.each([
    [{ factor: 1.02 }, 'at most 1'],
    [{ factor: 0.99, cumulativeLoss: 0.02 }, 'more than the 1.00%'],
    [{ indexSpread: undefined, indexUpfront: -9.71 }, '1,071 does not'],
  ])('%o is refused', (change, message) => expect(() => checkQuoteSet({ ...HIGH_YIELD, ...change })).toThrow(message));
});

// The expected values come from an independent implementation.
describe("today's indices", () => {
  test('high yield has 100 names at 30%, as a spread or as a price', () => {
    expectNear(basesOf(HIGH_YIELD, { rates: 0.035 }).slice(0, 2), [0.33103, 0.40926], { abs: 0.002 });
    const priced = { ...HIGH_YIELD, indexSpread: undefined, indexUpfront: -0.071 };
    expectNear(basesOf(priced, { rates: 0.035 }), [0.33253, 0.41182, 0.50406], { abs: 0.002 });
  });

  test('a factor is the same as a pool that lists its defaults', () => {
    const names = Array.from({ length: 100 }, (_, i) => ({
      name: `N${i}`,
      spreads: { '5Y': 0.033 },
      ...(i < 2 && { defaulted: true, recovery: 0.2 }),
    }));
    const seasoned = { ...HIGH_YIELD, factor: 0.98, cumulativeLoss: 0.016 };
    expectNear(basesOf(seasoned), basesOf(HIGH_YIELD, { pool: { names } }), { abs: 1e-5 });
    expect(basesOf(seasoned)[0]).toBeGreaterThan(basesOf(HIGH_YIELD)[0]);
  });

  test("equal names take the index's curve, unless asked not to", () => {
    const set = withIndexCurve(ITRAXX_10Y, [ITRAXX]);
    const { pool, valuation } = marketOfQuotes(set, {});
    const spreads = ['5Y', '10Y'].map((tenor) => poolSpread(pool, valuation.index({ tenor })));
    expectNear(spreads, [ITRAXX.indexSpread, ITRAXX_10Y.indexSpread], { abs: 1e-10 });
    expectNear(basesOf(set), [0.12268, 0.21838, 0.33832, 0.42928, 0.63926], { abs: 0.002 });
    expectNear(basesOf(set, { flatIndex: true }), [0.16583, 0.25437, 0.37253, 0.46253, 0.66956], { abs: 0.002 });
  });

  test('a pool is scaled to the upfront that the quoted spread stands for', () => {
    const names = unequalNames(100).map(({ name, spreads }) => ({ name, spreads: { '5Y': 6 * spreads['5Y'] } }));
    const { pool, contract } = marketOfQuotes(HIGH_YIELD, { pool: { names } });
    const quoted = priceCds({ ...HIGH_YIELD, spread: 0.033, coupon: 0.05, recovery: 0.3, calendar: 'new-york' });
    expectNear(upfrontOver(0.05, indexLegs(pool, contract)), quoted.upfront, { abs: 1e-9 });
  });

  test.each([{}, { factor: 0.97, cumulativeLoss: 0.02 }])('the index hedges itself, with %o', (past) => {
    const { delta } = dealRisk({ quotes: { ...HIGH_YIELD, ...past }, attach: 0, detach: 1, coupon: 0.05 });
    expectNear(delta, 1, { abs: 0.003 });
  });

  test('a tranche settles with its accrued', () => {
    const [price] = priceTranches({ quotes: HIGH_YIELD, tranches: ladder(0, 15), coupon: 0.05 }).tranches;
    expectNear([price.accrued, price.cashSettlement], [(0.05 * 59) / 360, 0.475 - (0.05 * 59) / 360], { abs: 1e-6 });
  });

  test.each([
    ['new-york', '2022-08-10', 51],
    ['none', '2022-08-10', 52],
    ['tokyo', '2026-04-15', 24],
  ])('the %s calendar accrues on %s for %d days', (calendar, date, days) => {
    const { accrued } = priceCds({ date, tenor: '5Y', spread: 0.01, coupon: 0.01, calendar });
    expectNear(accrued, (0.01 * days) / 360, { abs: 1e-12 });
  });

  test('a name in points upfront reprices, and expired tenors are passed over', () => {
    const names = [
      { name: 'A', recovery: 0.25, spreads: { '0M': 0.2, '1M': 0.2 }, upfronts: { '5Y': 0.45 }, coupon: 0.05 },
    ];
    const { pool, contract, remarks } = buildMarket({ date: '2025-08-15', tenor: '5Y', pool: { names } });
    expectNear(upfrontOver(0.05, indexLegs(pool, contract)), 0.45, { abs: 1e-9 });
    expect(textsOf(remarks)).toContain('Tenors that have expired are passed over: 0M, 1M.');
  });
});

describe('the market of a date', () => {
  const pool = (file, index, date, count = 100) => ({ file, index, date, names: unequalNames(count) });
  const curve = (file, currency, date) => ({
    file,
    currency,
    date,
    curve: { quotes: [{ tenor: '5Y', rate: 0.03, type: 'zero' }] },
  });
  const on = (set, loaded) =>
    marketOn({ sets: [set], pools: [], curves: [], overrides: [], assumptions: { rates: 0.04 }, ...loaded }, set);

  test('takes the latest pool of its own index on or before it, or else the earliest', () => {
    const pools = [
      pool('b', 'HY', '2025-11-18'),
      pool('a', 'CDX.NA.HY', '2025-11-14'),
      pool('ig', 'CDX', '2025-11-19'),
    ];
    const files = ['2025-11-13', '2025-11-17', '2025-11-19'].map(
      (date) => on({ ...HIGH_YIELD, date }, { pools }).pool.file,
    );
    expect(files).toEqual(['a', 'a', 'b']);
    expect(on(ITRAXX_2025, { pools }).pool).toBeUndefined();
  });

  test("takes its own series' pool, and another's only when chosen, and warns of an old one and a short one", () => {
    const pools = [pool('old', 'HY44', '2025-04-01'), pool('new', 'HY45', '2025-10-01', 90)];
    expect(textsOf(on({ ...HIGH_YIELD, series: 44 }, { pools }).remarks)).toEqual([
      'The pool old is of 2025-04-01: 8 months old.',
    ]);
    expect(on({ ...HIGH_YIELD, series: 43 }, { pools })).toMatchObject({
      pool: undefined,
      remarks: [{ code: 'pool-passed-over' }],
    });
    const overrides = [{ index: 'HY', pool: 'new' }];
    expect(textsOf(on({ ...HIGH_YIELD, series: 43 }, { pools, overrides }).remarks)).toEqual([
      'The pool new has 90 names, and the index has 100.',
      'The pool new is that of HY45, and the quotes are of CDX HY S43.',
    ]);
  });

  test('a pool or a curve of more than a year away is used only when chosen', () => {
    const loaded = { pools: [pool('members', 'HY', '2025-11-19')], curves: [curve('usd', 'USD', '2025-11-19')] };
    const old = { ...HIGH_YIELD, date: '2006-06-01' };
    expect(on(old, loaded)).toMatchObject({
      options: { pool: undefined, rates: 0.04 },
      remarks: [{ code: 'pool-passed-over' }, { code: 'curve-passed-over' }],
    });
    const chosen = on(old, { ...loaded, curve: 'usd', overrides: [{ index: 'HY', pool: 'members' }] });
    expect(chosen.remarks.map(({ code }) => code)).toEqual(['distant-pool', 'distant-curve']);
    const named = (sets) => on(old, { pools: chosenUnlessSuited(loaded.pools, sets) }).pool?.file;
    expect([named([old]), named([old, HIGH_YIELD])]).toEqual(['members', undefined]);
  });

  test('a dollar curve discounts euro quotes only when told to, and then with warnings', () => {
    const curves = [curve('usd', 'USD', '2025-11-19')];
    expect(on(ITRAXX, { curves }).options.rates).toBe(0.04);
    expect(on(HIGH_YIELD, { curves })).toMatchObject({ curve: { file: 'usd' }, remarks: [] });
    expect(textsOf(on(ITRAXX, { curves, curve: 'usd' }).remarks)).toEqual([
      'The curve usd is in USD, and the index is in EUR.',
      'The curve usd is of 2025-11-19: 20 years after the quotes.',
    ]);
  });

  test('overrides hold for one index however it is spelled, and a maturity until the roll', () => {
    const overrides = [
      { index: 'HY', recovery: 0.2, names: 90, coupon: 0.04, maturities: { '5Y 2030-12-20': '2030-06-20' } },
    ];
    expect(on(HIGH_YIELD, { overrides }).terms).toMatchObject({
      recovery: 0.2,
      names: 90,
      coupon: 0.04,
      maturity: '2030-06-20',
    });
    expect(on({ ...HIGH_YIELD, date: '2026-10-01' }, { overrides }).terms).toMatchObject({
      names: 90,
      maturity: '2031-12-20',
    });
    expect(on(ITRAXX_2025, { overrides }).terms).toMatchObject({ recovery: 0.4, names: 125 });
  });

  test('a pool with no name is like the index of its size and spread', () => {
    const wide = unequalNames(100).map(({ name }) => ({ name, spreads: { '5Y': 0.03 } }));
    const owners = [wide, unequalNames(125)].map((names) => likeliestOwner({ names }, [ITRAXX_2025, HIGH_YIELD]).index);
    expect(owners).toEqual(['CDX HY', 'iTraxx']);
  });
});
