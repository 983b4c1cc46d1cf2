import { expect, test } from 'vitest';
import { backtestCases, BACKTESTS, runBacktest } from '../../src/studies/backtest.ts';
import { backtestScores } from '../../src/studies/backtestScores.ts';
import { tracksOf } from '../../src/studies/tracks.ts';
import { scoreColumns } from '../../src/tables/historyResults.ts';
import { MAPPINGS } from '../../src/tranches/mapping.ts';
import { priceTranches } from '../../src/valuation/price.ts';
import { SAMPLE, tranchelab } from '../cli/run.ts';
import { CDX, expectNear, ITRAXX, ITRAXX_10Y, TEXTBOOK, withQuote } from '../helpers.ts';

const casesOf = (sets, plan = {}) =>
  backtestCases(tracksOf(sets), (set) => ({ set, options: TEXTBOOK }), {
    kinds: BACKTESTS,
    from: '5Y',
    interpolation: 'spline',
    ...plan,
  });
const trialsOf = (sets, plan) => runBacktest(casesOf(sets, plan).cases);

test('5Y prices its own other tenors, and every tenor of another index, on its own date only', () => {
  const trials = trialsOf([ITRAXX, ITRAXX_10Y, CDX, { ...CDX, tenor: '7Y', date: '2005-08-31' }]);
  expect(trials.map(({ kind, from, to }) => `${kind}: ${from} to ${to}`)).toEqual([
    'tenor: iTraxx 5Y to iTraxx 10Y',
    'index: iTraxx 5Y to CDX 5Y',
    'index: CDX 5Y to iTraxx 5Y',
    'index: CDX 5Y to iTraxx 10Y',
  ]);
});

test('a copy of an index is priced without error under every mapping', () => {
  const { totals } = backtestScores(trialsOf([ITRAXX, { ...ITRAXX, index: 'Copy' }]));
  expectNear(
    totals.flatMap(({ total }) => [total.value, total.quote]),
    Array(2 * MAPPINGS.length).fill(0),
    { abs: 1e-6 },
  );
});

test.each(MAPPINGS)('under %s, the errors are those of pricing the 10Y tranches off the 5Y quotes', (mapping) => {
  const { tranches: prices } = priceTranches({
    ...TEXTBOOK,
    quotes: ITRAXX,
    pool: { spread: ITRAXX_10Y.indexSpread },
    tenor: '10Y',
    mapping,
    interpolation: 'spline',
    tranches: ITRAXX_10Y.tranches.map(({ attach, detach }) => ({ attach, detach })),
  });
  const wanted = ITRAXX_10Y.tranches.flatMap(({ upfront, spread }, i) => {
    const fairUpfront = prices[i].protection - spread * prices[i].annuity;
    return [fairUpfront - upfront, (i === 0 ? fairUpfront / upfront : prices[i].parSpread / spread) - 1];
  });
  const [{ errors }] = trialsOf([ITRAXX, ITRAXX_10Y]);
  expectNear(
    errors.filter((error) => error.mapping === mapping).flatMap(({ value, relative }) => [value, relative]),
    wanted,
    { abs: 1e-10 },
  );
});

test('a total is the root mean square of every error, not a mean of the tranches or the pairs', () => {
  const trial = (to, ...values) => ({
    kind: 'tenor',
    from: 'A',
    to,
    errors: values.map((value, i) => ({ mapping: 'lp', rank: i + 1, value, relative: 2 * value })),
  });
  const { pairs, totals } = backtestScores([trial('B', 1, -5), trial('C', 7)]);
  expect(pairs.map(({ total }) => total.value)).toEqual([Math.sqrt(13), 7]);
  expect(totals).toMatchObject([
    {
      tranches: [
        { rank: 1, value: 5 },
        { rank: 2, value: 5 },
      ],
      total: { count: 3, value: 5, quote: 10 },
    },
  ]);
});

test('a tranche is pooled with its own strikes on a day that lacks a quote, or has an extra one', () => {
  const [equity, , ...seniors] = ITRAXX_10Y.tranches;
  const odd = { ...ITRAXX_10Y, tranches: [{ ...equity, detach: 0.015 }, equity, ...seniors] };
  const trials = trialsOf([ITRAXX, ITRAXX_10Y, ...[ITRAXX, odd].map((set) => ({ ...set, date: '2005-08-31' }))]);
  const { errors } = trials[1];
  expect(errors.filter(({ mapping }) => mapping === 'lp').map(({ rank }) => rank)).toEqual([6, 1, 3, 4, 5]);
  const { totals } = backtestScores([trials[1]]);
  const cellOf = (name) =>
    scoreColumns(totals, ['value'])
      .find(({ header }) => header === name)
      ?.value(totals[0]);
  expect(cellOf('Tranche 2')).toBeUndefined();
  expect(cellOf('Tranche 3')).toBeCloseTo(Math.abs(errors.find(({ attach }) => attach === 0.06).value), 12);
});

test('a skew that does not exist leaves its pairs out, and the rest are scored', () => {
  const trials = trialsOf([ITRAXX, withQuote(CDX, 0, { upfront: 0.99 })]);
  expect(trials.map(({ failure }) => failure)).toEqual([undefined, expect.stringContaining('no base correlation')]);
  expect(backtestScores(trials).totals.map(({ total }) => total.count)).toEqual([5, 5, 5, 5]);
});

test('thinned dates keep the first and the last', () => {
  const sets = [1, 2, 3, 4, 5].flatMap((n) => [ITRAXX, ITRAXX_10Y].map((set) => ({ ...set, date: `2006-01-0${n}` })));
  const { cases, dates } = casesOf(sets, { mostDates: 3 });
  expect([dates, ...cases.map(({ source }) => source.set.date)]).toEqual([5, '2006-01-01', '2006-01-03', '2006-01-05']);
});

test('the command gives the same totals, and refuses quotes with nothing to map to', async () => {
  const { totals } = (await tranchelab(`backtest ${SAMPLE} --conventions textbook --rate 4 --json`)).json();
  expect(totals).toEqual(backtestScores(trialsOf([ITRAXX, ITRAXX_10Y, CDX])).totals.map(closeTo));
  expect(await tranchelab(`backtest ${SAMPLE} --only CDX`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('The quotes have CDX 5Y'),
  });
});

function closeTo({ kind, mapping, total: { count, value, quote } }) {
  const total = { count, value: expect.closeTo(value, 9), quote: expect.closeTo(quote, 9) };
  return expect.objectContaining({ kind, mapping, total });
}
