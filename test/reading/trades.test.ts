import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { merge } from '../../src/app/importing/merge.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import type { Trade } from '../../src/market/trade.ts';
import { readFile } from '../../src/reading/read.ts';
import { exportBytes } from '../../src/tables/export.ts';
import { readText } from '../helpers.ts';

const HEADER = 'id,trade_date,index,maturity,attach,detach,notional,coupon,upfront';
const FIRST = 'T1,2007-10-23,iTraxx S8,2012-12-20,0,3,-10000000,500,16.67';
const ON = { date: '2025-03-28', index: 'iTraxx', maturity: '2029-12-20', attach: 0, detach: 1, notional: 1e7 };
const BOOK: Trade[] = [
  { ...ON, id: 'T1', attach: 0.03, detach: 0.06, coupon: 0.01, upfront: 0.0042, series: 42 },
  { ...ON, id: '007', notional: -2.5e6, spread: 0.0061, maturity: undefined, tenor: '5Y' },
  { ...ON, id: 'thin', detach: 0.01, coupon: 0, upfront: 0.61, names: 80, poolSpread: 0.009 },
  { ...ON, id: 'a, "b"', name: 'Müller AG', pool: 'desk.csv', coupon: 0.05, upfront: -0.1 },
  { ...ON, id: 'out', attach: 0.3, coupon: 0.00004, upfront: 0, unwind: { date: '2025-04-02', upfront: -0.0001 } },
  { ...ON, id: 'mid', index: 'CDX HY 43' },
];

describe('a file of trades', () => {
  test('reads in decimals', async () => {
    const { data, remarks } = await readText(`${HEADER}\n${FIRST}`);
    expect(textsOf(remarks)).toEqual([]);
    expect(data).toEqual({
      kind: 'trades',
      trades: [
        {
          id: 'T1',
          date: '2007-10-23',
          index: 'iTraxx S8',
          maturity: '2012-12-20',
          attach: 0,
          detach: 0.03,
          notional: -1e7,
          coupon: 0.05,
          upfront: 0.1667,
        },
      ],
    });
  });

  test('may give a tenor, a side, millions, and a price or a spread', async () => {
    const { data } = await readText(
      'Trade ID;Trade Date;Index;Series;Tenor;Tranche;Buy/Sell;Notional (mm);Price;Spread (bp)\n' +
        'A;28.03.2025;CDX HY;43;5Y;15-25%;Sell;2,5;97,25;\nB;28.03.2025;CDX IG;43;5Y;Index;Buy;500k;;61',
    );
    expect(data).toMatchObject({
      trades: [
        { series: 43, tenor: '5Y', attach: 0.15, detach: 0.25, notional: -2.5e6, coupon: 0.05, upfront: 0.0275 },
        { attach: 0, detach: 1, notional: 5e5, spread: 0.0061 },
      ],
    });
  });

  test.each([
    ['T2,2007-10-23,Nonesuch,2012-12-20,0,3,1,500,1', /row 3.*"Nonesuch" is not a known index/],
    ['T2,2007-10-23,iTraxx,2006-12-20,0,3,1,500,1', /row 3.*not after the trade date/],
    ['T2,2020-10-23,iTraxx S8,5Y,0,3,1,500,1', /row 3.*2012-12-20 is not after/],
    [FIRST, /row 3.*repeats the id of row 2/],
    ['T2,2007-10-23,iTraxx,2012-12-20,6,3,1,500,1', /row 3/],
    ['T2,2007-10-23,iTraxx,2012-12-20,3,,1,500,1', /row 3.*only one strike/],
    ['T2,2007-10-23,iTraxx,2012-12-20,0,3,,500,1', /row 3.*is not a notional/],
    ['T2,2007-10-23,iTraxx,2012-12-20,0,3,1,,1', /row 3.*needs its coupon/],
  ])('refuses %s', async (row, complaint) => {
    const { data, error } = await readText(`${HEADER}\n${FIRST}\n${row}`, { quoted: ['Desk'] });
    expect(error).toMatch(complaint);
    expect(data).toBeUndefined();
  });

  test('takes any index that is quoted', async () => {
    const { kind, error } = await readText(`${HEADER}\n${FIRST.replace('iTraxx', 'Desk')}`, { quoted: ['Desk'] });
    expect([kind, error]).toEqual(['trades', undefined]);
  });

  test.each([
    ['quotes', 'id,trade_date,index,tenor,attach,detach,spread,index_spread,size\n1,2025-03-28,CDX,5Y,3,7,120,60,10'],
    ['quotes', 'id,trade date,index,tenor,tranche,bid,offer,size,ref\n1,2025-03-28,CDX,5Y,3-7%,120,125,10,60'],
    ['pool', 'id,date,index,name,notional,5Y\n1,2025-03-28,CDX,Alder,10,60\n2,2025-03-28,CDX,Birch,10,70'],
  ])('is not seen in %s with a size', async (kind, text) => {
    expect((await readText(text)).kind).toBe(kind);
  });

  test.each(['csv', 'tsv', 'xlsx'] as const)('reads back equal from %s', async (format) => {
    const readsBack = async (trades: Trade[]) => {
      const [{ data }] = await readFile({
        name: `book.${format}`,
        bytes: await exportBytes({ kind: 'trades', trades }, format),
      });
      expect(data).toEqual({ kind: 'trades', trades });
    };
    for (const trade of BOOK) await readsBack([trade]);
    await fc.assert(fc.asyncProperty(fc.shuffledSubarray(BOOK, { minLength: 2 }), readsBack), { numRuns: 10, seed: 1 });
  });
});

test('imported trades join the book, and one with an id that is there replaces it in plain sight', () => {
  const before = { ...EMPTY_WORKSPACE, trades: BOOK.slice(0, 2) };
  const trades = [BOOK[2], { ...BOOK[0], notional: 1 }];
  const { workspace, changes, isReplacing } = merge(before, [{ source: 'b.csv', data: { kind: 'trades', trades } }]);
  expect(workspace).toMatchObject({ files: [], trades: [trades[1], BOOK[1], BOOK[2]] });
  expect([isReplacing, ...changes]).toEqual([true, 'Book: 2 trades.', 'They replace T1, already in the book.']);
});
