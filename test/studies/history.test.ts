import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { textOf } from '../../src/tables/columns.ts';
import { regressionColumns } from '../../src/tables/historyResults.ts';
import { datasetReport } from '../../src/tables/layouts.ts';
import { toDelimited } from '../../src/tables/report.ts';
import { fitPolynomial } from '../../src/math/regression.ts';
import { correlation, moments } from '../../src/math/statistics.ts';
import { baseHistory, failedDays } from '../../src/studies/history.ts';
import { historySeries } from '../../src/studies/historySeries.ts';
import { bidOfferWidths, quoteRegressions, quoteStatistics } from '../../src/studies/historyStatistics.ts';
import { rollsOf, tracksOf } from '../../src/studies/tracks.ts';
import { impliedSkew } from '../../src/tranches/skew.ts';
import { SAMPLE, tranchelab } from '../cli/run.ts';
import { CDX, expectNear, ITRAXX, TEXTBOOK, unequalNames, withQuote } from '../helpers.ts';

const day = (n) => `2006-01-${String(n + 1).padStart(2, '0')}`;
const seriesFrom = (sets) => historySeries(tracksOf(sets), []);

// Anscombe (1973), the first and second sets.
const X = [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5];
const Y = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68];
const CURVED = [9.14, 8.14, 8.74, 8.77, 9.26, 8.1, 6.13, 3.1, 9.13, 7.26, 4.74];

describe('statistics', () => {
  test("a coin that lands 1 one time in four has Bernoulli's moments, whatever is missing", () => {
    const { count, mean, deviation, skewness, kurtosis } = moments([0, NaN, 0, 1, 0]);
    expectNear([count, mean, deviation, skewness, kurtosis], [4, 0.25, 0.5, 2 / Math.sqrt(3), 7 / 3], { abs: 1e-14 });
  });

  test('a constant series has no skewness and no correlation', () => {
    expect(moments([0.1, 0.1, 0.1])).toMatchObject({ deviation: 0, skewness: NaN });
    expect(correlation([0.1, 0.1, 0.1], [1, 2, 4])).toBeNaN();
  });

  test("Anscombe's line is recovered, and a point with one side missing is skipped", () => {
    const [x, y] = [
      [...X, NaN, 3],
      [...Y, 50, NaN],
    ];
    const { count, coefficients, rSquared, residuals } = fitPolynomial(x, y, 1);
    expect(count).toBe(11);
    expectNear(
      [...coefficients.flatMap(({ estimate, standardError }) => [estimate, standardError]), rSquared],
      [3.0001, 1.1247, 0.5001, 0.1179, 0.6665],
      { abs: 5e-5 },
    );
    expectNear(correlation(x, y), 0.8164, { abs: 5e-5 });
    expect(residuals.slice(-2)).toEqual([NaN, NaN]);
  });

  test('a quadratic fit agrees with the normal equations solved by cofactors', () => {
    const moment = (power, weights = X.map(() => 1)) => X.reduce((total, x, i) => total + weights[i] * x ** power, 0);
    const cofactor = (i, j) => {
      const at = (row, column) => moment(((i + row) % 3) + ((j + column) % 3));
      return at(1, 1) * at(2, 2) - at(1, 2) * at(2, 1);
    };
    const over = (term) => term(0) + term(1) + term(2);
    const determinant = over((j) => moment(j) * cofactor(0, j));
    const betas = [0, 1, 2].map((i) => over((j) => cofactor(i, j) * moment(j, CURVED)) / determinant);
    const variance = X.reduce((total, x, i) => total + (CURVED[i] - over((j) => betas[j] * x ** j)) ** 2, 0) / 8;
    expectNear(
      fitPolynomial(X, CURVED, 2).coefficients.flatMap(({ estimate, standardError }) => [estimate, standardError]),
      betas.flatMap((beta, i) => [beta, Math.sqrt((variance * cofactor(i, i)) / determinant)]),
      { rel: 1e-8 },
    );
  });

  test('there is no fit without a spare point, or without enough different spreads', () => {
    expect(fitPolynomial([1, 2], [1, 3], 1)).toBeUndefined();
    expect(fitPolynomial([1, 1, 2, 2, 2], [1, 2, 3, 4, 5], 2)).toBeUndefined();
  });
});

describe('base correlations by date', () => {
  test.each(['par', 'loss'])('they are those of the skew, by the %s method', (method) => {
    const options = { ...TEXTBOOK, method, pool: { names: unequalNames(20) } };
    const [{ bases }] = baseHistory([{ set: CDX, options }]);
    expect(bases).toEqual(impliedSkew(CDX, options).tranches.map(({ detach, base }) => ({ detach, base })));
  });

  test('a date that fails is listed, and the dates after it are solved', () => {
    const sets = [{ ...ITRAXX, indexSpread: undefined }, withQuote(ITRAXX, 3, { spread: 0.3 }), ITRAXX];
    const days = baseHistory(sets.map((set, i) => ({ set: { ...set, date: day(i) }, options: TEXTBOOK })));
    expect(days.map(({ bases }) => bases.filter(({ base }) => base !== null).length)).toEqual([0, 3, 5]);
    expect(failedDays(days)).toMatchObject([
      { date: day(0), error: expect.stringMatching(/spread/) },
      { date: day(1), gap: expect.stringMatching(/^9–12%: No base correlation/) },
    ]);
  });
});

