import { describe, expect, test } from 'vitest';
import { pricedQuotes } from '../../src/analyses/implied/shapes.ts';
import { completionsOf, nearestPhrases, parseView, phrasesOn } from '../../src/book/views/phrases.ts';
import { statedView } from '../../src/book/views/statedView.ts';
import { statementIn } from '../../src/book/views/statements.ts';
import { dialsOf, turned } from '../../src/copulas/implied/dials.ts';
import { weightsOn } from '../../src/copulas/implied/view.ts';
import { distributionAt } from '../../src/copulas/joint/chain.ts';
import { fitJoint } from '../../src/copulas/joint/fit.ts';
import { chancesUnder } from '../../src/copulas/joint/lossTable.ts';
import { chainUnder } from '../../src/copulas/joint/view.ts';
import { withIndexCurve } from '../../src/market/indices/curve.ts';
import { dot, sum } from '../../src/math/arrays.ts';
import { quotesUnderView } from '../../src/tranches/implied/viewPrices.ts';
import { jointBoard } from '../../src/tranches/joint/board.ts';
import { impliedSkew } from '../../src/tranches/skew.ts';
import { jointCopula } from '../../src/valuation/jointCopula.ts';
import { expectNear, HIGH_YIELD, ITRAXX, ITRAXX_10Y, ITRAXX_2025, ladder } from '../helpers.ts';
import { FULL } from '../tiers.ts';

const options = { rates: 0.04 };
const TWO_TENORS = [ITRAXX, ITRAXX_10Y];
const boardOn = (sets, dated) => jointBoard(sets, { ...options, tenor: '5Y', dated }).board;

function stated(text, sets = TWO_TENORS, locks = []) {
  const tenors = sets.map((set) => ({ set: withIndexCurve(set, sets), options }));
  return statedView({ sets, options, tenors, statements: parseView(text, sets[0]), tenor: '5Y', locks });
}

const pricesUnder = ({ view }, sets = TWO_TENORS) =>
  Object.fromEntries(pricedQuotes(boardOn(sets, view.dated), { ...view, timing: 0 }).map((row) => [row.label, row]));

/** By number of defaults. */
function chancesBy(years, view) {
  const fit = fitJoint(TWO_TENORS, options);
  return chancesUnder(fit.table.defaulted, distributionAt(chainUnder(fit, view), years));
}

test("with no view the quotes are the market's own, even where the model misses the index", () => {
  const set = { ...ITRAXX, indexSpread: 0.002 };
  const board = boardOn([set]);
  expect(pricedQuotes(board, { weights: board.market, timing: 0 }).at(-1).market).toBeGreaterThan(0.0021);
  const levelsOf = ({ indexSpread, tranches }) => [indexSpread, ...tranches.map((own) => own.upfront || own.spread)];
  expectNear(levelsOf(quotesUnderView(set, board, board.market)), levelsOf(set), { rel: 1e-9 });
});

test('a view rolls to another market as the same tilt, or as the same distribution', () => {
  const board = boardOn(TWO_TENORS);
  const levelOn = (on, weights) => dialsOf(on, weights).level;
  const weights = turned(board, board.market, 'level', 1.3 * levelOn(board, board.market));
  const view = { hazards: board.hazards, weights, market: board.market };
  const later = boardOn([{ ...ITRAXX_2025, indexSpread: undefined }]);
  expect(weightsOn(board, view)).toBe(view.weights);
  expectNear(levelOn(later, weightsOn(later, { ...view, market: undefined })), levelOn(board, weights), { rel: 0.03 });
  expect(levelOn(later, weightsOn(later, view))).toBeGreaterThan(1.05 * levelOn(later, later.market));
  expectNear(weightsOn(later, { ...view, weights: board.market }), later.market, { abs: 1e-12 });
});

