import { describe, expect, test } from 'vitest';
import { priceTranches, simulateCdoSquared, simulateTranches } from '../../src/index.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { sum, tabulate } from '../../src/math/arrays.ts';
import { fitFactors, nearestCorrelation, outerProducts, withUnitDiagonal } from '../../src/math/correlationMatrix.ts';
import { gaussianCdoSquared, prepareCdoSquared } from '../../src/simulation/cdoSquared.ts';
import { estimatesOf, pricesOf } from '../../src/simulation/estimate.ts';
import { matchedCorrelations, MATCHING_CORRELATIONS } from '../../src/simulation/matching.ts';
import { SAMPLINGS } from '../../src/simulation/plan.ts';
import { prepareSimulation } from '../../src/simulation/prepare.ts';
import { PRESET_PARENTS, PRESET_SIZE, PRESETS } from '../../src/simulation/presets.ts';
import { runBatch } from '../../src/simulation/tally.ts';
import { PAPER_SMOOTHING } from '../../src/studies/hullWhite.ts';
import { impliedBoard } from '../../src/tranches/implied/report.ts';
import { viewPrices } from '../../src/tranches/implied/viewPrices.ts';
import { SAMPLE, tranchelab } from '../cli/run.ts';
import { expectNear, ITRAXX, ladder, readText, TEXTBOOK, unequalNames } from '../helpers.ts';
import { executable } from '../cli/built.ts';
import { FULL, testEach } from '../tiers.ts';

const BASE = {
  ...TEXTBOOK,
  tenor: '5Y',
  indexSpread: 0.008,
  tranches: ladder(0, 3, 7, 15, 30, 100),
  structure: { correlation: 0.3 },
};
const MIXED = {
  names: unequalNames(40, (i) => ({ notional: 1 + (i % 2), recovery: [0.25, 0.4, 0.55][i % 3], defaulted: i === 7 })),
};
const matrixOf = (size, entry) => ({
  names: tabulate(size, (i) => `N${i}`),
  rows: withUnitDiagonal(tabulate(size, (i) => tabulate(size, (j) => entry(i, j)))),
});
const pricesAt = (plan, count) => pricesOf(plan, runBatch(plan, { first: 0, count }));

function expectWithinError(prices, exact) {
  prices.forEach(({ parSpread, standardError }, i) => expectNear(parSpread, exact[i], { abs: 3.5 * standardError }));
}

describe('simulation agrees with the recursion within its error', () => {
  test.each([
    ['equal names', {}],
    ['mixed and seasoned names under market conventions', { pool: MIXED, conventions: 'market', date: '2008-01-11' }],
    ['plain sampling', { sampling: 'plain' }],
    ['antithetic sampling', { sampling: 'antithetic' }],
    ['Student-t factors', { degrees: { factor: 4, own: 4 }, pool: MIXED }],
    ['a Student-t market alone', { degrees: { factor: 3, own: Infinity } }],
  ])('on %s', (_, change) => {
    const { plan, exact } = prepareSimulation({ ...BASE, ...change });
    expectWithinError(pricesAt(plan, 1000), exact);
  });

  test('on the implied copula', FULL, () => {
    const implied = { quotes: ITRAXX, calibration: TEXTBOOK };
    const { plan, exact } = prepareSimulation({ ...BASE, structure: undefined, implied });
    expectWithinError(pricesAt(plan, 1000), exact);
  });

  test.each([undefined, 1])('on a full matrix of equal correlations, with %s factors', (factors) => {
    const { plan } = prepareSimulation({
      ...BASE,
      pool: MIXED,
      structure: { matrix: matrixOf(40, () => 0.3), factors },
    });
    expectWithinError(pricesAt(plan, 1000), prepareSimulation({ ...BASE, pool: MIXED }).exact);
  });

  test('under a view', () => {
    const { board } = impliedBoard(ITRAXX, TEXTBOOK);
    const weights = board.market.map((weight) => 0.9 * weight + 0.001);
    const { plan } = prepareSimulation({
      tranches: ladder(3, 6, 9),
      implied: { quotes: ITRAXX, calibration: TEXTBOOK, view: { hazards: board.hazards, weights } },
    });
    expectWithinError(
      pricesAt(plan, 200),
      viewPrices(board, weights)
        .slice(1)
        .map(({ view }) => view),
    );
  });

  test('for the whole pool under Student-t sectors, whose thresholds keep every default probability', () => {
    const { plan } = prepareSimulation({
      ...BASE,
      tranches: ladder(0, 100),
      degrees: { factor: 4, own: 5 },
      structure: { sectors: { within: 0.5, between: 0.2 } },
    });
    expectWithinError(pricesAt(plan, 4000), [0.008]);
  });
});