describe('rolls', () => {
  test('series form one history, in which the newest of a date stands', () => {
    const labelled = [8, 8, 9, 9].map((series, i) => ({ ...ITRAXX, index: `iTraxx S${series}`, date: day(i) }));
    const tracks = tracksOf([{ ...labelled[0], date: day(3) }, ...labelled]);
    expect(Object.fromEntries(tracks.map(({ index, sets }) => [index, sets.length]))).toEqual({
      iTraxx: 4,
      'iTraxx S8 off the run': 1,
    });
    expect(tracks.flatMap(rollsOf)).toMatchObject([{ date: day(2), label: 'iTraxx S9' }]);
  });

  test('without a series, the maturity tells a roll, and without that the calendar does', () => {
    const dates = ['2006-03-17', '2006-03-20', '2006-03-21'];
    const rolls = (changeOf) =>
      rollsOf(tracksOf(dates.map((date, i) => ({ ...ITRAXX, date, ...changeOf(i) })))[0]).map(({ date }) => date);
    expect(rolls(() => ({}))).toEqual([dates[1]]);
    expect(rolls((i) => ({ maturity: i < 2 ? '2010-12-20' : '2011-06-20' }))).toEqual([dates[2]]);
    expect(rolls(() => ({ index: 'iTraxx S4' }))).toEqual([]);
  });
});

describe('statistics of a history', () => {
  const anscombe = X.map((x, i) => ({
    ...withQuote(withQuote(ITRAXX, 0, { upfront: Y[i] / 100 }), 1, { spread: Y[i] / 1e4 }),
    date: day(i),
    indexSpread: x / 1e4,
  }));

  test("coefficients are shown in the quote's unit per bp of index spread", () => {
    const { fits, residualCorrelations } = quoteRegressions(seriesFrom(anscombe), 1);
    const cells = (fit) => regressionColumns(1).map((column) => textOf(column, fit));
    const numbers = ['11', '3.00', '1.12', '2.7', '0.500', '0.118', '4.2', '0.667', ''];
    expect(cells(fits[0])).toEqual(['iTraxx 5Y 0–3%', '%', ...numbers]);
    expect(cells(fits[1])).toEqual(['iTraxx 5Y 3–6%', 'bp', ...numbers]);
    expectNear(residualCorrelations.values[0][1], 1, { abs: 1e-12 });
    expect(residualCorrelations.names).toEqual(['iTraxx 5Y 0–3%', 'iTraxx 5Y 3–6%']);
  });

  test('two indices are correlated over the dates that they share', () => {
    const other = anscombe.slice(3).map(({ date }, i) => ({ ...withQuote(CDX, 0, { upfront: X[i + 3] / 100 }), date }));
    const { names, values } = quoteStatistics(seriesFrom([...anscombe, ...other])).correlations;
    expectNear(values[0][names.indexOf('CDX 5Y 0–3%')], correlation(X.slice(3), Y.slice(3)), { abs: 1e-12 });
  });

  test('an upfront that has not been restated is never averaged with its tranche’s spreads', () => {
    const later = { ...withQuote(ITRAXX, 1, { upfront: 0.05, spread: 0.05 }), date: day(0) };
    const rows = quoteStatistics(seriesFrom([ITRAXX, later])).moments.filter(({ name }) => name.startsWith('3–6'));
    expect(rows).toMatchObject([
      { name: '3–6% spread', count: 1, mean: 0.0081 },
      { name: '3–6% upfront + 500 bp', count: 1, mean: 0.05 },
    ]);
  });

  test('bid-offer widths are averaged over the first and the last ten dates', () => {
    const sets = Array.from({ length: 30 }, (_, i) => ({
      ...withQuote(ITRAXX, 1, { bid: 0.008, offer: 0.008 + (30 - i) / 1e4 }),
      date: day(i),
    }));
    const widths = bidOfferWidths(seriesFrom(sets));
    expectNear(
      widths.flatMap(({ first, mean, last }) => [first, mean, last]),
      [25.5e-4, 15.5e-4, 5.5e-4],
      { abs: 1e-15 },
    );
  });
});

describe('the history command', () => {
  const folder = mkdtempSync(join(tmpdir(), 'tranchelab-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const file = (name, data) => {
    writeFileSync(join(folder, name), toDelimited(datasetReport(data)));
    return join(folder, name);
  };

  test('each date is priced on the pool and curve whose names carry the latest date not after it', async () => {
    const sets = [0, 1, 2].map((n) => ({ ...ITRAXX, date: day(n) }));
    const curveAt = (rate) => ({ quotes: ['1Y', '10Y'].map((tenor) => ({ tenor, rate, type: 'zero' })) });
    const [curves, pools] = [[0.02, 0.06].map(curveAt), [40, 60].map((count) => unequalNames(count))];
    const flags = [0, 1].flatMap((i) => [
      `--curve ${file(`rates-${day(i)}.csv`, { kind: 'rates', curve: curves[i] })}`,
      `--pool itraxx=${file(`pool-${day(2 * i)}.csv`, { kind: 'pool', names: pools[i] })}`,
    ]);
    const { days } = (
      await tranchelab(`history ${file('quotes.csv', { kind: 'quotes', sets })} ${flags.join(' ')} --json`)
    ).json();
    const equity = (set, i) =>
      baseHistory([{ set, options: { rates: curves[Math.min(i, 1)], pool: { names: pools[i >> 1] } } }])[0].bases[0]
        .base;
    expectNear(
      days.map(({ bases }) => bases[0].base),
      sets.map(equity),
      { abs: 1e-9 },
    );
  });

  test('among several indices, a pool goes to the one most like it, and says so', async () => {
    const names = unequalNames(125).map((name) => ({ ...name, spreads: { '5Y': 0.0051 } }));
    const { notes } = (
      await tranchelab(`history ${SAMPLE} --pool ${file('members.csv', { kind: 'pool', names })} --json`)
    ).json();
    expect(notes.join(' ')).toMatch(/taken as the pool of CDX IG.*--pool INDEX=FILE/);
    expect(notes.join(' ')).toMatch(/equal names for 2 quote sets, \S+members.csv for 1 quote set/);
  });
});