describe('words', () => {
  const price = (subject, move, tenor) => ({ kind: 'price', subject, tenor, move });
  const change = (figure, unit) => ({ isLevel: false, figure, unit });
  const level = (figure, unit) => ({ isLevel: true, figure, unit });
  const chance = (probability, kind, defaults, by) => ({ probability, event: { kind, defaults }, by });

  test.each([
    ['index widens to 70', price('index', level(70))],
    ['I think the 10Y index tightens by 5bps.', price('index', change(-5, 'bp'), '10Y')],
    ['Spreads widen 20%', price('index', change(20, '%'))],
    ['iTraxx Europe widens from 58 to 70 bp', price('index', level(70, 'bp'))],
    ['two defaults next year', { kind: 'defaults', move: level(2), by: { span: '1Y' } }],
    ['the default rate doubles', { kind: 'defaults', move: change(100, '%') }],
    ['index +10bp', price('index', change(10, 'bp'))],
    ['spreads 15% tighter', price('index', change(-15, '%'))],
    ['spreads double', price('index', change(100, '%'))],
    ['the market sells off 10 bp', price('index', change(10, 'bp'))],
    ['equity down three points', price('equity', change(-3, 'points'))],
    ['super senior to 40', price('super senior', level(40))],
    ['3–7% 7Y is worth 180 bp', price(ladder(3, 7)[0], level(180, 'bp'), '7Y')],
    ['0-3% is worth 30% + 500 bp', price(ladder(0, 3)[0], { ...level(30, '%'), coupon: 0.05 })],
    ['7-10% is -2.5% upfront', price(ladder(7, 10)[0], level(-2.5, '%'))],
    ['correlation up 5 points', { kind: 'correlation', move: change(5, 'points') }],
    ['6% base correlation falls to 30%', { kind: 'correlation', subject: ladder(0, 6)[0], move: level(30, '%') }],
    ['A 30% chance of no defaults in 1 year', chance(0.3, 'at most', 0, { span: '1Y' })],
    ['the chance of 3 or more defaults by 2008 is 25%', chance(0.25, 'more than', 2, { date: '2008-12-31' })],
    ['a one in five chance of a default in the next year', chance(0.2, 'more than', 0, { span: '1Y' })],
    ['10% chance that equity is wiped out', { event: { kind: 'wiped out', tranche: 'equity' }, by: {} }],
    ['expect 4 defaults by 2008', { kind: 'defaults', move: level(4) }],
    ['50% more defaults', { kind: 'defaults', move: change(50, '%') }],
  ])('"%s" is understood', (text, meaning) => expect(statementIn(text)).toMatchObject(meaning));

  test.each([
    'index moves 10 bp',
    'index widens',
    'index does not widen 10 bp',
    'index widens and down 5',
    'index up 5 or 6',
  ])('"%s" is not guessed at', (text) => expect(statementIn(text)).toBeUndefined());

  test('are completed as they are typed, and those not understood get the nearest forms, with their own figure', () => {
    const phrases = phrasesOn(ITRAXX_2025);
    expect(completionsOf('index wid', phrases)).toEqual(['index widens to 70', 'index widens 10 bp']);
    expect(completionsOf('a 45% ch', phrases)[0]).toBe('a 45% chance of no defaults in 1 year');
    expect(nearestPhrases('indx widns to 85', phrases)[0]).toBe('index widens to 85');
    expect(nearestPhrases('no defaults next year', phrases)[0]).toBe('a 30% chance of no defaults in 1 year');
  });

  test('that are offered can all be met', FULL, () => {
    for (const set of [ITRAXX, ITRAXX_2025])
      for (const phrase of phrasesOn(set)) expectNear(sum(stated(phrase, [set]).view.weights), 1, { abs: 1e-9 });
  });
});

