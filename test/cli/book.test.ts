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

const stress = (flags: string) => tranchelab(`stress - --quotes ${SAMPLE} --rate 4 ${flags}`, TRADES);

test('stress applies its moves together, and gives a part in plain figures', async () => {
  const { stdout } = await stress('--part stress-by-trade --spreads 20 --default 1=30 --csv');
  const [headers, total] = stdout.trim().split(/\r?\n/);
  expect(headers).toBe('Trade,Contract,Currency,Spreads widen 20%,1 name defaults at 30%,Together');
  const { trades, totals } = (await stress('--spreads 20 --default 1=30 --json')).json();
  expectNear([trades[0].profit, totals[0].profit], Array(2).fill(Number(total.split(',').at(-1))), { abs: 1e-6 });
  expect((await stress('')).stdout).toMatch(/^“3 names default” would hurt most: the book loses €/m);
});

test('a stress of nothing shows that each trade makes nothing', async () => {
  expect((await stress('--spreads 0')).stdout).toMatch(/the book makes €0\.[^]*^Total .* 0$/m);
  expect((await stress('--spreads 0 --json')).json().totals).toMatchObject([{ profit: 0 }]);
});

test('stress refuses a name with no members loaded, and a widening with no size', async () => {
  expect(await stress('--default Acme')).toMatchObject({ status: 1, stderr: expect.stringMatching(/members/) });
  expect(await stress('--widen Acme')).toMatchObject({ status: 2, stderr: expect.stringMatching(/Acme=100/) });
});

test.each([
  ['price --tranches 0-3,3-6 --part periods', /^Part,Time \(years\),Premium/],
  ['risk --tranches 3-6 --part measures', /^Measure,Amount/],
  ['basket --names 5 --part ranks', /^Rank,Par spread/],
])('"%s" gives a part with no quotes at all', async (words, headers) => {
  const { stdout } = await tranchelab(`${words} --spread 50 --tenor 1Y --correlation 30 --date 2020-01-06 --csv`);
  expect(stdout).toMatch(headers);
});
