import { describe, expect, test } from 'vitest';
import { countsOfCohorts } from '../../src/events/counts.ts';
import { defaultCorrelations, estimateEvents, EVENT_ESTIMATORS } from '../../src/events/estimate.ts';
import { logLikelihood, periodsOf } from '../../src/events/likelihood.ts';
import { namesMatrix } from '../../src/events/namesMatrix.ts';
import { biasOf, biasTrials, bootstrap, drawJobs, intervalsOf, simulatedCounts } from '../../src/events/resample.ts';
import { simulatedCohorts } from '../../src/events/simulatedEconomy.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { evenGrid, sum, tabulate } from '../../src/math/arrays.ts';
import { normalCdf, normalDensity } from '../../src/math/normal.ts';
import { differences } from '../../src/math/optimise.ts';
import { Random } from '../../src/math/random.ts';
import { mean } from '../../src/math/statistics.ts';
import { expectNear } from '../helpers.ts';
import { FULL } from '../tiers.ts';

const planted = (years, size, probability, correlations, between, seed = 1) =>
  simulatedCounts(
    tabulate(years, String),
    correlations.map((correlation, i) => ({
      name: `G${i}`,
      obligors: Array(years).fill(size),
      probability,
      correlation,
    })),
    between,
    new Random(seed),
  );
const cohortsOf = (group, obligors, defaults) =>
  defaults.map((count, t) => ({ year: 2000 + t, group, obligors: obligors[t], defaults: count }));

test('joint default probabilities are those of equations 2 to 6', () => {
  const cohorts = [...cohortsOf('A', [100, 400], [2, 20]), ...cohortsOf('B', [100, 100], [1, 3])];
  const equal = defaultCorrelations(cohorts, { weights: 'equal' });
  expectNear(equal.jointProbabilities[0], [(0.02 ** 2 + 0.05 ** 2) / 2, (0.02 * 0.01 + 0.05 * 0.03) / 2], {
    abs: 1e-15,
  });
  expectNear(equal.groups[0].eventCorrelation, (0.00145 - 0.035 ** 2) / (0.035 * 0.965), { abs: 1e-14 });
  const bySize = defaultCorrelations(cohorts, { withoutReplacement: true });
  expectNear(bySize.jointProbabilities[0], [(0.2 * 2) / 9900 + (0.8 * 380) / 159_600, (0.0002 + 2 * 0.0015) / 3], {
    abs: 1e-15,
  });
  expectNear(bySize.groups[0].probability, 22 / 500, { abs: 1e-15 });
});

test.each(EVENT_ESTIMATORS)('the %s estimator recovers planted correlations', FULL, (estimator) => {
  const found = estimateEvents(planted(5000, 3000, 0.05, [0.12, 0.2, 0.25], 0.08), { estimator });
  expect(found.converged).toBe(true);
  expectNear(
    [...found.groups.map((group) => group.assetCorrelation), found.interCorrelation],
    [0.12, 0.2, 0.25, 0.08],
    { abs: 0.025 },
  );
  expectNear(
    found.groups.map((group) => group.probability),
    [0.05, 0.05, 0.05],
    { abs: 0.004 },
  );
});

test(
  "the asymptotic estimator is too low in small cohorts and the binomial is not, as in the paper's section 2.3",
  FULL,
  () => {
    const meanFound = (size, estimator) =>
      mean(
        tabulate(
          12,
          (seed) => estimateEvents(planted(150, size, 0.02, [0.25], 0, seed), { estimator }).intraCorrelation,
        ),
      );
    expect(meanFound(50, 'asymptotic')).toBeLessThan(0.22);
    expectNear([meanFound(50, 'binomial'), meanFound(2000, 'asymptotic')], [0.25, 0.25], { abs: 0.025 });
  },
);

