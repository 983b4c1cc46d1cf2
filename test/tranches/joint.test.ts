import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitJoint } from '../../src/copulas/joint/fit.ts';
import { creditSpreads, exposureOf, NamePricer } from '../../src/copulas/joint/multiples.ts';
import { upfrontOver } from '../../src/market/legs.ts';
import { levelOf } from '../../src/market/quotes.ts';
import { dot, sum, tabulate } from '../../src/math/arrays.ts';
import { pricesOf } from '../../src/simulation/estimate.ts';
import { prepareSimulation } from '../../src/simulation/prepare.ts';
import { runBatch } from '../../src/simulation/tally.ts';
import { jointCopula } from '../../src/valuation/jointCopula.ts';
import { fitRemark } from '../../src/tranches/fitRemark.ts';
import { surfaceReport } from '../../src/tranches/joint/report.ts';
import { jointSurface } from '../../src/tranches/joint/surface.ts';
import { jointTarget, legsOn } from '../../src/tranches/joint/target.ts';
import { CDX, expectNear, HIGH_YIELD, ITRAXX, ITRAXX_10Y, ITRAXX_2025, ladder, withQuote } from '../helpers.ts';
import {
  BOTH,
  MARKET,
  TEXTBOOK,
  STRUCTURE,
  WHOLE,
  NAMES,
  MIXED,
  SEASONED,
  fit,
  reportOf,
  spreadsOn,
  withoutIndex,
  withBands,
  levelsOf,
} from './jointCases.ts';
import { testProperty } from '../tiers.ts';

describe('the fit', () => {
  test.each([
    ['market conventions', BOTH, MARKET],
    ['textbook conventions', BOTH, TEXTBOOK],
    [
      'missing quotes',
      [
        { ...ITRAXX, tranches: ITRAXX.tranches.slice(1, 4) },
        { ...ITRAXX_10Y, tranches: ITRAXX_10Y.tranches.toSpliced(1, 2) },
      ],
      MARKET,
    ],
    ['no index', BOTH.map(withoutIndex), MARKET],
    ['past defaults', [SEASONED], MARKET],
    ['a fixed recovery', [ITRAXX], { ...MARKET, recovery: 0.4 }],
    ['unequal names', [ITRAXX], { ...MARKET, pool: NAMES }],
    ['the large pool', [ITRAXX], { ...MARKET, largePool: true }],
  ])('reprices every quote with %s', (_, sets, options) => {
    const fitted = fitJoint(sets, options);
    expect(surfaceReport(fitted).exact).toBe(true);
    for (const set of sets) expectNear(levelsOf(fitted, set), set.tranches.map(levelOf), { abs: 1e-6 });
  });

  test('meets high yield whose index is a price', () => {
    const [{ model: indexSpread }] = reportOf([HIGH_YIELD]).indexFits;
    const target = jointTarget(fitJoint([HIGH_YIELD], MARKET), {});
    const priced = { ...withoutIndex(HIGH_YIELD), indexUpfront: upfrontOver(0.05, legsOn(target, WHOLE)) };
    const report = reportOf([priced]);
    expect(report.exact).toBe(true);
    expectNear(report.indexFits[0].model, indexSpread, { abs: 1e-6 });
    expectNear(levelsOf(fitJoint([priced], MARKET), priced), priced.tranches.map(levelOf), { abs: 1e-6 });
  });

  test('meets tranches that cover the pool, and reports the basis to the index', () => {
    const report = reportOf([ITRAXX_2025]);
    expect(report).toMatchObject({ exact: false, meetsTranches: true });
    expect(report.summary).toMatch(/no room for the index/);
  });

  test('stays inside bid and offer, and leaves the mids only when asked', () => {
    const set = withBands(ITRAXX, 0.05);
    expectNear(levelsOf(fitJoint([set], MARKET), set), set.tranches.map(levelOf), { abs: 1e-6 });
    const inside = fitJoint([set], { ...MARKET, insideBidOffer: true });
    const moves = levelsOf(inside, set).map((level, i) => Math.abs(level / levelOf(set.tranches[i]) - 1));
    expect(surfaceReport(inside).exact).toBe(true);
    expect(Math.max(...moves)).toBeLessThanOrEqual(0.05);
    expect(Math.max(...moves)).toBeGreaterThan(0.02);
  });

  test.each([
    ['strike', [withQuote(ITRAXX, 3, { spread: 0.004 })], /5Y 9–12%/],
    ['time', [ITRAXX, withQuote(ITRAXX_10Y, 4, { spread: 0.0003 })], /10Y 12–22%/],
  ])('names a conflict in %s, and does not call it exact', (_, sets, named) => {
    const report = reportOf(sets);
    expect(report).toMatchObject({ exact: false, meetsTranches: false });
    expect(report.summary).toMatch(/^No exact fit/);
    expect(report.summary).toMatch(named);
    expect(report.summary).not.toMatch(/converge/);
  });

  test('a miss is unsafe only for the tenors that it values, and is told first in brief', () => {
    const report = reportOf([ITRAXX, withQuote(ITRAXX_10Y, 3, { spread: 0.03 })]);
    const severities = [undefined, '3Y', '5Y', '7Y', '10Y'].map((tenor) => fitRemark(report, tenor).severity);
    expect(severities).toEqual(['unsafe', 'assumption', 'assumption', 'unsafe', 'unsafe']);
    expect(report.summary).toMatch(/^No exact fit: it misses \d of 10 tranche quotes, at 10Y, by [^.]+\.\d+ bp\. The/);
  });

  testProperty('says of any quotes exactly which it meets', { quick: 2, full: 100 }, (cases) => {
    const factors = fc.array(fc.integer({ min: -6, max: 6 }), { minLength: 5, maxLength: 5 });
    fc.assert(
      fc.property(factors, (powers) => {
        const tranches = ITRAXX.tranches.map((quote, i) => ({ ...quote, spread: quote.spread * 1.5 ** powers[i] }));
        const fitted = fitJoint([{ ...ITRAXX, tranches }], MARKET);
        const { fits, exact, indexFits } = surfaceReport(fitted);
        const levels = levelsOf(fitted, { ...ITRAXX, tranches });
        expectNear(
          fits.map(({ model }) => model),
          levels,
          { abs: 1e-9 },
        );
        fits.forEach(({ isMet, market }, i) =>
          expect(isMet).toBe(Math.abs(levels[i] - market) < (i === 0 ? 5e-6 : 1e-6)),
        );
        expect(exact).toBe([...fits, ...indexFits].every(({ isMet }) => isMet));
        expect(fitted.tilt.converged).toBe(true);
      }),
      cases,
    );
  });
});

