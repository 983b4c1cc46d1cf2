import { describe, expect, test } from 'vitest';
import { checkQuoteSet } from '../../src/market/quotes.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { tabulate } from '../../src/math/arrays.ts';
import { Random } from '../../src/math/random.ts';
import { correlation, mean } from '../../src/math/statistics.ts';
import { fitAllArma } from '../../src/series/arma.ts';
import { bestArma } from '../../src/series/armaChoice.ts';
import { crossSections, meanPairwiseCorrelation } from '../../src/series/crossSection.ts';
import { fitDeco } from '../../src/series/deco.ts';
import { diagnosticsOf, ljungBox } from '../../src/series/diagnostics.ts';
import { forecastRemarks, panelDynamics } from '../../src/series/dynamics.ts';
import { fitGarch } from '../../src/series/garch.ts';
import { intensityOf } from '../../src/series/intensity.ts';
import { SIMULATED_SERIES, simulatedPanels, simulatedQuotes } from '../../src/studies/simulatedMarket.ts';
import { impliedSkew } from '../../src/tranches/skew.ts';
import { expectNear, TEXTBOOK } from '../helpers.ts';
import { FULL } from '../tiers.ts';

function simulated(count, { intercept = 0, ar = 0, ma = 0, omega = 1, alpha = 0, beta = 0 }) {
  const random = new Random(7);
  let [value, shock, variance] = [0, 0, omega / (1 - alpha - beta)];
  return Float64Array.from({ length: count }, () => {
    variance = omega + alpha * shock * shock + beta * variance;
    const carried = intercept + ar * value + ma * shock;
    shock = Math.sqrt(variance) * random.normal();
    return (value = carried + shock);
  });
}

describe('ARMA', () => {
  const fits = fitAllArma(simulated(8000, { intercept: 0.2, ar: 0.6, ma: 0.3 }));
  const planted = fits.find(({ ar, ma, intercept }) => ar.length === 1 && ma.length === 1 && intercept !== undefined);

  test('recovers planted coefficients, and the search finds nothing much better', () => {
    expectNear([planted.intercept, ...planted.ar, ...planted.ma], [0.2, 0.6, 0.3], { abs: 0.035 });
    expect(fits).toHaveLength(50);
    expect(planted.aicc - bestArma(fits).aicc).toBeLessThan(6);
  });

  test('roots that nearly cancel are kept only when they gain more than chance gives', () => {
    const random = new Random(3);
    const noise = tabulate(12, () => fitAllArma(Float64Array.from({ length: 300 }, () => random.normal())));
    const isMixed = ({ ar, ma }) => ar.length > 0 && ma.length > 0;
    const byAicc = noise.map((all) => all.reduce((best, model) => (model.aicc < best.aicc ? model : best)));
    expect(byAicc.filter(isMixed).length).toBeGreaterThan(4);
    expect(noise.map(bestArma).filter(isMixed).length).toBeLessThan(2);

    const slow = bestArma(fitAllArma(simulated(8000, { ar: 0.97, ma: -0.85 })));
    expectNear([slow.ar[0], slow.ma[0]], [0.97, -0.85], { abs: 0.03 });
  });

  test('a larger model never fits worse than one nested in it', () => {
    for (const large of fits.slice(25))
      for (const small of fits.filter(({ ar, ma }) => ar.length <= large.ar.length && ma.length <= large.ma.length))
        expect(large.logLikelihood).toBeGreaterThanOrEqual(small.logLikelihood - 1e-9);
  });
});

test('a forecast from alpha + beta above 1 carries a warning', () => {
  expect(textsOf(forecastRemarks({ alpha: 0.05, beta: 0.96 }, 63))).toEqual([
    expect.stringMatching(/1\.0100.*no long-run/),
  ]);
  expect(forecastRemarks({ alpha: 0.05, beta: 0.94 }, 63)).toEqual([]);
  expect(forecastRemarks({ alpha: 0.05, beta: 0.96 }, 0)).toEqual([]);
});

