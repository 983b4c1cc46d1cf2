import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { calibrate } from '../../src/copulas/implied/calibrate.ts';
import { DIALS, dialsOf, turned } from '../../src/copulas/implied/dials.ts';
import { held } from '../../src/copulas/implied/locks.ts';
import { correlationOf } from '../../src/copulas/implied/reshape.ts';
import { regrid } from '../../src/copulas/implied/view.ts';
import { impliedCopula } from '../../src/index.ts';
import { sum } from '../../src/math/arrays.ts';
import { EXHIBIT_8 } from '../../src/studies/hullWhite.ts';
import { defaultRateQuantiles, poolSizes, tranchelets } from '../../src/tranches/implied/comparisons.ts';
import { impliedBoard } from '../../src/tranches/implied/report.ts';
import { targetOf } from '../../src/tranches/implied/target.ts';
import { viewPrices } from '../../src/tranches/implied/viewPrices.ts';
import {
  CDX,
  expectNear,
  ITRAXX,
  ITRAXX_10Y,
  ITRAXX_2025,
  ladder,
  TEXTBOOK,
  unequalNames,
  withQuote,
} from '../helpers.ts';
import { FULL, testProperty } from '../tiers.ts';

const fit = (set, options = {}) => impliedBoard(set, { ...TEXTBOOK, ...options });
const price = (tranches, options = {}, set = ITRAXX) => impliedCopula(set, { ...TEXTBOOK, tranches, ...options });

describe('calibration', () => {
  test.each([
    ['iTraxx', ITRAXX, {}],
    ['CDX under market conventions', CDX, { conventions: 'market' }],
    ['ten years', ITRAXX_10Y, {}],
    ['the logarithmic grid', ITRAXX, { grid: 'log' }],
    ['400 scenarios', ITRAXX, { scenarios: 400 }],
    ['missing quotes', { ...ITRAXX, tranches: ITRAXX.tranches.filter((_, i) => i % 2) }, {}],
  ])('flat hazards fit %s exactly', (_, set, options) => {
    const { family, exact, fits, indexBasis, scenarios, remarks } = fit(set, options);
    expect({ family, exact, remarks }).toEqual({ family: 'flat', exact: true, remarks: [] });
    expectNear(
      [...fits.map(({ model }) => model), indexBasis, sum(scenarios.map(({ probability }) => probability))],
      [...fits.map(({ quote }) => quote), 0, 1],
      { abs: 1e-8 },
    );
    expect(scenarios.every(({ probability }) => probability >= 0)).toBe(true);
  });

  test("a fixed recovery does not fit the paper's family, which is said, and a wider one is found", () => {
    expect(fit(CDX, { recovery: 0.4, family: 'flat' })).toMatchObject({
      exact: false,
      summary: expect.stringMatching(/^No exact fit/),
    });
    expect(fit(CDX, { recovery: 0.4 })).toMatchObject({ exact: true, family: expect.stringMatching(/timed|free/) });
  });

  test('quotes with an arbitrage get the closest fit with the miss named, or one inside bid and offer', () => {
    const crossed = withQuote(ITRAXX, 3, { spread: 0.003 });
    expect(fit(crossed)).toMatchObject({
      exact: false,
      family: 'free',
      summary: expect.stringMatching(/9–12% at .* against 30.00 bp/),
    });
    const banded = fit(withQuote(crossed, 3, { bid: 0.0015, offer: 0.0045 }));
    expect(banded).toMatchObject({
      exact: false,
      summary: expect.stringMatching(/inside bid and offer, though not at the mids/),
    });
    expect(banded.fits.every(({ isMet }) => isMet)).toBe(true);
  });

  test('tranches that cover the pool are fitted exactly, and the index basis is reported', () => {
    const { fits, indexBasis, summary } = fit({ ...ITRAXX_2025, indexSpread: 0.0054 });
    expect(fits.every(({ isMet }) => isMet)).toBe(true);
    expect(indexBasis).toBeGreaterThan(1e-4);
    expect(summary).toMatch(/index is .* wider than its quote/);
  });

  test('with unequal names, every CDS and every tranche is repriced', () => {
    const names = unequalNames(125).map(({ name, spreads }) => ({
      name,
      spreads: Object.fromEntries(Object.entries(spreads).map(([tenor, spread]) => [tenor, 0.59 * spread])),
    }));
    const report = fit(ITRAXX, { pool: { names }, scenarios: 50 });
    expect(report.exact).toBe(true);
    expect(report.names).toHaveLength(375);
    expectNear(
      report.names.map(({ model }) => model),
      report.names.map(({ quoted }) => quoted),
      { abs: 1e-8 },
    );
  });
});

