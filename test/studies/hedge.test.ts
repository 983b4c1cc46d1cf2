import { expect, test } from 'vitest';
import { errorChart } from '../../src/analyses/hedge/charts.ts';
import { MODEL_TITLES } from '../../src/analyses/hedge/titles.ts';
import { inMarket, marketKnownOn } from '../../src/market/days/marketOn.ts';
import { buildMarket } from '../../src/market/market.ts';
import { modelLevel } from '../../src/market/quotes.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { mean, moments } from '../../src/math/statistics.ts';
import { carriedLegs, FITTED_MODELS, stageOf } from '../../src/studies/hedge/models.ts';
import { hedgePairs, hedgeSteps } from '../../src/studies/hedge/pairs.ts';
import { hedgeSentence, hedgeStudy } from '../../src/studies/hedge/scores.ts';
import { tracksOf } from '../../src/studies/tracks.ts';
import { correlationModel } from '../../src/tranches/model.ts';
import { legsOffSkew } from '../../src/tranches/skewCurve.ts';
import { expectNear, ITRAXX, withQuote } from '../helpers.ts';

const OPTIONS = { rates: 0.04 };
const SPREADS = [40, 43, 39, 44, 46, 42, 45, 41].map((spread) => spread / 1e4);
const TRANCHES = [
  { attach: 0, detach: 0.03, upfront: 0.3, spread: 0.05 },
  { attach: 0.03, detach: 0.07, upfront: 0, spread: 0.01 },
  { attach: 0.07, detach: 0.1, upfront: 0, spread: 0.002 },
];
const dayAt = (i) => ({
  index: 'Simulated',
  tenor: '5Y',
  date: `2006-04-${10 + i}`,
  maturity: '2011-06-20',
  indexSpread: SPREADS[i],
});
const quoted = (legs) =>
  TRANCHES.map((quote, i) => ({ ...quote, [quote.upfront ? 'upfront' : 'spread']: modelLevel(quote, legs[i]) }));

/** Priced off one skew throughout, with nothing from the study. */
const STICKY = SPREADS.map((_, i) => {
  const model = correlationModel(buildMarket({ ...OPTIONS, ...dayAt(i) }));
  return { ...dayAt(i), tranches: quoted(legsOffSkew(model, (strike) => 0.08 + 2.5 * strike, TRANCHES)) };
});

function studyOf(sets, marketOf = (set) => ({ set, options: OPTIONS })) {
  return hedgeStudy('Simulated 5Y', hedgeSteps(hedgePairs(tracksOf(sets)[0], marketOf)));
}
const sticky = studyOf(STICKY);

test('a market of fixed base correlations ranks base first, with no error, and its hedge flattens the profit', () => {
  expect(sticky.ranking[0].model).toBe('base');
  expect(sticky.ranking[0].ratio).toBeLessThan(1e-3);
  expect(hedgeSentence(sticky)).toMatch(/base correlation hedged best.*7 of 7 pairs of dates, which is too few/);
  for (const { days, base, regression } of sticky.tranches) {
    expect([base.count, regression.count, regression.unsolved]).toEqual([7, 2, 5]);
    // Carry and time decay drift, so it is the scatter of the daily profits that a hedge removes.
    const swing = (model) =>
      moments(days.map(({ profits }, i) => profits[model] - (days[i - 1]?.profits[model] ?? 0))).deviation;
    expect(swing('base')).toBeLessThan(0.15 * swing('none'));
  }
  const [first, second] = STICKY.map(({ tranches }) => tranches[0].upfront);
  expect(sticky.tranches[0].days[0].profits.none).toBeCloseTo(first - second + 0.05 / 360, 12);
});

test('a tranche that is given as an upfront on some dates is scored once, as if it had always been a spread', () => {
  const mixed = STICKY.slice(0, 4).map((set, i) => {
    if (i < 1 || i > 2) return set;
    const model = correlationModel(buildMarket({ ...OPTIONS, ...dayAt(i) }));
    const [{ protection, annuity }] = legsOffSkew(model, (strike) => 0.08 + 2.5 * strike, [TRANCHES[1]]);
    return withQuote(set, 1, { upfront: protection - 0.05 * annuity, spread: 0.05 });
  });
  const { tranches } = studyOf(mixed);
  expect(tranches.map(({ name }) => name)).toEqual(['0–3%', '3–7%', '7–10%']);
  const moves = ({ days }) => days.slice(0, 3).map(({ errors }) => errors.none);
  expectNear(moves(tranches[1]), moves(sticky.tranches[1]), { abs: 1e-8 });
});

test.each(FITTED_MODELS.filter((model) => model !== 'base'))('a market that moves by %s ranks it first', (model) => {
  const [from, ...later] = STICKY.slice(0, 3).map((set) => stageOf({ set, options: OPTIONS }));
  const legs = carriedLegs(model, from.set.tranches, from, later);
  const sets = [from, ...later].map(({ set }, day) => ({ ...set, tranches: quoted(legs.map((own) => own[day])) }));
  const { ranking, remarks } = studyOf(sets);
  expect(ranking[0].model).toBe(model);
  expect(ranking[0].ratio).toBeLessThan(ranking[1].ratio / 2);
  expect(textsOf(remarks).join()).toMatch(/Not ranked.*regression/);
});

