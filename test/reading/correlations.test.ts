import { describe, expect, test } from 'vitest';
import { datasetReport } from '../../src/tables/layouts.ts';
import { toDelimited } from '../../src/tables/report.ts';
import { readText } from '../helpers.ts';

const lines = (...rows) => rows.join('\n');
const skewIn = ({ data }, tenor = '5Y') =>
  data.sets
    .find((set) => set.tenor === tenor)
    .tranches.map(({ attach, detach, baseCorrelation }) => [attach, detach, baseCorrelation]);
const SKEW = [
  [0, 0.03, 0.41],
  [0.03, 0.07, 0.52],
  [0.07, 0.15, 0.66],
];
const LONG = 'date,index,tenor,detach,base_correlation,index_spread';
const row = (rest) => `2025-02-10,CDX IG43,5Y,${rest},50`;
const TITLE = 'CDX IG43 base correlations, 2025-02-10';

describe('base correlations as quotes', () => {
  test.each([
    ['long, in any order', lines(LONG, row('7,52'), row('3,41'), row('15,66'))],
    [
      'long, by ticker and strike, in decimals',
      lines(
        'Date,Ticker,Strike,Base corr',
        ...SKEW.map(([, strike, base]) => `2025-02-10,CDX-NAIGS43V1-5Y,${strike},${base}`),
      ),
    ],
    [
      'long, as base tranches',
      lines('date,index,tenor,tranche,Correlation,ref', row('0-3%,41%'), row('0-7%,52%'), row('0-15%,66%')),
    ],
    [
      'long, with a bid and an offer',
      lines('date,index,tenor,detach,Base corr bid,Base corr ask,ref', row('3,40,42'), row('7,52,52'), row('15,66,66')),
    ],
    ['tenors down', lines(`"${TITLE}"`, 'Tenor,3%,7%,15%,Index', '3Y,40,50,60,30', '5Y,41,52,66,50')],
    ['tenors across', lines(`"${TITLE}"`, 'Detach,3Y,5Y', '3%,40%,41%', '7%,50%,52%', '15%,60%,66%')],
    ['bare tenors across', lines(`"${TITLE}"`, 'Strike,3,5,7', '3,40,41,42', '7,50,52,53', '15,60,66,67')],
    ['a grid with dates', lines('Date,Index,Tenor,0-3%,0-7%,0-15%,Index spread', row('41,52,66'))],
    ['a grid in any order', lines('15%,Tenor,3%,Date,7%,Index', '66,5Y,41,2025-02-10,52,CDX IG43')],
    ['a no-break space', lines(LONG, row('3,41').replace(' ', '\u00a0'), row('7,52'), row('15,66'))],
    ['a grid whose headers say so', lines('Date,Index,Tenor,BC 3%,BC 7%,BC 15%,Ref', row('41,52,66'))],
  ])('%s', async (_, text) => expect(skewIn(await readText(text))).toEqual(SKEW));

  const [ON, NEXT] = ['2025-02-10', '2025-02-11'];
  const BY_TENOR = [`${ON},40,50,60,41,52,66`, `${NEXT},42,51,61,43,53,67`];
  const down = (...strikes) =>
    [ON, NEXT].flatMap((date) => ['40,41', '50,52', '60,66'].map((pair, i) => `${date},${strikes[i]},${pair}`));

  test.each([
    ['strikes down', ['Date,Detach,3Y,5Y', ...down('3%', '7%', '15%')]],
    ['tranches down', ['Date,Tranche,3Y,5Y', ...down('0-3%', '3-7%', '7-15%')]],
    ['tenors over strikes', [',3Y,,,5Y,,', 'Date,3%,7%,15%,3%,7%,15%', ...BY_TENOR]],
    ['a tenor and a strike in each header', ['Date,3Y 3%,3Y 7%,3Y 15%,5Y 3%,5Y 7%,5Y 15%', ...BY_TENOR]],
    [
      'strikes over tenors',
      [',3%,,7%,,15%,', 'Date,3Y,5Y,3Y,5Y,3Y,5Y', `${ON},40,41,50,52,60,66`, `${NEXT},42,43,51,53,61,67`],
    ],
  ])('dates down and tenors across, with %s', async (_, rows) => {
    const read = await readText(lines('CDX IG43 base correlations', ...rows));
    expect([read.counts, skewIn(read), skewIn(read, '3Y').map((point) => point[2])]).toEqual([
      { sets: 4, dates: 2 },
      SKEW,
      [0.4, 0.5, 0.6],
    ]);
  });

  test('dates down and tenors across are prices where they fall with the strike, and refused with no strikes', async () => {
    const { data } = await readText(lines('CDX IG43', 'Date,Tranche,3Y,5Y', `${ON},3-7%,90,180`, `${ON},7-15%,30,70`), {
      upfronts: 0,
    });
    expect(data.sets.map(({ tranches }) => tranches.map(({ spread }) => spread))).toEqual([
      [0.009, 0.003],
      [0.018, 0.007],
    ]);
    const { error } = await readText(lines('Base correlations', 'Date,3Y,5Y', `${ON},40,41`, `${NEXT},41,42`));
    expect(error).toMatch(/one column a tenor, but no strikes/);
  });

  test('a gap in a grid makes one wider tranche', async () => {
    const read = await readText(lines(`"${TITLE}"`, 'Tenor,3%,7%,15%', '5Y,41,52,66', '7Y,42,,67'));
    expect(skewIn(read, '7Y')).toEqual([
      [0, 0.03, 0.42],
      [0.03, 0.15, 0.67],
    ]);
  });

  test('a price comes before a correlation beside it, and a mixed set reads back unchanged', async () => {
    const head = 'date,index,tenor,tranche,upfront,coupon,base_correlation,index_spread';
    const { data } = await readText(lines(head, row('0-3,28,100,41'), row('3-7,,500,52')));
    expect(data.sets[0].tranches).toEqual([
      { attach: 0, detach: 0.03, upfront: 0.28, spread: 0.01 },
      { attach: 0.03, detach: 0.07, upfront: 0, spread: 0, coupon: 0.05, baseCorrelation: 0.52 },
    ]);
    expect((await readText(toDelimited(datasetReport(data)))).data).toEqual(data);
  });

  test('upfronts under a title that speaks of correlation stay upfronts', async () => {
    const { data } = await readText(lines(`"${TITLE}"`, 'Tenor,0-3%,3-7%,7-15%', '5Y,28,4,1'));
    expect(data.sets[0].tranches.map(({ baseCorrelation }) => baseCorrelation)).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test.each([
    [
      lines(LONG, row('3,41'), row('7,140'), row('15,66')),
      'row 3, column E (base_correlation): "140" is a base correlation of 140.0%',
    ],
    [
      lines(LONG, row('3,0.41'), row('7,1.4'), row('15,0.66')),
      'row 3, column E (base_correlation): "1.4" is a base correlation of 140.0%',
    ],
    [
      lines(`"${TITLE}"`, 'Tenor,3%,7%', '3Y,40,50', '5Y,-41,52'),
      'row 4, column B (3%): "-41" is a base correlation of -41.0%',
    ],
    [lines(LONG, row('3,41'), row('3,42')), 'row 2 and row 3: two different base correlations at 3%'],
  ])('bad input is refused with its place (%#)', async (text, message) => {
    const { data, error } = await readText(text);
    expect(data).toBeUndefined();
    expect(error).toContain(message);
  });
});