describe('GARCH', () => {
  const series = simulated(20_000, { intercept: 0.1, omega: 0.05, alpha: 0.1, beta: 0.85 });
  const fit = fitGarch(series);

  test('recovers planted parameters', () => {
    expect(fit.converged).toBe(true);
    expectNear([fit.mean, fit.omega, fit.alpha, fit.beta], [0.1, 0.05, 0.1, 0.85], { abs: 0.02 });
  });

  test.each([1e-6, 1e4])('does not depend on a scale of %d', (scale) => {
    const { mean, omega, alpha, beta } = fitGarch(series.map((value) => value * scale));
    expectNear([mean / scale, omega / scale ** 2, alpha, beta], [fit.mean, fit.omega, fit.alpha, fit.beta], {
      rel: 1e-6,
    });
  });

  test('finds what 20 starts find on short ARCH series, where the usual start alone does not', () => {
    const starts = [0.01, 0.1, 0.3, 0.6].flatMap((alpha) => [0, 0.3, 0.6, 0.9, 0.99].map((beta) => [alpha, beta]));
    const arch = simulated(4500, { alpha: 0.2 });
    const gaps = tabulate(30, (i) => {
      const part = arch.subarray(150 * i, 150 * (i + 1));
      const best = fitGarch(part, { starts }).logLikelihood;
      return [fitGarch(part), fitGarch(part, { starts: [[0.08, 0.88]] })].map((fit) => best - fit.logLikelihood);
    });
    expect(Math.max(...gaps.map(([ours]) => ours))).toBeLessThan(0.05);
    expect(Math.max(...gaps.map(([, alone]) => alone))).toBeGreaterThan(0.05);
  });

  test('refuses a constant or a short series', () => {
    expect(() => fitGarch(Array(50).fill(2))).toThrow(/constant/);
    expect(() => fitGarch([1, 2, 3])).toThrow(/at least 30/);
  });
});

test('the Ljung-Box test gives 5% at the tabulated 31.41, and sees volatility clusters only in absolute values', () => {
  expectNear(ljungBox([Math.sqrt((31.41 * 999) / (1000 * 1002)), ...Array(19).fill(0)], 1000), 0.05, { abs: 1e-4 });
  const { ljungBox: plain, ljungBoxAbsolute } = diagnosticsOf(simulated(3000, { omega: 0.05, alpha: 0.06, beta: 0.9 }));
  expect(plain).toBeGreaterThan(0.01);
  expect(ljungBoxAbsolute).toBeLessThan(1e-6);
});

test('an intensity is close to the spread over the loss', () => {
  expectNear([0.001, 0.01, 0.1].map(intensityOf(TEXTBOOK)), [0.001 / 0.6, 0.01 / 0.6, 0.1 / 0.6], { rel: 0.006 });
});

describe('DECO', () => {
  const [names, truth] = [30, { omega: 0.01, alpha: 0.06, beta: 0.91 }];
  const random = new Random(3);
  let rho = 0.25;
  const days = tabulate(15_000, () => {
    const factor = random.normal();
    const shocks = tabulate(names, () =>
      Float64Array.of(Math.sqrt(rho) * factor + Math.sqrt(1 - rho) * random.normal()),
    );
    const [day] = crossSections(shocks);
    rho = truth.omega + (truth.alpha * (day.squaredSum / day.squares - 1)) / (names - 1) + truth.beta * rho;
    return day;
  });

  test.each(['gaussian', 'robust'])(
    'the %s likelihood recovers planted parameters within three errors',
    (likelihood) => {
      const fit = fitDeco(days, 0.25, { likelihood });
      expect(fit.converged).toBe(true);
      for (const part of ['omega', 'alpha', 'beta']) {
        expect(fit.standardErrors[part]).toBeLessThan(0.02);
        expectNear(fit[part], truth[part], { abs: 3 * fit.standardErrors[part] });
      }
    },
  );

  test("the robust likelihood ignores each day's scale", () => {
    const scaled = days.map((day, t) => ({
      names,
      squaredSum: day.squaredSum * (1 + (t % 7)),
      squares: day.squares * (1 + (t % 7)),
    }));
    expectNear(fitDeco(scaled, 0.25).path, fitDeco(days, 0.25).path, { abs: 1e-5 });
  });

  test('the mean pairwise correlation is the mean over pairs', () => {
    const series = tabulate(4, (i) => Float64Array.from({ length: 60 }, (_, t) => i * Math.sin(t) + random.normal()));
    const pairs = series.flatMap((left, i) => series.slice(0, i).map((right) => correlation(left, right)));
    expectNear(meanPairwiseCorrelation(series), mean(pairs), { abs: 1e-12 });
  });
});

