import { Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { addBusinessDays } from '../../src/market/calendars.ts';
import { dayOf, isoDate } from '../../src/market/dates.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { tabulate } from '../../src/math/arrays.ts';
import { squareRoot } from '../../src/math/correlationMatrix.ts';
import { hodrickPrescott } from '../../src/math/hodrickPrescott.ts';
import { normalCdf, normalQuantile } from '../../src/math/normal.ts';
import { Random } from '../../src/math/random.ts';
import { fitLinear } from '../../src/math/regression.ts';
import { correlation, mean } from '../../src/math/statistics.ts';
import { premiumSentence } from '../../src/studies/premium/comparison.ts';
import { inJobs, physicalMatrix } from '../../src/studies/premium/days.ts';
import { matrixOfSeats, seatsFor } from '../../src/studies/premium/indexPool.ts';
import { physicalSummary } from '../../src/studies/premium/physical.ts';
import { VARIANT_NAMES } from '../../src/studies/premium/predict.ts';
import { correlationPremium } from '../../src/studies/premium/premium.ts';
import { premiumRegressions } from '../../src/studies/premium/regressions.ts';
import { structuralSpread, triggerOf, yearlyProbability } from '../../src/studies/premium/triggers.ts';
import { priceTranches } from '../../src/valuation/price.ts';
import { impliedSkew } from '../../src/tranches/skew.ts';
import { expectNear, ladder, TEXTBOOK } from '../helpers.ts';
import { FULL, testEach } from '../tiers.ts';

const CDS = { years: 5, rate: 0.04 };
const TRANCHES = ladder(0, 3, 7, 10, 15);
const datesFrom = (first, count) => {
  let day = dayOf(first) - 1;
  return tabulate(count, () => isoDate((day = addBusinessDays(day, 1))));
};

/** Distances to default that walk with one correlation. */
function simulatedPanel(names, days, rho) {
  const random = new Random(11);
  const factor = tabulate(days, () => random.normal());
  const series = tabulate(names, (name) => {
    let probit = normalQuantile(0.005 + (0.01 * name) / names);
    const step = (common) => (probit += 0.002 * (Math.sqrt(rho) * common + Math.sqrt(1 - rho) * random.normal()));
    return {
      name: `N${name}`,
      values: Float64Array.from(factor, (common) => 0.6 * yearlyProbability(CDS).spreadAt(normalCdf(step(common)))),
    };
  });
  return { dates: datesFrom('2031-01-06', days), series };
}

function quotesAt(panel, day, rho) {
  const names = panel.series.map(({ name, values }) => ({ name, spreads: { '5Y': values[day] } }));
  const { tranches, poolSpread } = priceTranches({
    ...TEXTBOOK,
    tenor: '5Y',
    pool: { names },
    tranches: TRANCHES,
    correlation: rho,
  });
  return {
    date: panel.dates[day],
    index: 'Simulated',
    tenor: '5Y',
    indexSpread: poolSpread,
    tranches: tranches.map(({ attach, detach, upfront, parSpread }, i) => ({
      attach,
      detach,
      upfront: i ? 0 : upfront,
      spread: i ? parSpread : 0.05,
    })),
  };
}

describe('the pieces', () => {
  test('equation 2 matches its closed form', () => {
    const a = (1 - Math.exp(-0.2)) / 0.04;
    const b = (a - 5 * Math.exp(-0.2)) / 0.04;
    expectNear(yearlyProbability(CDS).of(0.01 / 0.6), (a * 0.01) / (a * 0.6 + b * 0.01), { rel: 1e-12 });
  });

  test.each(['merton', 'first-passage'])('the %s distance to default reprices its spread', (model) => {
    const spreads = [0.0002, 0.01, 0.15];
    expectNear(
      spreads.map((spread) => structuralSpread(CDS, model, triggerOf(CDS, model)(spread))),
      spreads,
      { rel: 1e-5 },
    );
  });

  test('the HP trend keeps a line, holds through a gap, and ends where the least squares of its past do', () => {
    const line = tabulate(40, (i) => 3 + i / 7);
    expectNear(hodrickPrescott(line.with(5, NaN), 64_000), line.with(5, line[4]), { abs: 1e-8 });
    const values = line.map((value, i) => value + Math.sin(i * i));
    const trend = hodrickPrescott(values, 100);
    for (const count of [3, 11, 40]) {
      const bends = new Matrix(tabulate(count - 2, (row) => tabulate(count, (at) => [1, -2, 1][at - row] ?? 0)));
      const system = Matrix.eye(count).add(bends.transpose().mmul(bends).mul(100));
      const whole = solve(system, Matrix.columnVector(values.slice(0, count)));
      expectNear(trend[count - 1], whole.get(count - 1, 0), { abs: 1e-7 });
    }
  });

  test('a regression has the ordinary and Newey-West errors of statsmodels', () => {
    const xs = [tabulate(60, (i) => Math.sin(i / 5)), tabulate(60, (i) => Math.cos(i * i))];
    const y = tabulate(60, (i) => 1 + 2 * xs[0][i] - xs[1][i] + Math.sin(i / 2));
    const [plain, robust] = [false, true].map((neweyWest) => fitLinear(y, xs, neweyWest));
    expectNear(
      plain.coefficients.map(({ estimate }) => estimate),
      [1.0657686, 1.9782176, -1.1504045],
      { abs: 1e-6 },
    );
    expectNear(
      plain.coefficients.map(({ standardError }) => standardError),
      [0.095528, 0.1281561, 0.1325402],
      { abs: 1e-6 },
    );
    expectNear(
      robust.coefficients.map(({ standardError }) => standardError),
      [0.153486, 0.2064208, 0.1284565],
      { abs: 1e-6 },
    );
    expectNear(plain.adjustedRSquared, 0.8347453, { abs: 1e-6 });
    expect(fitLinear(y, [xs[0], xs[0]])).toBeUndefined();
  });

  test('jobs cover every day once, and the first is one day', () => {
    for (const count of [0, 1, 2, 5, 6, 11])
      expect(inJobs(tabulate(count, Number)).flat()).toEqual(tabulate(count, Number));
    expect(inJobs([1, 2, 3])[0]).toEqual([1]);
  });
});

describe('physical correlations', () => {
  const panel = simulatedPanel(20, 300, 0.3);

  test('are those of the last changes in the probit, under all three estimators nearly', () => {
    const changes = panel.series.slice(0, 2).map(({ values }) => {
      const probits = values.slice(-127).map((spread) => normalQuantile(yearlyProbability(CDS).of(spread / 0.6)));
      return probits.slice(1).map((probit, i) => probit - probits[i]);
    });
    const { rows, meanCorrelation } = physicalMatrix(panel, panel.dates.at(-1), TEXTBOOK);
    expectNear(rows[1][0], correlation(...changes), { abs: 1e-10 });
    const { correlations } = physicalSummary(panel, TEXTBOOK);
    expectNear(correlations[0].daily.at(-1), meanCorrelation, { abs: 1e-10 });
    for (const { daily } of correlations) expectNear(daily, correlations[0].daily, { abs: 0.002 });
  });

  test('fill a pool of any size with a valid matrix of the same mean', () => {
    const { rows, spreads, meanCorrelation } = physicalMatrix(panel, panel.dates.at(-1), TEXTBOOK);
    for (const size of [12, 50, 125]) {
      const seats = seatsFor(spreads, size);
      const matrix = matrixOfSeats(seats, rows);
      expect(squareRoot(matrix)).toHaveLength(size);
      expectNear(mean(seats.map(({ spread }) => spread)), mean(spreads), { rel: 1e-12 });
      expectNear(mean(matrix.flatMap((row, i) => row.slice(0, i))), meanCorrelation, { abs: 0.02 });
    }
  });

  test('of a date do not depend on later data, when cleaned and with losses from data', () => {
    const { dates, series } = simulatedPanel(5, 80, 0.4);
    series[0].values[40] *= 2;
    series[1].values.fill(series[1].values[50], 50, 60);
    series[2].values[52] *= 0.5;
    const losses = {
      name: 'L',
      values: Float64Array.from(dates, (_, day) => (day % 9 === 5 ? NaN : 60 + Math.sin(day))),
    };
    const upTo = (end, all) => ({
      dates: dates.slice(0, end),
      series: all.map(({ name, values }) => ({ name, values: values.slice(0, end) })),
    });
    const optionsTo = (end) => ({ window: 20, clean: true, lossData: { holds: 'losses', panel: upTo(end, [losses]) } });
    const figuresOn = (day, end) => {
      const { probabilities, correlations } = physicalSummary(upTo(end, series), optionsTo(end));
      const { rows, spreads } = physicalMatrix(upTo(end, series), dates[day], optionsTo(end));
      return [...rows.flat(), ...spreads, ...[probabilities, ...correlations].map(({ daily }) => daily[day - 20])];
    };
    for (let day = 38; day < 62; day++) expectNear(figuresOn(day, 80), figuresOn(day, day + 1), { abs: 1e-10 });
  });

  test('take losses from data, in percent or as recoveries', () => {
    const lossData = {
      holds: 'recoveries',
      panel: { dates: panel.dates, series: [{ name: 'R', values: new Float64Array(300).fill(25) }] },
    };
    const [fromData, fixed] = [{ lossData }, { recovery: 0.25 }].map((options) => physicalSummary(panel, options));
    expectNear(fromData.probabilities.daily, fixed.probabilities.daily, { rel: 1e-6 });
    expect(textsOf(fromData.remarks)[0]).toMatch(/read as percent/);
  });
});

describe('the premium', () => {
  const panel = simulatedPanel(125, 2001, 0.2);
  const options = { ...TEXTBOOK, window: 2000 };

  testEach([0.12, 0])('recovers a planted %d', (planted) => {
    const [day] = correlationPremium(panel, [quotesAt(panel, 2000, 0.2 + planted)], options).days;
    expectNear(day.riskNeutral, 0.2 + planted, { abs: 0.001 });
    expectNear(day.premium, planted, { abs: 0.012 });
    expectNear(day.physical, day.meanPairwiseCorrelation, { abs: 0.005 });
  });

  test("by strike is the skew's base correlation less the physical figure, and null where none solves", () => {
    const set = quotesAt(panel, 2000, 0.3);
    set.tranches[3].spread = 0.5;
    const [day] = correlationPremium(panel, [set], { ...options, paths: 2000, tranches: [TRANCHES[0]] }).days;
    const { tranches } = impliedSkew(set, TEXTBOOK);
    expect(day.byStrike).toHaveLength(4);
    day.byStrike.slice(0, 3).forEach(({ base, premium }, i) => {
      expectNear([base, premium], [tranches[i].base, tranches[i].base - day.physical], { abs: 1e-6 });
    });
    expect(day.byStrike[3]).toEqual({ detach: 0.15, base: null, premium: null });
  });

  test("variants move the equity and senior spreads as in the paper's table 2", FULL, () => {
    const [{ predicted }] = correlationPremium(panel, [quotesAt(panel, 2000, 0.2)], {
      ...options,
      variants: VARIANT_NAMES,
    }).days;
    for (const variant of ['factors', 'equal-correlations', 'index-level'])
      expectNear(predicted[variant].spreads, predicted.baseline.spreads, { rel: 0.04 });
    expect(predicted['t-4-4'].spreads[0]).toBeGreaterThan(predicted.baseline.spreads[0]);
    expect(predicted['t-4-4'].spreads[1]).toBeLessThan(predicted['t-4-inf'].spreads[1]);
    expect(predicted['t-4-inf'].spreads[1]).toBeLessThan(predicted.baseline.spreads[1]);
  });

  test('with gaps repairs the matrix, drops a name that has left, and says so', () => {
    const small = simulatedPanel(40, 60, 0.3);
    const quotes = [10, 59].map((day) => quotesAt(small, day, 0.3));
    small.series.forEach(({ values }, name) => values.fill(NaN, 30 + (name % 20), name === 0 ? 60 : 33 + (name % 20)));
    const { days, skipped, remarks } = correlationPremium(small, quotes, { ...TEXTBOOK, window: 30, paths: 4000 });
    expect(days).toMatchObject([{ names: 39 }]);
    expect(days[0].repair).toBeGreaterThan(0);
    expect(skipped).toEqual([{ date: small.dates[10], reason: 'It has 10 daily changes behind it, and needs 30.' }]);
    expect(textsOf(remarks).join()).toMatch(/39 names and the index has 125.*indefinite/);
  });

  test('disowns a fit that lies on its bound', FULL, () => {
    const { days, remarks } = correlationPremium(panel, [quotesAt(panel, 2000, 0.99)], { ...options, paths: 2000 });
    expect(premiumSentence(days)).toMatch(/95.0%.*do not rely on this/);
    expect(remarks).toContainEqual(expect.objectContaining({ code: 'correlation-on-bound', severity: 'unsafe' }));
  });

  test('says what is needed when the history is short or the dates do not overlap', () => {
    const quotes = [quotesAt(panel, 50, 0.2)];
    expect(() => correlationPremium(panel, quotes, { window: 3000 })).toThrow(
      /needs 3001 days of spreads, and the panel has 2001/,
    );
    expect(() => correlationPremium(panel, quotes)).toThrow(/allows quotes from 2031-07-01/);
  });

  test('regressions find a planted link between weekly changes', () => {
    const random = new Random(2);
    const days = datesFrom('2031-01-06', 300).map((date) => {
      const [physical, spread] = [0.2 + 0.02 * random.normal(), 0.01 + 0.001 * random.normal()];
      const premium = 0.3 - physical + 0.002 * random.normal();
      return {
        date,
        physical,
        premium,
        riskNeutral: physical + premium,
        meanPairwiseCorrelation: physical,
        meanDefaultProbability: spread,
        tranches: [{ ...TRANCHES[1], observed: 5 * spread + 1e-4 * random.normal() }],
        predicted: { baseline: { spreads: [4 * spread + 1e-4 * random.normal()] } },
      };
    });
    const fits = premiumRegressions(days);
    const slope = (table, regressor) =>
      fits.find((fit) => fit.table === table && fit.regressors[0].startsWith(regressor)).coefficients[1].estimate;
    expect(fits).toHaveLength(16 + 4 + 3);
    expectNear([slope('3B', 'Default'), slope('4B', 'Default'), slope('5', 'Physical')], [5, -1, -1], { abs: 0.05 });
    expect(fits.at(-1)).toMatchObject({ table: '6', count: 60 - 27 });
  });
});

// On either side of the spread's peak, near 30%, where the tranche says nothing of correlation.
test.each([0.1, 0.7])("of a mezzanine's two correlations, the one nearer the matrix's %d is taken", (rho) => {
  const panel = simulatedPanel(125, 127, rho);
  const options = { ...TEXTBOOK, tranches: [TRANCHES[1]], paths: 20_000 };
  const { days, remarks } = correlationPremium(panel, [quotesAt(panel, 126, rho)], options);
  const [{ fits, meanPairwiseCorrelation }] = days;
  expectNear([fits.physical.correlation, fits.riskNeutral.correlation], [meanPairwiseCorrelation, rho], { abs: 0.05 });
  expect(remarks.some(({ code }) => code === 'two-correlations')).toBe(
    Object.values(fits).some((fit) => fit.otherRoot !== undefined),
  );
});
