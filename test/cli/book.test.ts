import { expect, test } from 'vitest';
import { expectNear } from '../helpers.ts';
import { SAMPLE, tranchelab } from './run.ts';

const TRADES =
  'id,trade_date,index,tenor,attach,detach,notional,coupon,upfront\nT1,2005-08-30,iTraxx,5Y,0,3,-10000000,500,25\n';
const book = (flags: string, trades = TRADES) => tranchelab(`book - --quotes ${SAMPLE} --rate 4 ${flags}`, trades);

test('book values a trade at its quote, and writes a hedge that can be booked', async () => {
  const { trades, totals, days } = (await book('--json')).json();
  expectNear([trades[0].value, totals[0].profit, days[0].trading], [-2.4e6, 1e5, 1e5], { abs: 0.01 });
  const hedge = await book('--table index-hedge --csv');
  const hedged = (await book('--json', hedge.stdout)).json();
  expectNear(hedged.risk.byIndex[0].spread01, -trades[0].spread01, { abs: 1 });
});

test('book refuses a bad trade with its row', async () => {
  expect(await book('--json', TRADES.replace('iTraxx', 'Nonesuch'))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/row 2.*Nonesuch/),
  });
});

test('a stress of the book is a part, in plain figures', async () => {
  const { stdout } = await book('--part stress-by-trade --spread-move 20 --defaults 1 --csv');
  const [headers, total] = stdout.trim().split(/\r?\n/);
  expect(headers).toBe('Trade,Currency,Spreads,Defaults,Together');
  expect(total).toMatch(/^Total EUR,EUR(,-[\d.]+){3}$/);
});

test.each([
  ['price --tranches 0-3,3-6 --part periods', /^Part,Time \(years\),Premium/],
  ['risk --tranches 3-6 --part measures', /^Measure,Amount/],
  ['basket --names 5 --part ranks', /^Rank,Par spread/],
])('"%s" gives a part with no quotes at all', async (words, headers) => {
  const { stdout } = await tranchelab(`${words} --spread 50 --tenor 1Y --correlation 30 --date 2020-01-06 --csv`);
  expect(stdout).toMatch(headers);
});
