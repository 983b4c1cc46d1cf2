import { utils, write } from '@e965/xlsx';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { textsOf } from '../../src/market/remarks.ts';
import { joinPanels } from '../../src/reading/datasets.ts';
import { readFile } from '../../src/index.ts';
import { readText } from '../helpers.ts';

const OWN = `date,index,tenor,attach,detach,upfront,spread,index_spread
2007-04-25,iTraxx,5Y,0,3,12.5,500,22.75
2007-04-25,iTraxx,5Y,3,6,0,55.5,22.75
2007-04-25,iTraxx,5Y,6,9,0,14,22.75
`;
const KEY = { date: '2007-04-25', index: 'iTraxx', tenor: '5Y' };
const TRANCHES = [
  { attach: 0, detach: 0.03, upfront: 0.125, spread: 0.05 },
  { attach: 0.03, detach: 0.06, upfront: 0, spread: 0.00555 },
  { attach: 0.06, detach: 0.09, upfront: 0, spread: 0.0014 },
];
const SET = { ...KEY, indexSpread: 0.002275, tranches: TRANCHES };
const workbook = (sheets) => {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return new Uint8Array(write(book, { type: 'array', bookType: 'xlsx' }));
};

describe('the same quotes', () => {
  test.each(
    Object.entries({
      'the own layout': OWN,
      'UTF-16 without a mark': Buffer.from(OWN, 'utf16le'),
      'big-endian UTF-16': Buffer.from(`\ufeff${OWN}`, 'utf16le').swap16(),
      'a sep= line and decimal commas': `sep=;\r\n${OWN.replaceAll(',', ';').replaceAll('.', ',')}`,
      'a title, gaps and a footer': `Tranche run\n\n${OWN.replace(/^/gm, ',')}\nSource: a dealer, a broker\n`,
      'Windows-1252 dashes': Buffer.from(
        'Tranche;Upfront;Running;Ref\n0\x963%;12,5%;500 bp;22,75\n3\x966%;;55,5 bp;22,75\n6\x969%;;14 bp;22,75',
        'latin1',
      ),
      decimals: 'AP,DP,Upfront,Spread,Index Level\n0,0.03,0.125,0.05,0.002275\n0.03,0.06,,0.00555,\n0.06,0.09,,0.0014,',
      'the wide layout': 'As of,0-3,3-6,6-9,Index\n39197,12.5,55.5,14,22.75',
      'tenors across': 'Tranche,3Y,5Y\n0-3%,,12.5\n3-6%,,55.5\n6-9%,,14\nIndex,,22.75',
      'the index as a 0-100 tranche': 'Tranche\tMid\n0-100\t22.75\n6-9\t14\n3-6\t55.5\n0-3\t12.5% + 500',
      'a printed run': 'iTraxx 5Y ref 22.75\nTranche   Quote\n0 - 3     12.5\n3 - 6     55.5\n6 - 9     14\n',
      'a workbook with percent formats and labels turned to dates': workbook({
        Run: [
          ['Tranche', 'Upfront (%)', 'Spread (bp)', 'Ref'],
          ['0-3', { t: 'n', v: 0.125, z: '0.0%' }, 500, 22.75],
          [{ t: 'n', v: 39147, z: 'd-mmm' }, null, 55.5],
          [{ t: 'n', v: 39242, z: 'd-mmm' }, null, 14],
        ],
      }),
    }),
  )('are read from %s', async (_, content) => {
    const { data, error, needs } = await readText(content, KEY);
    expect({ error, needs }).toEqual({ needs: [] });
    expect(data.sets).toEqual([SET]);
  });
});