test.each(SAMPLINGS)(
  'with %s sampling, the intervals cover the exact price about 95 times in 100',
  FULL,
  (sampling) => {
    const { plan, exact } = prepareSimulation({
      ...BASE,
      pool: { count: 40 },
      tranches: ladder(0, 5, 10, 20),
      sampling,
    });
    const covered = tabulate(500, (seed) =>
      pricesAt({ ...plan, seed }, 64).map(({ parSpread, standardError }, i) =>
        Number(Math.abs(parSpread - exact[i]) < 1.96 * standardError),
      ),
    );
    expectNear(
      exact.map((_, i) => sum(covered.map((hits) => hits[i])) / 500),
      [0.95, 0.95, 0.95],
      { abs: 0.03 },
    );
  },
);

test('both kernels give the same prices from the same seed', () => {
  const request = { ...BASE, pool: MIXED, structure: { matrix: matrixOf(40, (i, j) => 0.6 * 0.9 ** Math.abs(i - j)) } };
  const [simd, plain] = ['simd', 'plain'].map((kernel) =>
    pricesAt(prepareSimulation({ ...request, kernel }).plan, 200).map(({ parSpread }) => parSpread),
  );
  expectNear(simd, plain, { rel: 1e-4 });
});

test('a seed gives one result on any number of workers, when stopping at a target error too', FULL, () => {
  const words =
    'simulate --spread 60 --tenor 5Y --conventions textbook --tranches 3-7,15-30 --correlation 40 --between 20 --paths 1000000 --target-error 1 --seed 7 --json';
  const [one, two, three] = [1, 2, 3].map((workers) => executable(`${words} --workers ${workers}`).json());
  expect([two, three]).toEqual([one, one]);
  expect([one.paths < 1e6, one.tranches[0].standardError <= 1e-4]).toEqual([true, true]);
});

test("value at risk and expected shortfall are the recursion's", () => {
  const { plan } = prepareSimulation(BASE);
  const { valueAtRisk, expectedShortfall, expectedShortfallError } = estimatesOf(
    plan,
    runBatch(plan, { first: 0, count: 2000 }),
  ).tail[1];
  const lossAbove = (attach) =>
    (1 - attach) *
    priceTranches({ ...BASE, correlation: 0.3, tranches: [{ attach, detach: 1 }] }).tranches[0].expectedLoss;
  expectNear(expectedShortfall, valueAtRisk + lossAbove(valueAtRisk) / 0.01, { abs: 3.5 * expectedShortfallError });
  expect((lossAbove(valueAtRisk) - lossAbove(valueAtRisk + 0.0048)) / 0.0048).toBeLessThan(0.0101);
  expect((lossAbove(valueAtRisk - 0.0048) - lossAbove(valueAtRisk)) / 0.0048).toBeGreaterThan(0.0099);
});

test('a tranche that no path reaches is not passed off as certain', async () => {
  const { tranches, remarks } = await simulateTranches({ ...BASE, structure: { correlation: 0 }, paths: 2000 });
  expect([tranches[4].isReliable, remarks.at(-1).text]).toEqual([false, expect.stringMatching(/reached .*30–100%/)]);
});

