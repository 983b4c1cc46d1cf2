// Vendors' files whose headers alone would mislead, with invented numbers.
import { utils, write } from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/math/random.ts';
import { withAnswer } from '../../src/reading/answers.ts';
import { readText } from '../helpers.ts';

const dayAt = (day: number) => new Date(Date.UTC(2024, 0, 13 + day)).toISOString().slice(0, 10);

/** A history of 30 dates. Each column is a level that wanders, or a text. */
function history(header: string, ...levels: (number | string)[]): string {
  const random = new Random(1);
  const cellOf = (level) => (typeof level === 'string' ? level : (level * (1 + 0.03 * random.normal())).toFixed(3));
  return [header, ...Array.from({ length: 30 }, (_, day) => [dayAt(day), ...levels.map(cellOf)].join())].join('\n');
}

const namesOf = ({ data }) => data.panel.series.map(({ name }) => name);
const QUOTES = 'date,index,tenor,tranche';
const ON = '2025-03-28,CDX IG43,5Y';

describe('columns of different natures', () => {
  test("are one name's fields where the rest are known for what they are", async () => {
    const text = history('Date,Bid Spread,Ask Spread,Recovery Rate,Default Probability', '170', '180', '40', 13.9);
    expect((await readText(text)).data.panel.series.map(({ values }) => values[0])).toEqual([0.0175]);
  });

  test.each([
    ['economic series', history('Date,Alder 5Y CDS,GDP growth,Inflation,VIX', 120, 2, 3, 18), ['file']],
    ['an interest rate beside names', history('Date,Alder,Birch,US 10Y yield', 120, 80, 4), ['Alder', 'Birch']],
    ['a constant recovery', history('Päivä,Alder,Birch,Palautus', 120, 80, '40'), ['Alder', 'Birch']],
  ])('are a question: %s', async (_, text, names) => {
    const { data, needs } = await readText(text);
    expect([data, needs[0].message]).toEqual([undefined, expect.stringMatching(/do not measure one thing/)]);
    expect(namesOf(await readText(text, needs[0].answers[0].options))).toEqual(names);
  });

  test('are not seen in the names of companies', async () => {
    const text = history('Date,Gold Inc,DR Exchange Group,Treasury Wine', 20, 300, 9);
    expect(namesOf(await readText(text))).toHaveLength(3);
  });
});

describe('a history', () => {
  test.each(['#N/A N/A', ''])('may begin with a long run of "%s"', async (missing) => {
    const rows = Array.from(
      { length: 90 },
      (_, day) => `${dayAt(day)},${day < 70 ? missing : 50 + day},${day < 45 ? missing : 300 - (day % 7)}`,
    );
    const reading = await readText([',ALDER CDS 5Y,BIRCH CDS 5Y', 'Dates,PX_LAST,PX_LAST', ...rows].join('\n'));
    expect([namesOf(reading), reading.counts.dates]).toEqual([['ALDER CDS 5Y', 'BIRCH CDS 5Y'], 45]);
  });

  test.each([
    'Date,Close,High,Low,Open,Volume\n,ALDR,ALDR,ALDR,ALDR,ALDR',
    'Price,Close,High,Low,Open,Volume\nTicker,ALDR,ALDR,ALDR,ALDR,ALDR\nDate,,,,,',
  ])('of one ticker from yfinance needs no question', async (header) => {
    const reading = await readText(history(header, '50', '51', '49', '50.5', 7e6));
    expect([namesOf(reading), reading.data.panel.series[0].values[0]]).toEqual([['ALDR'], 50]);
  });

  test('in two tiers is read in the senior, or in the one that is chosen', async () => {
    const rows = ['Sub', 'Senior'].flatMap((tier, i) =>
      ['Alder', 'Birch'].flatMap((name, j) =>
        [0, 1].map((day) => `${dayAt(day)},${name},${tier},${200 - 100 * i + j}`),
      ),
    );
    const firstOf = async (options) =>
      (await readText(['date,name,seniority,spread', ...rows].join('\n'), options)).data.panel.series.map(
        ({ values }) => values[0],
      );
    expect([await firstOf({}), await firstOf({ tier: 'sub' })]).toEqual([
      [0.01, 0.0101],
      [0.02, 0.0201],
    ]);
  });

  test('of returns may have row numbers for dates', async () => {
    const rows = Array.from({ length: 12 }, (_, i) => `${i + 1},${(-1) ** i * 0.5},${(i % 3) - 1.2}`);
    const reading = await readText([',ALDR,BRCH', ...rows].join('\n'));
    expect([namesOf(reading), reading.data.panel.measure]).toEqual([['ALDR', 'BRCH'], 'returns']);
  });

  test('in a 1904 workbook counts bare serials from 1904', async () => {
    const book = utils.book_new(
      utils.aoa_to_sheet([
        ['Date', 'Alder'],
        [43830, 50],
        [43831, 51],
      ]),
    );
    book.Workbook = { WBProps: { date1904: true } };
    const { data } = await readText(new Uint8Array(write(book, { type: 'array', bookType: 'xlsx' })));
    expect(data.panel.dates).toEqual(['2024-01-01', '2024-01-02']);
  });
});