describe('the likelihoods', () => {
  const point = [0.1, -2, -2.2, 0.05, 0.4];

  function bruteForce({ groups }, [common, ...rest]) {
    const nodes = evenGrid(-7, 7, 1401);
    const integral = (f) => sum(nodes.map((x) => 0.01 * normalDensity(x) * f(x)));
    return sum(
      groups[0].obligors.map((_, t) => {
        const cells = groups.map(({ obligors, events }, g) => {
          const [n, d, variance] = [obligors[t], events[t], rest[2 + g]];
          const logChoose = sum(tabulate(d, (i) => Math.log((n - i) / (i + 1))));
          const binomial = (x) => Math.exp(logChoose + d * Math.log(normalCdf(x)) + (n - d) * Math.log(normalCdf(-x)));
          const noise = Math.sqrt((1 - common) / (1 + variance));
          return (f) =>
            integral((own) => binomial((rest[g] - Math.sqrt(common) * f) / noise - Math.sqrt(variance) * own));
        });
        return Math.log(sum(evenGrid(-7, 7, 141).map((f) => 0.1 * normalDensity(f) * cells[0](f) * cells[1](f))));
      }),
    );
  }

  test.each([10, 300, 10_000])('the binomial one matches brute force for cohorts of %d', (size) => {
    const counts = planted(4, size, 0.02, [0.15, 0.35], 0.1);
    counts.groups[1].events[0] = 0;
    expectNear(logLikelihood(periodsOf(counts.groups, 'binomial'), point).value, bruteForce(counts, point), {
      abs: 1e-5,
    });
  });

  test.each(['binomial', 'asymptotic'])('the gradient of the %s one matches differences', (likelihood) => {
    const periods = periodsOf(planted(20, 80, 0.02, [0.15, 0.35], 0.1).groups, likelihood);
    const numeric = differences((x) => [logLikelihood(periods, x).value], point, {}, 1e-3).flat();
    expectNear(logLikelihood(periods, point).gradient, numeric, { abs: 0.01, rel: 1e-3 });
  });

  test.each([10, 10_000])('converge on 13 groups of %d, and fit no better with known thresholds', FULL, (obligors) => {
    const counts = countsOfCohorts(simulatedCohorts({ obligors }));
    for (const estimator of ['binomial', 'asymptotic']) {
      const [free, known] = [false, true].map((knownThresholds) =>
        estimateEvents(counts, { estimator, knownThresholds }),
      );
      expect([free.converged, known.converged]).toEqual([true, true]);
      expect(free.logLikelihood).toBeGreaterThan(known.logLikelihood);
    }
  });
});

describe('awkward counts', () => {
  const sizes = Array(6).fill(100);
  const cohorts = [
    ...cohortsOf('Clustered', sizes, [0, 9, 1, 0, 12, 2]),
    ...cohortsOf('Safe', sizes, Array(6).fill(0)),
    ...cohortsOf('Even', sizes, Array(6).fill(3)),
  ];

  test.each(EVENT_ESTIMATORS)(
    'under %s a group without events is not identified, and the others still are',
    (estimator) => {
      const { groups, remarks } = defaultCorrelations(cohorts, { estimator });
      expect(groups[1]).toMatchObject({
        status: 'not-identified',
        assetCorrelation: null,
        eventCorrelation: null,
        probability: 0,
      });
      expect(groups[0].assetCorrelation).toBeGreaterThan(0.1);
      expect(textsOf(remarks)[0]).toMatch(/Safe \(no events\)/);
    },
  );

  test('a group with even counts lies on its bound', () => {
    expect(defaultCorrelations(cohorts, { estimator: 'binomial' }).groups[2]).toMatchObject({
      status: 'on-bound',
      assetCorrelation: 0,
    });
  });

  test('counts that cannot be are refused by group and year', () => {
    expect(() => defaultCorrelations(cohortsOf('A', [5], [6]))).toThrow('A in 2000: 6 defaults among 5 obligors');
    expect(() => defaultCorrelations([...cohorts, cohorts[1]])).toThrow('Clustered in 2001 comes twice');
  });

  test('a matrix over names follows their sectors, and fills what is not identified with the mean', () => {
    const found = defaultCorrelations(cohorts);
    const { rows } = namesMatrix(
      found,
      ['Clustered', 'Safe', 'Clustered', 'Safe'].map((sector) => ({ sector })),
    );
    expect([rows[0][2], rows[1][3], rows[0][1]]).toEqual([
      found.groups[0].assetCorrelation,
      found.intraCorrelation,
      found.interCorrelation,
    ]);
  });
});

test('bootstrap intervals cover the truth about nine times in ten on long histories', FULL, () => {
  const covered = tabulate(60, (seed) => {
    const counts = planted(150, 500, 0.1, [0.1], 0, seed);
    const options = { withoutReplacement: true };
    const [{ low, high }] = intervalsOf(
      estimateEvents(counts, options),
      drawJobs(counts, options, 100).flatMap(bootstrap),
    );
    return Number(low < 0.1 && 0.1 < high);
  });
  expectNear(mean(covered), 0.9, { abs: 0.1 });
});

test('the bias study finds little in a large sample', () => {
  const rows = biasOf(drawJobs(planted(100, 2000, 0.1, [0.1], 0), {}, 20).flatMap(biasTrials));
  expect(rows).toHaveLength(12);
  for (const { within } of rows) expectNear(within.mean, within.planted, { rel: 0.2 });
});

test('self-pairing finds correlation in independent defaults, and the estimate beside it does not', () => {
  const counts = planted(3000, 100, 0.02, [0, 0], 0);
  const [usual, without] = [false, true].map((withoutReplacement) => estimateEvents(counts, { withoutReplacement }));
  expect(usual.intraCorrelation).toBeGreaterThan(0.05);
  expect(textsOf(usual.remarks).join()).toMatch(/with replacement/);
  expectNear(usual.withoutSelfPairing.intraCorrelation, 0, { abs: 0.01 });
  expect(usual.withoutSelfPairing.groups).toEqual(without.groups.map((group) => group.assetCorrelation));
  expect(textsOf(without.remarks)).toEqual([]);
});
