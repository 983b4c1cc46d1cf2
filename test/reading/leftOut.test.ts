// Whatever would be left out, and could be what the data lacks, is a question. The numbers are invented.
import { utils, write } from '@e965/xlsx';
import { describe, expect, test } from 'vitest';
import { withAnswer } from '../../src/reading/answers.ts';
import { datasetReport } from '../../src/tables/layouts.ts';
import { toDelimited } from '../../src/tables/report.ts';
import { readText } from '../helpers.ts';

const lines = (...rows: string[]) => rows.join('\n');

async function question(content, options = {}) {
  const { data, needs } = await readText(content, options);
  expect(data).toBeUndefined();
  return needs[0];
}

/** The data after the first answer to its question. */
async function answered(text: string) {
  const { answers } = await question(text);
  return (await readText(text, withAnswer({}, answers[0].options))).data;
}

describe('a column under a header that is not known', () => {
  test('holds ratings, although most of them are a B', async () => {
    const { data } = await readText(lines('name,sector,Luokka', 'Al,TMT,B', 'Bi,TMT,B', 'Ce,Autos,B', 'Do,Autos,BBB'));
    expect(data.firms.map(({ rating }) => rating)).toEqual(['B', 'B', 'B', 'BBB']);
  });

  test.each([
    ['ratings', lines('name,sector,Luokka', 'Al,TMT,BB', 'Bi,TMT,NR', 'Ce,Autos,A'), 'rating', ['BB', 'NR', 'A']],
    [
      'groups',
      lines('name,rating,Ala', 'Al,A,Mills', 'Bi,A,Mills', 'Ce,BB,Ships'),
      'group',
      ['Mills', 'Mills', 'Ships'],
    ],
  ])('could be the %s that firms lack', async (_, text, field, values) => {
    expect((await answered(text)).firms.map((firm) => firm[field])).toEqual(values);
  });

  test('could be the spreads that make firms a pool', async () => {
    const { message } = await question(lines('name,sector,Korko', 'Al,TMT,42.9', 'Bi,Autos,138.6'));
    expect(message).toMatch(/"Korko".*spreads of a pool/);
  });

  test("could be a pool's recoveries", async () => {
    const { names } = await answered(lines('name,5Y,Recovery Assumption', 'Al,50,40', 'Bi,80,25'));
    expect(names.map(({ recovery }) => recovery)).toEqual([0.4, 0.25]);
  });

  test('could be yearly counts, and no history of prices', async () => {
    const { message } = await question(lines('Date,BB yhtiöt,BB kaatui', '1995-12-31,751,8', '1996-12-31,243,0'));
    expect(message).toMatch(/history by date.*yearly counts/);
  });
});

describe('a figure on a line of its own', () => {
  const turned = (title: string, level: string, ...quotes: string[]) =>
    lines(title, 'Päivä,2019-06-24', level, ...quotes);

  test("could be the index's spread", async () => {
    const { sets } = await answered(turned('iTraxx Europe 5Y', 'Taso,38.77', '0-3%,29.08', '3-6%,140', '6-9%,48'));
    expect([sets[0].date, sets[0].indexSpread]).toEqual(['2019-06-24', 0.003877]);
  });

  test("could be the index's price", async () => {
    const { sets } = await answered(turned('CDX.NA.HY 5Y', 'Taso,105.4', '0-15%,57.5', '15-25%,97.2', '25-35%,110'));
    expect(sets[0].indexUpfront).toBeCloseTo(-0.054, 12);
  });

  const QUOTES = ['date,index,tenor,tranche,upfront', '2025-03-24,CDX IG43,5Y,0-3%,28.5'];
  const POOL = ['name,3Y,5Y', 'Al,40,50', 'Bi,60,80'];

  test.each([
    [lines('Taso,53', '', ...QUOTES), /"Taso 53".*index's level/],
    [lines(...QUOTES, '', 'Coupon:,500'), /"Coupon: 500".*the coupon/],
    [lines('Recovery,25', '', ...POOL), /"Recovery 25".*the recovery/],
  ])('is a question: %s', async (text, message) => expect((await question(text)).message).toMatch(message));

  test.each([lines('Page,1', 'Coupon,100', '', ...QUOTES), lines('Recovery,40', '', ...POOL)])(
    'is none where it changes nothing: %s',
    async (text) => expect((await readText(text)).needs).toEqual([]),
  );
});

describe('a table that is not understood', () => {
  test('does not lend its names to the cohorts beside it', async () => {
    const text = lines('Lapsi,name,,year,obligors,defaults', 'CDO A,Al,,1994,1225,11', 'CDO A,Bi,,1995,751,8');
    expect((await answered(text)).cohorts).toEqual([
      { year: 1994, group: 'All', obligors: 1225, defaults: 11 },
      { year: 1995, group: 'All', obligors: 751, defaults: 8 },
    ]);
  });

  test.each([
    ['beside', lines('name,5Y,,Year,Yhtiöt,Kaatui', 'Al,50,,1996,1674,20', 'Bi,80,,1997,918,11'), /stand apart/],
    [
      'above',
      lines('Päivä,Taso,3%,6%,12%', '2023-09-14,78,40.7,50.8,61.3', '', ',Al,Bi', 'Al,1,0.2', 'Bi,0.2,1'),
      /left out/,
    ],
  ])('is a question %s another', async (_, text, message) => expect((await question(text)).message).toMatch(message));

  test("is a question where it is a blotter's second page, on a sheet with no header", async () => {
    const trade = (id: string) => [id, '2025-03-24', 'CDX IG43 5Y 0-3%', 'Buy', 1e7];
    const book = utils.book_new();
    utils.book_append_sheet(
      book,
      utils.aoa_to_sheet([['Ticket', 'Trade Date', 'Instrument', 'Side', 'Notional'], trade('A1')]),
    );
    utils.book_append_sheet(book, utils.aoa_to_sheet([trade('A2'), trade('A3')]));
    const { message } = await question(new Uint8Array(write(book, { type: 'array', bookType: 'xlsx' })));
    expect(message).toMatch(/Sheet2 looks like more rows/);
  });
});

describe('marks', () => {
  const marks = [{ id: 'A', date: '2025-06-20', upfront: 0.008 }];

  test('in the exported layout come back with no note', async () => {
    const later = [{ ...marks[0], date: '2025-06-23' }];
    const { data, remarks } = await readText(toDelimited(datasetReport({ kind: 'marks', marks: later })));
    expect([data.marks, remarks.map(({ code }) => code).filter((code) => code !== 'columns-unused')]).toEqual([
      later,
      [],
    ]);
  });

  test('may fall on a coupon date, under a header that is not known', async () => {
    expect((await readText(lines('Trade ID,Päivä,upfront', 'A,2025-06-20,0.8'))).data.marks).toEqual(marks);
  });
});