test.each([
  [
    'a flag beside names that are codes',
    'Name,Term,On The Run,Spread\nIDX001,3Y,N,45\nIDX001,5Y,N,65',
    { names: [{ name: 'IDX001' }] },
  ],
  [
    'a labelled row under quotes',
    `date,index,tenor,ref,0-3,3-7\n${ON},52,820,210\n,,,base corr.,47.1,55.2`,
    { sets: [{ tranches: [{}, { spread: 0.021 }] }] },
  ],
  [
    'plural headers',
    'Maturities;Rates\n0.5;3.2\n1;3.35\n2;3.5',
    { curve: { quotes: [{ tenor: '6M' }, { rate: 0.0335 }, {}] } },
  ],
  [
    'the shortest deposits',
    'Term,Rate\nOvernight,3.1\ntn,3.1\nsn,3.11\n1Y,3.3',
    { curve: { quotes: ['1D', '2D', '3D', '1Y'].map((tenor) => ({ tenor })) } },
  ],
  [
    'a matrix with no names',
    '1,0.41\n0.41,1',
    {
      matrix: {
        names: ['Name 1', 'Name 2'],
        rows: [
          [1, 0.41],
          [0.41, 1],
        ],
      },
    },
  ],
  [
    'counts with points',
    'year;group;obligors;defaults\n2001;A;1.436;12\n2002;A;812;9',
    { cohorts: [{ obligors: 1436 }, { obligors: 812 }] },
  ],
  [
    'counts padded with zeros',
    'year,group,obligors,defaults\n2001,A,436.000,12.000\n2002,A,812.000,9.000',
    { cohorts: [{ obligors: 436 }, { defaults: 9 }] },
  ],
  [
    'keys under unknown headers',
    `Päivä,Kori,Aika,Tranche,Spread,Ref\n${ON},3-7%,210,52`,
    { sets: [{ date: '2025-03-28', index: 'CDX IG43', tenor: '5Y' }] },
  ],
  [
    'HTML under the name of a workbook',
    `<html><table><tr><th>${`${QUOTES},spread`.replaceAll(',', '</th><th>')}</th></tr><tr><td>${`${ON},3-6`.replaceAll(',', '</td><td>')}</td><td>106,42</td></tr></table></html>`,
    { sets: [{ tranches: [{ attach: 0.03, detach: 0.06, spread: 0.010642 }] }] },
  ],
])('is read: %s', async (_, text, data) => {
  expect((await readText(text)).data).toMatchObject(data);
});

test("Excel 2003's XML is a workbook", async () => {
  const xml = write(
    utils.book_new(
      utils.aoa_to_sheet([
        ['tenor', 'rate'],
        ['1Y', 3.35],
        ['5Y', 3.6],
      ]),
    ),
    { type: 'string', bookType: 'xlml' },
  );
  expect((await readText(xml, {}, 'curve.xls')).data.curve.quotes.map(({ rate }) => rate)).toEqual([0.0335, 0.036]);
});

test.each([
  [
    'upfronts',
    `${QUOTES},spread,ref,Alku\n${ON},0-3%,700,52,12.5\n${ON},3-7%,210,52,0`,
    /Alku.*levels/,
    { sets: [{ tranches: [{ upfront: 0.125 }, {}] }] },
  ],
  [
    'recoveries',
    'name,5Y,Palautus\nAlder,60,40\nBirch,90,25',
    /recoveries/,
    { names: [{ recovery: 0.4 }, { recovery: 0.25 }] },
  ],
  [
    'a status',
    `${QUOTES},spread,ref,Tila\n${ON},3-7%,210,52,Firm\n${ON},7-15%,90,52,Withdrawn`,
    /Withdrawn/,
    { sets: [{ tranches: [{ attach: 0.03 }] }] },
  ],
  ['sides', 'name,5Y,Suunta\nAlder,60,Long\nBirch,90,Short', /sides/, { names: [{}, {}] }],
])('a column that looks like %s is not left out unasked', async (_, text, question, answered) => {
  const { data, needs } = await readText(text);
  expect([data, needs[0].message]).toEqual([undefined, expect.stringMatching(question)]);
  expect((await readText(text, withAnswer({}, needs[0].answers[0].options))).data).toMatchObject(answered);
});

test.each([
  [`${QUOTES},Taso\n${ON},3-7%,210`, /most resembles tranche quotes.*has "tranche", and lacks a price/],
  ['year,obligors\n2001,x\n2002,y', /most resembles yearly counts.*lacks defaults/],
  ['colour,shape\nred,round\nblue,square', /resembles no kind/],
])('a table of no kind is told what it is nearest', async (text, message) => {
  expect((await readText(text)).error).toMatch(message);
});
