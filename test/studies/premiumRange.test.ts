import { describe, expect, test } from 'vitest';
import { textsOf } from '../../src/market/remarks.ts';
import { tabulate } from '../../src/math/arrays.ts';
import { Random } from '../../src/math/random.ts';
import { mean, moments } from '../../src/math/statistics.ts';
import { resampledErrors } from '../../src/studies/premium/blockBootstrap.ts';
import { physicalMatrix } from '../../src/studies/premium/days.ts';
import { correlationPremium } from '../../src/studies/premium/premium.ts';
import { rangeSentence } from '../../src/studies/premium/range.ts';
import { PLANTED_PREMIUM, simulatedPanels, simulatedQuotes } from '../../src/studies/simulatedMarket.ts';
import { impliedSkew } from '../../src/tranches/skew.ts';
import { expectNear } from '../helpers.ts';
import { FULL } from '../tiers.ts';

const OPTIONS = { rates: 0.04, paths: 10_000 };
const SERIES = { index: 'Simulated Europe', tenor: '5Y' };

describe('the simulated market', () => {
  const { spreads } = simulatedPanels();
  const made = {};
  function on(premium, ...days) {
    made[premium] ??= simulatedQuotes({ ...SERIES, premium });
    return days.map((day) => made[premium][day]);
  }

  test.each([PLANTED_PREMIUM, 0])('gives back a planted %d before, during and after the crisis', FULL, (premium) => {
    const { days } = correlationPremium(spreads, on(premium, 300, 530, 620, 799), { ...OPTIONS, paths: 20_000 });
    expect(days[2].physical - days[0].physical).toBeGreaterThan(0.15);
    expectNear(
      days.map(({ byStrike }) => byStrike[0].premium),
      Array(4).fill(premium),
      { abs: 0.015 },
    );
  });

  test('gives the range that running each choice in full gives, and says which choice turns its sign', FULL, () => {
    const quotes = on(0, 280);
    const { range, curves, days } = correlationPremium(spreads, quotes, OPTIONS);
    const row = (label) => range.rows.find((other) => other.label === label).premium;
    const choices = {
      'A window of 63 days': { window: 63 },
      '0–3% alone': { tranches: [{ attach: 0, detach: 0.03 }] },
      'Names scaled to the index': { scaleToIndex: true },
    };
    for (const [label, choice] of Object.entries(choices))
      expectNear(row(label), correlationPremium(spreads, quotes, { ...OPTIONS, ...choice }).means.premium, {
        abs: 0.015,
      });
    expect(row('A window of 400 days')).toBeNull();
    const negative = range.rows.filter(({ premium }) => premium < 0).length;
    expect(rangeSentence(range)).toMatch(/from -\d.* to \+\d/);
    expect(rangeSentence(range)).toContain(`negative on ${negative} of 10 choices, and highest on “12–22% alone”`);
    expect(rangeSentence({ ...range, low: 0.01, hasBothSigns: false })).toMatch(/every choice, tranches price more/);

    const [equity, senior] = [curves.tranches[0].spreads, curves.tranches[4].spreads];
    expect(equity).toEqual(equity.toSorted((a, b) => b - a));
    expect(senior[4]).toBeGreaterThan(10 * senior[1]);
    const [
      {
        defaultProbabilityPercentiles: { p5, p95 },
        meanDefaultProbability,
      },
    ] = days;
    expect(p5 < meanDefaultProbability && meanDefaultProbability < p95).toBe(true);
  });

  test('scaled to the index, a panel twice as wide gives the same premium', FULL, () => {
    const series = spreads.series.map(({ name, values }) => ({ name, values: values.map((value) => 2 * value) }));
    const [usual, wide] = [spreads, { ...spreads, series }].map((panel) =>
      correlationPremium(panel, on(PLANTED_PREMIUM, 200), { rates: OPTIONS.rates, scaleToIndex: true }),
    );
    expectNear(wide.means.premium, usual.means.premium, { abs: 0.003 });
    expectNear(wide.days[0].scale, usual.days[0].scale / 2, { rel: 0.03 });
    expect(textsOf(wide.remarks).join()).not.toMatch(/do not match the index/);
  });

  test('says so when the spreads end before the quotes', FULL, () => {
    const early = {
      dates: spreads.dates.slice(0, 200),
      series: spreads.series.map(({ name, values }) => ({ name, values: values.slice(0, 200) })),
    };
    expect(() => correlationPremium(early, on(PLANTED_PREMIUM, 400))).toThrow(
      `The spreads end on ${early.dates[199]}, before the quotes begin.`,
    );
  });

  test('does not pass a quick crisis off as correlation', () => {
    const quick = simulatedPanels({ days: 140, names: 40 });
    const { meanCorrelation } = physicalMatrix(quick.spreads, quick.spreads.dates[139], OPTIONS);
    // A window of 126 days has a standard error of about 2.5 points.
    expectNear(meanCorrelation, mean(quick.truth.series[0].values.slice(14)), { abs: 0.05 });
    const [{ base }] = impliedSkew(simulatedQuotes({ ...SERIES, days: 140, names: 40 })[139], { rates: 0.04 }).tranches;
    expectNear(base - meanCorrelation, PLANTED_PREMIUM, { abs: 0.015 });
  });
});

test("the bootstrap's error is that of an equicorrelated normal sample", () => {
  const [names, days, rho, random] = [20, 2000, 0.3, new Random(5)];
  const factor = tabulate(days, () => random.normal());
  const changes = tabulate(names, () =>
    Float64Array.from(factor, (common) => Math.sqrt(rho) * common + Math.sqrt(1 - rho) * random.normal()),
  );
  const exact = (1 - rho) * (1 + (names - 1) * rho) * Math.sqrt(2 / (names * (names - 1) * days));
  expectNear(moments(resampledErrors(changes, 1, 1)).deviation, exact, { rel: 0.15 });
});
