import { describe, expect, test } from 'vitest';
import { textsOf } from '../../src/market/remarks.ts';
import { datasetReport } from '../../src/tables/layouts.ts';
import { toDelimited } from '../../src/tables/report.ts';
import { editionsOf } from '../../src/market/days/editions.ts';
import { simulatedHighYield } from '../../src/studies/simulatedHighYield.ts';
import { HIGH_YIELD, ITRAXX_2025, readText, withQuote } from '../helpers.ts';

const lines = (...rows) => rows.join('\n');
const RUN = lines(
  'CDX HY45 5Y 2025-11-19  Ref 107.1',
  'Tranche,Bid,Ask',
  '0-15,52.25,52.75',
  '15-25,100.25,100.75',
  '25-35,112.75,113.25',
);
const head = 'date,index,tenor,tranche';
const row = (index, rest) => `2025-11-19,${index},5Y,${rest}`;

describe('quotes', () => {
  test('a run in prices gives upfronts, with its sides changed over', async () => {
    expect((await readText(RUN)).data.sets[0]).toMatchObject({
      index: 'CDX HY',
      series: 45,
      indexUpfront: -0.071,
      tranches: [{ upfront: 0.475, spread: 0.05, bid: 0.4725, offer: 0.4775 }, { upfront: -0.005 }, { upfront: -0.13 }],
    });
  });

  test('"price" still means a quote where the numbers fall with seniority', async () => {
    const text = lines(
      `${head},price,index price`,
      ...['0-3,24', '3-6,81', '6-9,26.5'].map((rest) => row('iTraxx', `${rest},36`)),
    );
    expect((await readText(text)).data.sets[0]).toMatchObject({
      indexSpread: 0.0036,
      tranches: [{ upfront: 0.24 }, { spread: 0.0081 }, { spread: 0.00265 }],
    });
  });

  test("beside a reference, the index's column is the live level", async () => {
    const { data } = await readText(lines(`${head},upfront,spread,ref,index_spread`, row('CDX', '0-3,30,100,54,55')));
    expect(data.sets[0]).toMatchObject({ indexSpread: 0.0054, live: { indexSpread: 0.0055 } });
  });

  test('the index may be an upfront, and a tenor without tranches joins its curve', async () => {
    const text = lines(
      `${head},upfront,spread`,
      row('CDX', '0-3,30,100'),
      row('CDX', 'index,-2.1,100'),
      '2025-11-19,CDX,3Y,index,,34',
    );
    expect((await readText(text)).data.sets).toMatchObject([
      { indexUpfront: -0.021, indexCoupon: 0.01, indexCurve: [{ tenor: '3Y', indexSpread: 0.0034 }] },
    ]);
  });

  test('an unknown relative of an index is asked about, and either answer lets it in', async () => {
    const text =
      'date,index,tenor,attach,detach,upfront,spread,index_spread\n2025-06-03,CDX.NA.HY.B.43,5Y,0,15,40,500,300';
    const read = (options) => readText(text, options);
    const { data, needs } = await read();
    expect(data).toBeUndefined();
    expect(needs[0].message).toContain('CDX.NA.HY.B is not a known index');
    for (const { options } of needs[0].answers) expect((await read(options)).data.sets).toHaveLength(1);
  });

  test('a tenor that has expired is left out, while its series runs', async () => {
    const { data, remarks } = await readText(
      lines(`${head},spread`, row('IG41', '3-7,90'), '2025-11-19,IG41,1Y,3-7,9'),
    );
    expect(data.sets.map(({ tenor }) => tenor)).toEqual(['5Y']);
    expect(textsOf(remarks).join(' ')).toContain('IG41 1Y expired on 2024-12-20');
  });

  test.each([
    [
      lines(`${head},upfront,spread,factor`, row('HY', '0-15,47,500,1.2')),
      /row 2, column G \(factor\): "1.2" is not a factor/,
    ],
    [RUN.replace('107.1', '1071'), /index's price: A price lies between 0 and 200, and 1,071/],
    [RUN.replace('112.75', '1127.5'), /row 5: A price lies between/],
    [RUN.replace('HY45', 'HY25'), /CDX HY S25 5Y matured on 2020-12-20/],
  ])('bad terms are refused with their place', async (text, message) =>
    expect((await readText(text)).error).toMatch(message),
  );
});

describe('pools and curves by date', () => {
  const datesOf = async (text, name) =>
    editionsOf((await readText(text, {}, name)).data).map(({ date, currency, index }) => [date, currency ?? index]);

  test.each([
    ['long', lines('date,name,tenor,spread', '2024-03-15,A,5Y,46', '2024-03-14,A,5Y,45', '2024-03-14,B,5Y,60')],
    ['wide', lines('date,name,3Y,5Y', '2024-03-14,A,30,45', '2024-03-15,A,31,46', '2024-03-14,B,40,60')],
  ])('a %s pool', async (_, text) => {
    expect(await datesOf(text, 'hy41.csv')).toEqual([
      ['2024-03-14', 'CDX HY S41'],
      ['2024-03-15', 'CDX HY S41'],
    ]);
    expect((await readText(text)).data.names[0].spreads['5Y']).toBe(0.0046);
  });

  test.each([
    [
      'long',
      lines('date,tenor,rate', '2024-03-14,1Y,4', '2024-03-14,5Y,3.8', '2024-03-15,1Y,4.1', '2024-03-15,5Y,3.9'),
    ],
    ['wide', lines('date,1Y,5Y', '2024-03-14,4,3.8', '2024-03-15,4.1,3.9')],
    ['turned', lines('tenor,2024-03-14,2024-03-15', '1Y,4,4.1', '5Y,3.8,3.9')],
  ])('a %s curve', async (_, text) => {
    expect(await datesOf(text, 'usd-zero.csv')).toEqual([
      ['2024-03-14', 'USD'],
      ['2024-03-15', 'USD'],
    ]);
    expect((await readText(text, {}, 'usd-zero.csv')).data.curve.quotes.map(({ rate }) => rate)).toEqual([
      0.041, 0.039,
    ]);
  });

  test('a column a currency, each on its own day count', async () => {
    const { data } = await readText(lines('tenor,SOFR,SONIA', '1Y,4,4.2', '5Y,3.8,4'));
    expect(editionsOf(data).map(({ currency, curve }) => [currency, curve.quotes[0].type])).toEqual([
      ['USD', 'ois'],
      ['GBP', 'ois-365'],
    ]);
  });

  test('coupons under the header of recoveries are set aside, and stay flagged', async () => {
    const { data } = await readText(lines('name,recovery,5Y', 'A,100,45', 'B,500,300'));
    expect(data).toMatchObject({
      names: [{ recovery: undefined }, { recovery: undefined }],
      doubts: [expect.stringContaining('impossible')],
    });
  });
});

const curveOn = (date) => ({ date, currency: 'EUR', curve: { quotes: [{ tenor: '5Y', rate: 0.02, type: 'ois' }] } });
const poolOn = (date) => ({
  date,
  index: 'CDX HY',
  names: [{ name: 'A', spreads: { '3Y': 0.1 }, upfronts: { '5Y': 0.45 }, coupon: 0.05 }],
});

test.each([
  { kind: 'quotes', sets: simulatedHighYield({ days: 3 }) },
  {
    kind: 'quotes',
    sets: [
      {
        ...withQuote(ITRAXX_2025, 3, { coupon: 0.01 }),
        live: { indexSpread: 0.006 },
        indexCurve: [{ tenor: '3Y', indexSpread: 0.003 }],
      },
      { ...HIGH_YIELD, indexCoupon: 0.05, currency: 'EUR' },
    ],
  },
  { kind: 'rates', ...curveOn('2024-03-15'), others: [curveOn('2024-03-14')] },
  { kind: 'pool', ...poolOn('2024-03-15'), others: [poolOn('2024-03-14')] },
])('$kind with terms and dates reads back unchanged', async (data) => {
  expect((await readText(toDelimited(datasetReport(data)))).data).toEqual(data);
});