describe("Hull and White's results", () => {
  test('the super senior lies between 4.92 and 4.97 bp', () => {
    const [{ low, high }] = price(ladder(22, 100)).tranches;
    expectNear([low, high], [4.92e-4, 4.97e-4], { abs: 1e-6 });
  });

  test('exhibit 8 is met within 2%', () => {
    const { sizes } = poolSizes(ITRAXX, { ...TEXTBOOK, tranche: ladder(3, 6)[0] });
    const inBp = (method) => sizes.map((row) => row[method] * 1e4);
    for (const method of ['implied', 'compound', 'base']) expectNear(inBp(method), EXHIBIT_8[method], { rel: 0.02 });
  });

  test(
    'linear base correlation breaks the bounds more often than the spline, and the implied copula never',
    FULL,
    () => {
      const rows = tranchelets(ITRAXX, TEXTBOOK).tranchelets;
      const breaches = (method) => rows.filter((row) => row.breaches.includes(method)).length;
      expect(breaches('linear')).toBeGreaterThan(breaches('spline') + 5);
      expect(rows.every(({ spreads: { low, implied, high } }) => low <= implied + 1e-9 && implied <= high + 1e-9)).toBe(
        true,
      );
    },
  );

  test('a tenor in between interpolates the default rate at each quantile, as in exhibit 9', () => {
    const quantiles = defaultRateQuantiles(ITRAXX, {
      ...TEXTBOOK,
      otherTenors: [ITRAXX_10Y],
      tenors: ['5Y', '7Y', '10Y'],
    });
    for (const level of [0.2, 0.5, 0.9, 0.99]) {
      const [five, seven, ten] = quantiles.map(
        ({ defaultRates, cumulative }) => defaultRates[cumulative.findIndex((total) => total >= level)],
      );
      expectNear(seven, 0.6 * five + 0.4 * ten, { abs: 1e-12 });
    }
  });
});

describe('pricing', () => {
  testProperty('every price lies within its bounds', { quick: 2, full: 8 }, (cases) => {
    const strikes = fc.uniqueArray(fc.integer({ min: 0, max: 100 }), { minLength: 4, maxLength: 4 });
    fc.assert(
      fc.property(fc.constantFrom(ITRAXX, CDX, ITRAXX_2025), strikes, (set, drawn) => {
        const { tranches } = price(ladder(...drawn.sort((a, b) => a - b)), { scenarios: 60 }, set);
        for (const { low, parSpread, high } of tranches)
          expect([typeof low, typeof high, low <= parSpread + 1e-9, parSpread <= high + 1e-9]).toEqual([
            'number',
            'number',
            true,
            true,
          ]);
      }),
      cases,
    );
  });

  test('a quoted tranche moves one for one with its own quote, and not with the others', () => {
    expectNear(
      price(ladder(3, 6), { sensitivities: true }).sensitivities.map(({ parSpreads }) => parSpreads[0]),
      [0, 1, 0, 0, 0, 0],
      { abs: 1e-4 },
    );
  });

  test('a bespoke pool reprices its own spread, whether scaled, name by name, or less diversified', () => {
    const whole = (bespoke) => price(ladder(0, 100), { bespoke, scenarios: 50 }).tranches[0].parSpread;
    const names = Array.from({ length: 20 }, (_, i) => ({ name: `N${i}`, spreads: { '5Y': 0.006 } }));
    const pools = [
      { pool: { spread: 0.006 } },
      { pool: { names } },
      { pool: { names }, scaled: true },
      { pool: { names }, diversification: 1.3 },
    ];
    expectNear(pools.map(whole), [0.006, 0.006, 0.006, 0.006], { abs: 1e-8 });
  });

  test("diversification multiplies equation 6's correlation", () => {
    const calibration = calibrate(ITRAXX, TEXTBOOK);
    expectNear(
      correlationOf(targetOf(ITRAXX, TEXTBOOK, calibration, { diversification: 0.7 }).distribution),
      0.7 * correlationOf(calibration),
      { rel: 1e-6 },
    );
  });

  test('a tenor outside the quoted ones is refused', () => {
    expect(() => price(ladder(3, 6), { bespoke: { tenor: '12Y', otherTenors: [ITRAXX_10Y] } })).toThrow(
      /between two quoted tenors/,
    );
  });
});

describe('a view', () => {
  const { board } = fit(ITRAXX);

  test('stays a distribution and keeps its locks, whatever is drawn', () => {
    fc.assert(
      fc.property(fc.nat(99), fc.nat(100), fc.subarray(board.instruments), (scenario, percent, locked) => {
        const { weights, broken } = held(
          board,
          board.market.with(scenario, (percent / 100) ** 3),
          new Set([scenario]),
          locked,
        );
        expect(broken).toEqual([]);
        expect(weights.every((weight) => weight >= 0)).toBe(true);
        expectNear(sum(weights), 1, { abs: 1e-12 });
        const kept = viewPrices(board, weights).filter((_, i) => locked.includes(board.instruments[i]));
        expectNear(
          kept.map(({ view }) => view),
          kept.map(({ market }) => market),
          { abs: 1e-6 },
        );
      }),
      { numRuns: 150 },
    );
  });

  test('says when the locks leave no room', () => {
    const lockedIndex = board.instruments.slice(-1);
    expect(
      [0.001, 0.3].map(
        (probability) => held(board, board.market.with(99, probability), new Set([99]), lockedIndex).isHeldBack,
      ),
    ).toEqual([false, true]);
  });

  test.each(DIALS)('turning the %s leaves the other dials alone', (dial) => {
    const before = dialsOf(board, board.market);
    const wanted = { ...before, [dial]: before[dial] * 1.3 };
    expectNear(Object.values(dialsOf(board, turned(board, board.market, dial, wanted[dial]))), Object.values(wanted), {
      rel: 0.03,
    });
  });

  test('keeps its prices on another grid', () => {
    const finer = fit(ITRAXX, { scenarios: 250 }).board;
    const moved = viewPrices(finer, regrid(board.hazards, board.market, finer.hazards));
    expectNear(
      moved.map(({ view }) => view),
      moved.map(({ market }) => market),
      { rel: 0.02 },
    );
  });
});
