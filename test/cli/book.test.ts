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