describe('a view in words', () => {
  test('reprices what it states, at any tenor, and keeps its locks', () => {
    const { view } = stated('4–7% is worth 90 bp; 10Y 0-3% is worth 50%', TWO_TENORS, ['5Y Index']);
    const priced = (tenor, tranches) =>
      jointCopula(TWO_TENORS, { ...options, tranches, deal: { tenor, view } }).tranches;
    const spreads = priced('5Y', [...ladder(4, 7), ...ladder(0, 100)]).map(({ parSpread }) => parSpread);
    expectNear(spreads, [0.009, ITRAXX.indexSpread], { rel: 1e-4 });
    expectNear(priced('10Y', ladder(0, 3))[0].upfront, 0.5, { rel: 1e-4 });
  });

  test("is measured from the market's level where the model misses it, and widens the equity too", () => {
    const sets = [{ ...ITRAXX_2025, indexSpread: 0.00547 }];
    const found = stated('5Y index is worth 56 bp', sets);
    const prices = pricesUnder(found, sets);
    expectNear(prices['5Y Index'].view, 0.0056, { abs: 1e-7 });
    expect(prices['5Y Index'].edgeForRisk).toBeGreaterThan(0);
    expect(prices['5Y 0–3%'].view - prices['5Y 0–3%'].quote).toBeGreaterThan(0.003);
    expect(found.readings[0]).toBe("5Y Index goes from the market's 54.70 bp to 56.00 bp.");
    expect(found.readings[1]).toMatch(/^At 5Y that also moves .*% from .* to /);
  });

  test('takes a high-yield index as a price', FULL, () => {
    expect(stated('index falls to 104', [HIGH_YIELD]).readings[0]).toMatch(
      /price of 10[67]\.\d\d to a price of 104.00, which is [34]\d\d/,
    );
  });

  test('moves base correlations by what it says, with the index held', () => {
    const { view } = stated('correlation up 5 points', [ITRAXX]);
    const quotes = quotesUnderView(ITRAXX, boardOn([ITRAXX]), view.weights);
    const [before, after] = [ITRAXX, quotes].map((set) => impliedSkew(set, options).tranches.map(({ base }) => base));
    expectNear(
      after.map((base, at) => base - before[at]),
      before.map(() => 0.05),
      { abs: 0.003 },
    );
    expectNear(quotes.indexSpread, ITRAXX.indexSpread, { rel: 0.003 });
  });

  test('tilts the paths at the date that it speaks of, and says what that does to the index', () => {
    const found = stated('a 30% chance of no defaults in 1 year');
    expectNear(chancesBy(1, found.view)[0], 0.3, { abs: 1e-5 });
    const { view: index } = pricesUnder(found)['5Y Index'];
    // The least change in relative entropy gives 267 bp under the even prior. Reweighting the fifth year alone gives 696.
    expect(index).toBeLessThan(0.0267);
    expect(found.readings[1]).toContain(`the index from 36.38 bp to ${(index * 1e4).toFixed(2)} bp`);
  });

  test('meets statements about several dates together', FULL, () => {
    const { view } = stated('a 50% chance of no defaults in 1 year, and 6 defaults in 4 years; index to 100');
    expectNear(chancesBy(1, view)[0], 0.5, { abs: 1e-5 });
    expectNear(dot(chancesBy(1461 / 365, view), [...Array(126).keys()]), 6, { abs: 1e-3 });
    expectNear(pricesUnder({ view })['5Y Index'].view, 0.01, { abs: 1e-6 });
  });

  test.each([
    ['spreads will widen', /"spreads will widen" is not understood. The nearest forms that are: "spreads widen 20%"/],
    ['index widens to 30', /It is at 36.38 bp, so that is a move the other way/],
    ['index tightens 50 bp', /must be above zero/],
    ['a 20% chance of no defaults by 2040', /beyond the longest quote/],
    ['a 20% chance of no defaults by 2001', /not after the date of the quotes/],
    ['3-6% is worth 20 bp and 6-9% is worth 300 bp', /No view of 5Y agrees/],
    ['a 120% chance of at least 3 defaults by 2008', /above 0% and below 100%/],
  ])('"%s" is refused with its cause', (text, cause) => expect(() => stated(text)).toThrow(cause));
});
