import { expect, test } from 'vitest';
import { defaultCorrelations } from '../../src/events/estimate.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { normalQuantile } from '../../src/math/normal.ts';
import { dataset } from '../../src/workspace/dataSchema.ts';

const DEFAULTS = [4, 12, 31, 7, 2, 18, 9, 55, 6, 14];
const ratesOf = (defaults) => defaults.map((count, t) => ({ year: 2000 + t, group: 'B', rate: count / 1000 }));

test('rates alone give the closed form of the asymptotic estimator, and no counts', () => {
  const probits = DEFAULTS.map((count) => normalQuantile(count / 1000));
  const mean = probits.reduce((a, b) => a + b) / probits.length;
  const variance = probits.reduce((total, probit) => total + (probit - mean) ** 2, 0) / probits.length;
  const found = defaultCorrelations(ratesOf(DEFAULTS));
  expect(found.intraCorrelation).toBeCloseTo(variance / (1 + variance), 4);
  expect(found).toMatchObject({ estimator: 'asymptotic', groups: [{ obligors: NaN, events: NaN }] });
  expect(textsOf(found.remarks)[0]).toMatch(/default rates without counts/);
});

test('a zero is below the least other rate, as it is for counts whose least is one default', () => {
  const defaults = [...DEFAULTS, 0, 1, 0];
  const counts = defaults.map((count, t) => ({ year: 2000 + t, group: 'B', obligors: 1000, defaults: count }));
  expect(defaultCorrelations(ratesOf(defaults)).intraCorrelation).toBeCloseTo(
    defaultCorrelations(counts, { estimator: 'asymptotic' }).intraCorrelation,
    6,
  );
  expect(defaultCorrelations(ratesOf([0, 3, 0])).groups[0].status).toBe('not-identified');
});

test.each(['jpd', 'binomial'] as const)('%s says that it needs counts', (estimator) => {
  expect(() => defaultCorrelations(ratesOf(DEFAULTS), { estimator })).toThrow(/needs counts/);
});

test('a workspace keeps rates', () => {
  const data = { kind: 'cohorts', cohorts: ratesOf(DEFAULTS) };
  expect(dataset.parse(data)).toEqual(data);
});