describe('a panel', () => {
  const { spreads, prices, truth } = simulatedPanels({ names: 24 });
  const pathOf = ({ path }) => path.map((point) => point.correlation);
  const fit = panelDynamics(prices, { kind: 'prices' });

  test('gives a path that follows the true one, from prices and from spreads', () => {
    for (const found of [fit, panelDynamics(spreads, { kind: 'cds', logDifferences: true })]) {
      const wanted = found.path.map(({ date }) => truth.series[0].values[truth.dates.indexOf(date)]);
      expect(correlation(pathOf(found), wanted)).toBeGreaterThan(0.8);
      expectNear(mean(pathOf(found)), mean(wanted), { abs: 0.04 });
    }
  });

  test('gives the same path when run again, and when rescaled', () => {
    expect(panelDynamics(prices, { kind: 'prices' })).toEqual(fit);
    const series = prices.series.map(({ name, values }, i) => ({
      name,
      values: values.map((value) => value * 10 ** (i % 5)),
    }));
    expectNear(pathOf(panelDynamics({ ...prices, series }, { kind: 'prices' })), pathOf(fit), { abs: 1e-5 });
  });

  test('keeps alpha + beta below 1 when asked, and forecasts from the day after its end', () => {
    const { alpha, beta, forecast, path } = panelDynamics(prices, { kind: 'prices', stationary: true, horizon: 10 });
    expect(alpha + beta).toBeLessThan(1);
    expect(forecast).toHaveLength(10);
    expect(forecast[0].date > path.at(-1).date).toBe(true);
    expectNear(forecast[0].correlation, path.at(-1).correlation, { abs: 0.06 });
  });

  test('with faults uses the names present on each day, and lists what it left out', () => {
    const faults = [
      (value, day) => (day < 300 ? NaN : value),
      (value, day) => (day >= 700 ? 0 : value),
      (value, day) => (day >= 100 && day < 120 ? 50 : value),
      (value, day) => (day === 400 ? 10 * value : value),
      () => 5,
      (value, day) => (day < 40 ? value : NaN),
    ];
    const series = prices.series
      .slice(0, 12)
      .map(({ name, values }, i) => ({ name, values: faults[i] ? values.map(faults[i]) : values }));
    const excludeDates = [{ from: prices.dates[500], to: prices.dates[509] }];
    const { names, leftOut, path } = panelDynamics(
      { ...prices, series },
      { kind: 'prices', excludeNames: ['Sim 007'], excludeDates },
    );
    expect(leftOut.map(({ reason }) => reason)).toEqual([
      'constant',
      '39 usable days, and 100 are needed',
      'left out at your request',
    ]);
    expect([names[1].leftOut.zeros, names[2].leftOut.stale, names[3].leftOut.spikes]).toEqual([100, 19, 1]);
    expect([50, 450, 505, 750].map((day) => path.find(({ date }) => date === prices.dates[day])?.names)).toEqual([
      8,
      9,
      undefined,
      8,
    ]);
  });
});

test('every simulated quote set is valid and has a rising skew', FULL, () => {
  for (const series of SIMULATED_SERIES) {
    const sets = simulatedQuotes({ ...series, days: 120 });
    sets.forEach(checkQuoteSet);
    const bases = impliedSkew(sets[90], { rates: 0.04 }).tranches.map(({ base }) => base);
    expect(bases.every((base, i) => base > (bases[i - 1] ?? 0))).toBe(true);
  }
});