describe('quotes', () => {
  test('a dealer run gives mids, sides and its guesses, and asks for its date', async () => {
    const run = 'Tranche\tBid/Offer\tDelta\n0-3\t43.5/44.5\t6x\n3-6\t11/12\t4x\n6-12\t190/194\t2x\n12-100\t38/40\t0.5x';
    expect((await readText(run)).needs.map(({ option }) => option)).toEqual(['date', 'tenor']);
    const { data, remarks } = await readText(run, { date: '2023-01-05', tenor: '5Y', indexSpread: 0.0088 });
    expect(data.sets[0].tranches[1]).toEqual({
      attach: 0.03,
      detach: 0.06,
      upfront: 0.115,
      spread: 0.01,
      bid: 0.11,
      offer: 0.12,
      delta: 4,
    });
    expect(data.sets[0].tranches[2]).toMatchObject({ upfront: 0, spread: 0.0192 });
    expect(textsOf(remarks).join(' ')).toMatch(/upfronts for 0–3% and 3–6%.*over 100 bp. That is an assumption/);
  });

  test('a tranche given both ways is read as its spread', async () => {
    const { data } = await readText('Tenor,Last,0-3,0-3 upfront,3-7,0-100\n5Y,50,810,28,200,53', KEY);
    expect(data.sets[0]).toMatchObject({
      indexSpread: 0.005,
      tranches: [{ upfront: 0, spread: 0.081 }, { spread: 0.02 }],
    });
  });

  test('or as its upfront once it has a coupon, and the reading says which', async () => {
    const readWith = (coupon?) => readText('Tenor,Last,0-3,0-3 upfront,3-7\n5Y,50,810,28,200', { ...KEY, coupon });
    const [usual, other] = [await readWith(), await readWith(0.01)];
    expect(other.data.sets[0].tranches).toMatchObject([{ upfront: 0.28, spread: 0.01 }, { spread: 0.02 }]);
    expect(usual.remarks.map(({ code }) => code)).toContain('spread-over-upfront');
    expect(other.remarks.map(({ code }) => code)).toContain('upfront-over-spread');
  });

  test('day and month are asked for when no date settles them', async () => {
    const text = OWN.replaceAll('2007-04-25', '04/05/2007');
    expect(await readText(text)).toMatchObject({ data: undefined, needs: [{ option: 'dateOrder' }] });
    expect((await readText(text, { dateOrder: 'mdy' })).data.sets[0].date).toBe('2007-04-05');
  });

  test('a senior tranche wider than its junior is flagged and kept', async () => {
    const { data, remarks } = await readText(OWN.replace(',14,', ',140,'));
    expect(data.sets[0].tranches[2].spread).toBe(0.014);
    expect(textsOf(remarks).join()).toMatch(/6–9% at 140.00 bp is wider than the junior 3–6%/);
  });

  test.each([
    [OWN.replace('55.5', '5s.5'), /file.csv, row 3, column G \(spread\): "5s.5" is not a number/],
    [OWN.replace('55.5', '55,5'), /row 3.*beyond the last header/],
    [OWN.replace(',6,9,', ',9,6,'), /row 4: The tranche 9–6% must attach below/],
    [OWN.replace(',6,9,', ',3,6,'), /row 3 and row 4: two different quotes for 3–6%/],
    [OWN.replace('14,22.75', '14,23'), /row 4.*"23" differs from the index spread/],
    [OWN.replace('2007-04-25', '2007-04-31'), /row 2, column A \(date\): "2007-04-31" is not a date/],
    ['colour,size\nred,large\nblue,small', /"colour", "size" were not recognised/],
  ])('a fault is named with its place (%#)', async (text, message) => {
    expect(await readText(text)).toMatchObject({ data: undefined, error: expect.stringMatching(message) });
  });

  test('a column can be corrected', async () => {
    const { data } = await readText(OWN.replace(',spread,', ',Niveau,'), { columns: { Niveau: 'spread' } });
    expect(data.sets).toEqual([SET]);
  });
});

describe('pools', () => {
  const NAMES = [
    { name: 'Alder', spreads: { '3Y': 0.004, '5Y': 0.006 } },
    { name: 'Birch', spreads: { '3Y': 0.009, '5Y': 0.012 } },
  ];

  test.each([
    'Ticker, Spread5y , Spread3y \nAlder,0.006,0.004\nBirch,0.012,0.009\nTotal,0.018,0.013',
    'tenor(y),Alder,Birch\n3,40,90\n5,60,120',
    'Issuer,Tenor,Par spread (%)\nAlder,5y,0.6\nBirch,3y,0.9\nAlder,3y,0.4\nBirch,5y,1.2',
    'Name,Tier,Ccy,3 Yr,5 Yr\nAlder,SUBLT2,USD,80,95\nAlder,SNRFOR,EUR,38,57\nAlder,SNRFOR,USD,40,60\nBirch,SNRFOR,USD,90,120',
  ])('the same pool is read from another layout (%#)', async (text) => {
    expect((await readText(text)).data.names).toEqual(NAMES);
  });

  test('a unit that could be either is asked for', async () => {
    const text = 'Company,CDS 5Y\nAlder,4\nBirch,5';
    expect((await readText(text)).needs).toMatchObject([{ option: 'units', quantity: 'spread' }]);
    expect((await readText(text, { units: { spread: 'percent' } })).data.names[0].spreads).toEqual({ '5Y': 0.04 });
  });
});