describe('prices', () => {
  const second = (correlation) => ({ quotes: [CDX], options: MARKET, share: 0.4, correlation });
  const targets = [
    ['the index', () => jointTarget(fit, { tenor: '10Y' })],
    ['a tenor beyond the quotes', () => jointTarget(fit, { tenor: '12Y' })],
    ['a bespoke pool', () => jointTarget(fit, { tenor: '7Y', pool: MIXED })],
    ['fixed recoveries', () => jointTarget(fitJoint([ITRAXX], { ...MARKET, recovery: 0.4 }), { pool: MIXED })],
    ['past defaults', () => jointTarget(fitJoint([SEASONED], MARKET), {})],
    ['two indices', () => jointTarget(fit, { tenor: '3Y', second: second(0.6) })],
  ];

  describe.each(targets)('on %s', (_, targetOf) => {
    testProperty('hold no arbitrage, and sum to the pool', { quick: 5, full: 100 }, (cases) => {
      const target = targetOf();
      fc.assert(
        fc.property(fc.integer({ min: 20, max: 700 }), fc.integer({ min: 1, max: 100 }), (from, width) => {
          const [low, middle, high] = tabulate(3, (i) => target.bases((from + i * width) / 1000));
          const [junior, senior] = [
            [low, middle],
            [middle, high],
          ].map(([lower, upper]) =>
            upper.lost.map((lost, date) => (lost - lower.lost[date]) / (upper.notional - lower.notional)),
          );
          senior.forEach((lost, date) => {
            expect(lost).toBeGreaterThanOrEqual((senior[date - 1] ?? 0) - 1e-11);
            expect(lost).toBeLessThanOrEqual(junior[date] + 1e-11);
            expect(junior[date]).toBeLessThanOrEqual(1);
          });
        }),
        cases,
      );
      const widths = STRUCTURE.map(
        ({ attach, detach }) => target.engine.currentStrike(detach) - target.engine.currentStrike(attach),
      );
      const legs = STRUCTURE.map((tranche) => legsOn(target, tranche));
      for (const leg of ['protection', 'annuity'])
        expectNear(
          dot(
            widths,
            legs.map((own) => own[leg]),
          ),
          legsOn(target, WHOLE)[leg],
          { rel: 1e-10 },
        );
    });
  });

  test('of the whole pool are the index quotes', () => {
    const fitted = fitJoint(BOTH, TEXTBOOK);
    for (const { tenor, indexSpread } of BOTH)
      expectNear(spreadsOn(jointTarget(fitted, { tenor }), [WHOLE]), [indexSpread], { abs: 1e-8 });
  });

  test.each([
    ['market', MARKET],
    ['textbook', TEXTBOOK],
  ])('of a spot and a forward-starting tranche add up to the whole, under %s conventions', (_, options) => {
    const fitted = fitJoint(BOTH, options);
    const [spot, forward, whole] = [{ tenor: '5Y' }, { tenor: '10Y', start: '5Y' }, { tenor: '10Y' }].map((deal) =>
      legsOn(jointTarget(fitted, deal), STRUCTURE[1]),
    );
    expectNear(spot.protection + forward.protection, whole.protection, { rel: 1e-3 });
    // Under market conventions a contract's last coupon counts one day more.
    expectNear(spot.annuity + forward.annuity, whole.annuity, { abs: options.conventions ? 1e-10 : 1 / 360 });
  });

  test.each([
    ['equal names and falling recoveries', BOTH, MARKET],
    ['equal names, a fixed recovery and past defaults', [SEASONED], { ...MARKET, recovery: 0.4 }],
    ['unequal names and falling recoveries', [ITRAXX], { ...MARKET, pool: MIXED }],
    ['unequal names and their own recoveries', [ITRAXX], { ...MARKET, pool: MIXED, recovery: 0.4 }],
  ])('agree with simulation on %s', (_, quotes, options) => {
    const { plan, exact } = prepareSimulation({ tranches: STRUCTURE, joint: { quotes, options, tenor: '7Y' } });
    pricesOf(plan, runBatch(plan, { first: 0, count: 200 })).forEach(({ parSpread: spread, standardError }, i) =>
      expectNear(spread, exact[i], { abs: 3.5 * standardError }),
    );
  });

  test('of a bespoke pool reprice its names', () => {
    const {
      table,
      chain,
      market: { pool, contract },
    } = jointTarget(fit, { tenor: '7Y', pool: MIXED });
    const pricer = new NamePricer(table, exposureOf(chain, contract.schedule));
    expectNear(
      pool.credits.map((_, i) => pricer.spread(i)),
      creditSpreads(pool, contract),
      { rel: 1e-5 },
    );
    // A pool of one name is its CDS, by a sum that the names' pricer has no part in.
    const alone = jointTarget(fit, { pool: { count: 1, spread: 0.02 } });
    expectNear(spreadsOn(alone, [WHOLE]), [0.02], { rel: 1e-5 });
  });

  test('on two indices keep the whole pool, and widen the seniors with their correlation', () => {
    const tranches = [WHOLE, ...ladder(0, 3), ...ladder(22, 100)];
    const [low, middle, high] = [0, 0.5, 0.95].map((correlation) =>
      spreadsOn(jointTarget(fit, { second: second(correlation) }), tranches),
    );
    expectNear([middle[0], high[0]], [low[0], low[0]], { rel: 1e-5 });
    expect(low[1] > middle[1] && middle[1] > high[1]).toBe(true);
    expect(low[2] < middle[2] && middle[2] < high[2]).toBe(true);
  });

  test('have a range that is closed on a quote and open off it', () => {
    const [quoted, other] = jointCopula([ITRAXX], { ...MARKET, tranches: [STRUCTURE[1], ...ladder(4, 5)] }).tranches;
    expectNear([quoted.low, quoted.high], [0.0081, 0.0081], { abs: 1e-6 });
    expect(other.high - other.low).toBeGreaterThan(1e-5);
  });

  test('are laid out through time as distributions', () => {
    const { fan, distributions, forwards } = jointSurface(BOTH, MARKET);
    expectNear(
      distributions.map(sum),
      distributions.map(() => 1),
      { abs: 1e-9 },
    );
    for (const path of fan) expect(path).toEqual(path.toSorted((a, b) => a - b));
    expect(Math.min(...forwards.flatMap(({ spreads }) => spreads))).toBeGreaterThan(0);
  });
});