test("the chart's bars average to the ranking, for the regression too, which has fewer pairs", () => {
  const bars = Object.fromEntries(errorChart(sticky).series.map(({ name, y }) => [name, mean(y)]));
  expect(Object.keys(bars)).toContain('Regression');
  for (const { model, ratio } of sticky.ranking.filter((rank) => rank.model !== 'none'))
    expect(bars[MODEL_TITLES[model]]).toBeCloseTo(ratio, 12);
});

test('the parametric copulas take part when they are asked for', () => {
  const track = { index: 'Simulated', tenor: '5Y', sets: STICKY.slice(0, 2) };
  const steps = hedgeSteps(hedgePairs(track, (set) => ({ set, options: OPTIONS }), true));
  const { ranking } = hedgeStudy('Simulated 5Y', steps);
  const ratios = Object.fromEntries(ranking.map(({ model, ratio }) => [model, ratio]));
  for (const model of ['gaussian', 't', 'mixture', 'random-loading'])
    expect(ratios[model]).toBeGreaterThan(ratios.base);
  expect(sticky.models).not.toContain('t');
});

test('changing the data after a date changes nothing up to it', () => {
  const changed = studyOf(STICKY.with(7, { ...STICKY[7], indexSpread: 0.006, tranches: STICKY[4].tranches }));
  // The joint copula starts from its last fit, so it repeats itself only to its solver's tolerance.
  const settled = (days) =>
    JSON.parse(JSON.stringify(days), (key, value) => (key === 'joint' ? Number(value.toFixed(5)) : value));
  changed.tranches.forEach((tranche, i) => {
    const [days, before] = [tranche.days, sticky.tranches[i].days].map(settled);
    expect(days.slice(0, 6)).toEqual(before.slice(0, 6));
    // The last hedge was put on before its result was known.
    expect(days[6].deltas).toEqual(before[6].deltas);
    expect(days[6].errors.regression).not.toBe(before[6].errors.regression);
  });
});

test('a pool of a later date is not borrowed', () => {
  const names = [30, 90].map((spread) => ({
    name: `Name ${spread}`,
    spreads: [{ tenor: '5Y', spread: spread / 1e4 }],
  }));
  const pools = [{ file: 'later.csv', date: '2006-04-20', index: 'Simulated', names }];
  const loaded = { sets: STICKY, pools, curves: [], overrides: [], assumptions: OPTIONS };
  const study = studyOf(STICKY.slice(0, 2), (set) => inMarket(marketKnownOn(loaded, set), {}));
  expect(study.tranches[1].days[0]).toEqual(sticky.tranches[1].days[0]);
  expect(textsOf(marketKnownOn(loaded, STICKY[0]).remarks)).toEqual([expect.stringMatching(/later.csv.*is not used/)]);
});

test.each([
  [{ maturity: '2011-12-20' }, /rolled/],
  [{ factor: 0.992, cumulativeLoss: 0.005 }, /factor/],
  [{ indexSpread: undefined }, /index/],
])('a pair across %o is left out for every model', (change, reason) => {
  const study = studyOf([STICKY[0], { ...STICKY[1], ...change }]);
  expect(study.tranches).toEqual([]);
  expect(study.leftOut).toMatchObject([{ to: '2006-04-11', reason: expect.stringMatching(reason) }]);
  expect(hedgeSentence(study)).toMatch(/cannot be ranked/);
});

test('the joint copula follows a contract that ends after the one that it was fitted to', () => {
  const sets = ['2005-09-19', '2005-09-20'].map((date) => ({ ...ITRAXX, index: 'Desk S3', date }));
  const [equity] = studyOf(sets, (set) => ({ set, options: { rates: 0.04 } })).tranches;
  expect(equity.joint).toMatchObject({ count: 1, unsolved: 0 });
});

test('a quote that no correlation gives is counted against the model, which keeps its last hedge', () => {
  const odd = { ...STICKY[1], tranches: STICKY[1].tranches.with(2, { ...TRANCHES[2], spread: 0.3 }) };
  const [equity, , senior] = studyOf([STICKY[0], odd, STICKY[2]]).tranches;
  expect([equity.base, senior.base, senior.none]).toMatchObject([
    { count: 2 },
    { count: 1, unsolved: 1 },
    { count: 2 },
  ]);
  expect(senior.shared).toBe(1);
  expect(senior.days[1].deltas.base).toBe(senior.days[0].deltas.base);
});

test('the sentence names no winner where the first two round to the same error', () => {
  const ranking = sticky.ranking.slice(0, 2).map((rank, i) => ({ ...rank, ratio: 0.828 + i / 500 }));
  expect(hedgeSentence({ ...sticky, ranking })).toMatch(/came out level, each leaving 83%/);
});