describe('panels, cohorts, rates and matrices', () => {
  const valuesOf = ({ series }) => Object.fromEntries(series.map(({ name, values }) => [name, [...values]]));

  test.each([
    'Serie 1,A,B,Empty\n1/14/2020,41,#N/A N/A,\n1/13/2020,40,1200.5,',
    'date,ticker,spread\n2020-01-13,A,40\n2020-01-13,B,"1,200.5"\n2020-01-14,A,41',
    'Name;13.01.2020;14.01.2020\nA;40;41\nB;1.200,5;',
  ])('the same panel is read from another layout (%#)', async (text) => {
    const { panel } = (await readText(text, {}, 'cds.csv')).data;
    expect(panel.dates).toEqual(['2020-01-13', '2020-01-14']);
    expect(valuesOf(panel)).toEqual({ A: [0.004, 0.0041], B: [0.12005, NaN] });
  });

  test('files of one name each are joined by date', async () => {
    const one = async (source, rows) => ({
      source,
      panel: (await readText(`Date,Open,Close,Volume,Adj Close\n${rows}`, {}, source)).data.panel,
    });
    const joined = joinPanels([
      await one('AAA.csv', '2020-01-14,9,9,100,8\n2020-01-13,9,9,100,7'),
      await one('BBB.csv', '2020-01-14,5,5,100,4'),
    ]);
    expect(valuesOf(joined)).toEqual({ AAA: [7, 8], BBB: [NaN, 4] });
  });

  test('cohorts are read wide, and impossible counts are refused by row', async () => {
    expect((await readText('year,Aobligors,Adefaults,Bobligors,Bdefaults\n1990,300,1,80,6')).data.cohorts[1]).toEqual({
      year: 1990,
      group: 'B',
      obligors: 80,
      defaults: 6,
    });
    const errorOf = async (row) => (await readText(`year,group,obligors,defaults\n1990,A,10,1\n${row}`)).error;
    expect(await errorOf('1991,A,10,11')).toMatch(/row 3.*more defaults than the 10 obligors/);
    expect(await errorOf('1991,A,10,-1')).toMatch(/row 3.*"-1" is not a whole number/);
    expect(await errorOf('1990,A,10,2')).toMatch(/row 3.*repeats the year of row 2/);
  });

  test('rates take their type from the header', async () => {
    expect((await readText('Term,Swap rate\n2 Yr,-0.4\n6M,-0.5')).data.curve.quotes).toEqual([
      { tenor: '6M', rate: -0.005, type: 'deposit' },
      { tenor: '2Y', rate: -0.004, type: 'swap' },
    ]);
  });

  test('a triangle in percent is a matrix, and an asymmetric one is refused', async () => {
    expect((await readText(',A,B\nA,100,\nB,35,100')).data.matrix).toEqual({
      names: ['A', 'B'],
      rows: [
        [1, 0.35],
        [0.35, 1],
      ],
    });
    expect((await readText(',A,B\nA,1,0.3\nB,0.4,1')).error).toMatch(/"0.3" differs from its mirror image/);
  });

  test('every sheet of a workbook is read', async () => {
    const bytes = workbook({
      About: [['Read me']],
      Pool: [
        ['name', '5Y'],
        ['A', 50],
      ],
      Curve: [
        ['tenor', 'rate'],
        ['1Y', 2],
      ],
    });
    expect((await readFile({ name: 'book.xlsx', bytes })).map(({ sheet, kind }) => [sheet, kind])).toEqual([
      ['About', undefined],
      ['Pool', 'pool'],
      ['Curve', 'rates'],
    ]);
  });
});

describe('limits and damage', () => {
  test.each([
    ['an empty file', new Uint8Array(), /is empty/],
    [
      'a picture',
      Uint8Array.from([137, 80, 78, 71, 13, 10, 26, 10, 0, 0, 0, 13, 1, 2, 3, 4, 5, 6, 7, 8, 9, 9]),
      /neither text nor a workbook/,
    ],
    ['a cut workbook', workbook({ A: [[1]] }).subarray(0, 900), /damaged/],
    ['a file over 100 MB', new Uint8Array(101 * 2 ** 20), /limit is 100 MB/],
    ['an unclosed quotation', 'name,5Y\n"A,50\nB,60', /row 2: a quotation mark/],
  ])('%s is refused', async (_, content, message) => {
    await expect(readText(content)).rejects.toThrow(message);
  });

  test('a workbook that unpacks to over 500 MB is refused unopened', async () => {
    // Only the archive's directory gives this size, so opening the part would find nothing wrong.
    const bytes = Buffer.from(zipSync({ 'xl/sheet.xml': new Uint8Array(100) }, { level: 0 }));
    const UNPACKED_SIZE_OFFSET = 24;
    bytes.writeUInt32LE(501 * 2 ** 20, bytes.indexOf('PK\x01\x02') + UNPACKED_SIZE_OFFSET);
    await expect(readText(bytes)).rejects.toThrow(/more than 500 MB/);
  });

  test('pools and panels past their limits are refused', async () => {
    const many = (count, cell) => Array.from({ length: count }, (_, i) => cell(i));
    expect((await readText(`name,5Y\n${many(10_001, (i) => `N${i},50`).join('\n')}`)).error).toMatch(
      /more than 10,000 names/,
    );
    expect((await readText(`date,${many(2001, (i) => `N${i}`)}\n2020-01-01,${many(2001, () => 5)}`)).error).toMatch(
      /more than 2,000 names/,
    );
  });
});