describe('matrices', () => {
  test("the nearest correlation matrix is Higham's (2002)", () => {
    const { matrix, converged } = nearestCorrelation([
      [1, 1, 0],
      [1, 1, 1],
      [0, 1, 1],
    ]);
    expect(converged).toBe(true);
    expectNear(matrix[0], [1, 0.7607, 0.1573], { abs: 1e-4 });
  });

  test('planted factors are recovered', () => {
    const planted = tabulate(30, (i) => [0.4 + i / 100, 0.4 * Math.sin(i), 0.3 * Math.cos(2 * i)]);
    expect(fitFactors(withUnitDiagonal(outerProducts(planted)), 3)).toMatchObject({
      converged: true,
      largestChange: expect.closeTo(0, 4),
    });
  });

  test('an indefinite matrix is repaired, a singular one used as it is, and a missing name refused', () => {
    const prepare = (entry, size = 6) =>
      prepareSimulation({ ...BASE, pool: { names: unequalNames(6) }, structure: { matrix: matrixOf(size, entry) } });
    expect(textsOf(prepare(() => -0.5).remarks).at(-1)).toMatch(
      /indefinite, with an eigenvalue of -1.50.*at most 30.00/,
    );
    const singular = prepare((i, j) => (i % 2 === j % 2 ? 1 : 0.4));
    expect(textsOf(singular.remarks).at(-1)).toMatch(/singular, with rank 2/);
    expectNear(singular.matrix.rows[0], [1, 0.4, 1, 0.4, 1, 0.4], { abs: 1e-9 });
    expect(() => prepare(() => 0.2, 5)).toThrow(/lacks N5/);
  });
});

describe('CDO-squared', () => {
  const deal = ({ overlap, childTranches }) => ({
    quotes: ITRAXX,
    calibration: TEXTBOOK,
    children: { ...PRESET_SIZE, overlap },
    childTranches,
    tranches: PRESET_PARENTS,
  });

  testEach(Object.values(PRESETS))("$title is within 18% or 2 bp of Hull and White's", async (preset) => {
    const { tranches } = await simulateCdoSquared({ ...deal(preset), paths: 10_000 });
    expectNear(
      tranches.map(({ parSpread }) => parSpread * 1e4),
      preset.published,
      { rel: 0.18, abs: 2 },
    );
  });

  test.each(Object.values(PRESETS))(
    "$title is within 10% or 2 bp under the paper's smoothing",
    FULL,
    async (preset) => {
      const calibration = { ...TEXTBOOK, ...PAPER_SMOOTHING };
      const { tranches } = await simulateCdoSquared({ ...deal(preset), calibration, paths: 10_000 });
      expectNear(
        tranches.map(({ parSpread }) => parSpread * 1e4),
        preset.published,
        { rel: 0.1, abs: 2 },
      );
    },
  );

  test('children from a file that are all one pool give that pool’s tranche', async () => {
    const { data } = await readText(
      `child,name,attach,detach\n${['A', 'B'].flatMap((child) => tabulate(125, (i) => `${child},N${i},3,6`)).join('\n')}`,
    );
    const { tranches } = await simulateCdoSquared({
      quotes: ITRAXX,
      calibration: TEXTBOOK,
      children: data.children,
      tranches: ladder(0, 100),
      paths: 20_000,
    });
    expectWithinError(tranches, [0.0081]);
  });

  test("the matching Gaussian correlations are exhibit 11's, within two points", FULL, () => {
    const request = deal(PRESETS.base);
    const { plan, meanOverlap } = prepareCdoSquared(request);
    const matched = matchedCorrelations(
      pricesAt(plan, 160),
      MATCHING_CORRELATIONS.map((correlation) => gaussianCdoSquared({ ...request, plan, correlation })),
    );
    expectNear(meanOverlap, 0.23, { abs: 0.003 });
    expectNear(
      matched.slice(1).map(({ correlation }) => correlation),
      [0.019, 0.024, 0.028, 0.035, 0.043, 0.052, 0.062, 0.076, 0.094],
      { abs: 0.02 },
    );
  });

  test('the command refuses child tranches that do not match the children', async () => {
    expect(await tranchelab(`cdo2 ${SAMPLE} --only CDX --child-tranches 3-6,6-9`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/10 children and 2 child tranches/),
    });
  });
});
