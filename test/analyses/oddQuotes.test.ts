import { expect, test } from 'vitest';
import backtest from '../../src/analyses/backtest/analysis.ts';
import basket from '../../src/analyses/basket/analysis.ts';
import book from '../../src/analyses/book/analysis.ts';
import { evaluate } from '../../src/analyses/core/evaluate.ts';
import { parametersIn } from '../../src/analyses/core/parameters.ts';
import { sourceIn } from '../../src/analyses/core/source.ts';
import hedge from '../../src/analyses/hedge/analysis.ts';
import implied from '../../src/analyses/implied/analysis.ts';
import price from '../../src/analyses/price/analysis.ts';
import risk from '../../src/analyses/risk/analysis.ts';
import shortfall from '../../src/analyses/shortfall/analysis.ts';
import simulate from '../../src/analyses/simulate/analysis.ts';
import { withQuote } from '../helpers.ts';
import { FULL } from '../tiers.ts';
import { smallDesk, smallSetOn, tradeOf } from './deals.ts';
import { dateOf } from './desk.ts';

const DAYS = [1, 2, 5, 6, 7, 8, 9];
const BAD_DAY = 6;
const SETS = DAYS.map((day) => (day === BAD_DAY ? withQuote(smallSetOn(day), 0, { spread: 0.045 }) : smallSetOn(day)));
const EQUITY = tradeOf('T1', { attach: 0, detach: 0.05 });

async function partOn(day, address, { analysis = book, sets = SETS, trades = [EQUITY], given = {}, ...more } = {}) {
  const workspace = smallDesk(sets, sets[DAYS.indexOf(day)], { trades, ...more });
  const parameters = { ...parametersIn(analysis, workspace), ...given };
  return (await evaluate(analysis, sourceIn(workspace), parameters, { addresses: [address] })).parts()[0];
}

const blamed = ({ remarks }, kind = 'odd-quotes') =>
  remarks.filter(({ code, severity }) => code === kind && severity === 'unsafe').map(({ subject }) => subject.date);

test("a bad print makes its own day's profit unsafe, and the next day's, and no other", async () => {
  const parts = await Promise.all([5, 6, 7, 8].map((day) => partOn(day, 'today')));
  expect(parts.map((part) => blamed(part))).toEqual([[], [dateOf(BAD_DAY)], [dateOf(BAD_DAY)], []]);
  const { table } = await partOn(9, 'days');
  const flagged = table.rows.filter((row) => row.at(-1)).map(([date]) => date);
  expect(flagged).toEqual([7, 6].map(dateOf));
});

test('so it does the past days, and profit from an entry that is assumed on it', async () => {
  const assumed = { ...EQUITY, date: dateOf(BAD_DAY), upfront: undefined };
  const parts = [
    await partOn(9, 'hurt'),
    await partOn(9, 'at-risk', { analysis: shortfall }),
    await partOn(9, 'headline', { trades: [assumed] }),
  ];
  for (const part of parts) expect(blamed(part)).toEqual([dateOf(BAD_DAY)]);
});

test('nothing is unsafe in a book of the index alone, or once the date is left out', async () => {
  expect(blamed(await partOn(7, 'today', { trades: [{ ...EQUITY, detach: 1 }] }))).toEqual([]);
  const sets = SETS.map((set) => (set.date === dateOf(BAD_DAY) ? { ...set, isLeftOut: true } : set));
  expect(blamed(await partOn(7, 'days', { sets }))).toEqual([]);
});

test('a date with only some of the members makes the split of two days unsafe', async () => {
  const poolOn = (day) => {
    const names = Array.from({ length: day === 2 ? 20 : 25 }, (_, at) => ({
      name: `N${at}`,
      spreads: { '5Y': 0.004 },
    }));
    return { name: `pool-${day}.csv`, data: { kind: 'pool', index: 'Desk', date: dateOf(day), names } };
  };
  const given = { sets: DAYS.slice(0, 4).map((day) => smallSetOn(day)), files: [1, 2, 5, 6].map(poolOn) };
  const parts = await Promise.all([2, 5, 6].map((day) => partOn(day, 'day', given)));
  expect(parts.map((part) => blamed(part, 'odd-members'))).toEqual([[dateOf(2)], [dateOf(2)], []]);
});

const TWO_TENORS = [...SETS, ...DAYS.map((day) => smallSetOn(day, { tenor: '3Y' }))];

test('a price is unsafe on a bad print, and only where that tenor of that date values it', async () => {
  const blamedOn = async (day, given = {}) =>
    blamed(await partOn(day, 'headline', { analysis: price, sets: TWO_TENORS, given }));
  expect(await blamedOn(BAD_DAY)).toEqual([dateOf(BAD_DAY)]);
  expect(await blamedOn(7)).toEqual([]);
  expect(await blamedOn(BAD_DAY, { term: '3Y' })).toEqual([]);
  expect(await blamedOn(BAD_DAY, { whatIf: 'flat' })).toEqual([]);
});

test('so is all else that is fitted to it, and no simulation that is not', FULL, async () => {
  const blamedBy = async (analysis, address, given = {}) => blamed(await partOn(BAD_DAY, address, { analysis, given }));
  const fitted = [
    await blamedBy(risk, 'headline'),
    await blamedBy(basket, 'headline', { copula: 'implied' }),
    await blamedBy(implied, 'distribution'),
    await blamedBy(simulate, 'headline', { model: 'implied', paths: 128 }),
  ];
  expect(fitted).toEqual(Array(4).fill([dateOf(BAD_DAY)]));
  expect(await blamedBy(simulate, 'headline', { model: 'correlation', paths: 128 })).toEqual([]);
});

test('the tests of mappings and of hedges name it once', FULL, async () => {
  for (const analysis of [backtest, hedge])
    expect(blamed(await partOn(9, 'headline', { analysis, sets: TWO_TENORS }), 'odd-days')).toEqual([dateOf(BAD_DAY)]);
});
