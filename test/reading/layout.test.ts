import { describe, expect, test } from 'vitest';
import { readFile } from '../../src/index.ts';
import { textsOf } from '../../src/market/remarks.ts';
import { canJoinPanels, joinPanels } from '../../src/reading/datasets.ts';
import { readText } from '../helpers.ts';

const lines = (...rows) => rows.join('\n');
const readAll = (text, options) => readFile({ name: 'file.csv', bytes: new TextEncoder().encode(text) }, options);
const valuesOf = ({ panel }) => Object.fromEntries(panel.series.map(({ name, values }) => [name, [...values]]));
const dated = (...rows) => rows.map((row, i) => `2024-03-${11 + i},${row}`);
const POOL = [
  { name: 'Alder', spreads: { '5Y': 0.004 } },
  { name: 'Birch', spreads: { '5Y': 0.009 } },
];

describe('headers of several rows', () => {
  test.each(
    Object.entries({
      'names over one field, twice': lines(
        'Start Date,2024-03-11',
        '',
        ',ALD,BIR',
        ',Last Price,Last Price',
        'Dates,PX_LAST,PX_LAST',
        ...dated('61,142', '62,140'),
      ),
      'fields over names': lines(
        'Price,Close,Close,Volume,Volume',
        'Ticker,ALD,BIR,ALD,BIR',
        'Date,,,,',
        ...dated('61,142,9,9', '62,140,9,9'),
      ),
      'merged names over bid and ask': lines(
        ',ALD,,BIR,',
        'Date,Bid,Ask,Bid,Ask',
        ...dated('60,62,141,143', '61,63,139,141'),
      ),
      'centred names': lines(
        ',,ALD,,,BIR,',
        'Date,Bid,Mid,Ask,Bid,Mid,Ask',
        ...dated('60,61,62,141,142,143', '61,62,63,139,140,141'),
      ),
      'one row of name and field': lines(
        'Date,ALD.Open,ALD.Close,BIR.Open,BIR.Close',
        ...dated('60,61,141,142', '61,62,139,140'),
      ),
      'names over codes': lines(',ALD,BIR', 'Date,CX100001,CX100002', ...dated('61,142', '62,140')),
      'a column of dates for each name': lines(
        'ALD,,BIR,',
        'Date,PX_LAST,Date,PX_LAST',
        '2024-03-11,61,2024-03-12,140',
        '2024-03-12,62,2024-03-11,142',
      ),
    }),
  )('%s', async (_, text) => expect(valuesOf((await readText(text)).data)).toEqual({ ALD: [61, 62], BIR: [142, 140] }));

  test("tenors over sides are a pool's, and tenors over tranches are quotes", async () => {
    const pool = await readText(lines(',3Y,,5Y,', 'Name,Bid,Ask,Bid,Ask', 'Alder,29,31,39,41'));
    expect(pool.data.names).toEqual([{ name: 'Alder', spreads: { '3Y': 0.003, '5Y': 0.004 } }]);
    const quotes = await readText(lines(',5Y,,7Y,', 'Date,3-6%,6-9%,3-6%,6-9%', '2006-11-01,55,14,130,38'));
    expect(quotes.data.sets.map(({ tenor, tranches }) => [tenor, tranches[1].spread])).toEqual([
      ['5Y', 0.0014],
      ['7Y', 0.0038],
    ]);
  });

  test('a row of numbers is never a header, and a faulty record never vanishes into one', async () => {
    expect((await readText(lines('Alder,30', 'Birch,90', 'Cedar,70'), { kind: 'pool' })).error).toContain(
      'never taken for one',
    );
    expect((await readText(lines('name,5Y', 'Alder,soon', 'Birch,90', 'Cedar,70'))).error).toMatch(
      /row 2.*"soon" is not a number/,
    );
  });
});

describe('several tables', () => {
  const RATES = ['tenor,rate', '1Y,4', '5Y,3.8'];
  const NAMES = ['name,5Y', 'Alder,40', 'Birch,90'];

  test.each([
    ['below', lines(...NAMES, '', 'Curve', ...RATES)],
    ['right below', lines(...NAMES, ...RATES)],
    ['beside', lines(...NAMES.map((row, i) => `${row},,${RATES[i]}`))],
  ])('one %s the other', async (_, text) => {
    const readings = await readAll(text, { kind: 'pool' });
    expect(readings.map(({ kind, table }) => [kind, table])).toEqual([
      ['pool', 1],
      ['rates', 2],
    ]);
    expect(readings[0].data.names).toEqual(POOL);
  });

  test('a spacer column, a blank row and a repeated header leave one table', async () => {
    const readings = await readAll(lines('name,,5Y', 'Alder,,40', '', 'name,,5Y', 'Birch,,90'));
    expect(readings.map(({ data }) => data.names)).toEqual([POOL]);
  });

  test('numbers that are not understood stop the import', async () => {
    const text = lines(...NAMES, '', 'More,Stuff', 'Cedar,70');
    expect((await readText(text)).needs).toMatchObject([
      { option: 'accept', message: expect.stringContaining('from A5') },
    ]);
    expect((await readText(text, { accept: ['rest'] })).data.names).toEqual(POOL);
  });
});

describe('every cell', () => {
  const TEXT = lines(
    'Members',
    'name,5Y,colour',
    '# checked',
    'Alder,40,red,see note',
    'Gone,#N/A,grey',
    'Birch,90,blue',
    'Total,130',
  );

  test('is data, header, or left out with a reason', async () => {
    const { grid, data, remarks } = await readText(TEXT);
    const fates = Object.fromEntries(
      grid.rows.flatMap(({ cells }) => cells.map(({ text, use, reason }) => [text, reason ?? use])),
    );
    expect(data.names).toEqual(POOL);
    expect(fates).toMatchObject({
      Members: 'above the table',
      '5Y': 'header',
      '# checked': 'a comment',
      40: 'data',
      red: 'a column that is not used',
      'see note': 'a note beside the table',
      Gone: 'having no spread',
      130: 'below the table',
    });
    expect(textsOf(remarks).join(' ')).toMatch(
      /Members.*Total 130.*comment: row 3.*no spread: row 5.*colour, column D/,
    );
  });

  test('of a plain file is read with nothing to say', async () => {
    expect(textsOf((await readText(lines('name,5Y', 'Alder,40', 'Birch,90'))).remarks)).toEqual([]);
  });

  test('can be pointed at', async () => {
    const text = lines('x,1,2', 'Alder,40,7', 'Birch,90,7', 'Junk,5,7');
    const options = {
      block: { firstRow: 2, lastRow: -1, lastColumn: 2 },
      headerRows: [],
      columns: { 'column A': 'name', 'column B': '5Y' },
    };
    expect((await readText(text, options)).data.names).toEqual(POOL);
  });

  test('that is missing is never zero', async () => {
    const { data, remarks } = await readText(
      lines('tranche,upfront,spread', '0-3,31.5,100', '3-6,#N/A,100', '6-12,#N/A,92'),
      { date: '2024-03-15', tenor: '5Y' },
    );
    expect(data.sets[0].tranches.map(({ attach }) => attach)).toEqual([0, 0.06]);
    expect(textsOf(remarks).join(' ')).toContain('3–6% in row 3 is left out: its upfront is missing (#N/A)');
  });

  test.each([
    ['price,coupon', '', '500', 'price is missing,'],
    ['price,coupon', '#N/A', '500', 'price is missing (#N/A)'],
    ['price,coupon', '', '5%', 'price is missing,'],
    ['price,spread', '', '500', 'price is missing,'],
    ['quote,running', 'n/a', '500', 'quote is missing (n/a)'],
    ['bid,coupon', '', '500', 'bid is missing,'],
  ])('under %s that is "%s" leaves no coupon of %s to pass for a spread', async (header, gap, coupon, cause) => {
    const rows = ['0-15,52.5', `15-25,${gap}`, '25-35,113', '35-100,119.5'].map((row) => `CDX HY,${row},${coupon}`);
    const { data, remarks } = await readText(lines(`index,tranche,${header}`, ...rows), {
      date: '2025-11-19',
      tenor: '5Y',
    });
    expect(data.sets[0].tranches.map(({ upfront }) => upfront)).toEqual([0.475, -0.13, -0.195]);
    expect(textsOf(remarks).join(' ')).toContain(`15–25% in row 3 is left out: its ${cause}`);
  });

  test.each([
    lines('tranche,upfront,spread', '0-3,,500', '3-6,,100', '6-9,,27'),
    lines('tranche,quote,coupon', '0-3,,500', '3-6,100,', '6-9,27,'),
    lines('tenor,0-3% upfront,0-3%,3-6%,6-9%', '5Y,#N/A,500,100,27'),
  ])('that is missing leaves no equity tranche at its coupon: %j', async (text) => {
    const { data, remarks } = await readText(text, { date: '2005-08-30', tenor: '5Y' });
    expect(data.sets[0].tranches.map(({ spread }) => spread)).toEqual([0.01, 0.0027]);
    expect(textsOf(remarks).join(' ')).toContain('0–3% in row 2 is left out');
  });
});

describe('names and fields', () => {
  test.each([
    ['Datum,Eröffnung,Hoch,Tief,Schluss,Volumen', '10,13,9,11,500', 11],
    ['Fecha,Último,Apertura,Máximo,Mínimo', '11,10,13,9', 11],
    ['Date,Ask Spread,Bid Spread,Recovery Rate,Mid Spread', '74,70,40,72', 0.0072],
    ['Date,Denaro,Lettera', '10,12', 11],
  ])('%s is one name', async (header, row, value) => {
    expect(valuesOf((await readText(lines(header, ...dated(row, row)))).data)).toEqual({ file: [value, value] });
  });

  test.each([
    [lines('child,name', 'ONE,Alder', 'One,Birch', 'Two,Cedar'), '"ONE" and "One"'],
    [lines('name,group', 'Alder,Auto.', 'Birch,Food', 'Cedar,Auto'), '"Auto." and "Auto"'],
    [lines('year,group,obligors,defaults', '2001,BB,90,1', '2002,bb,80,2'), '"BB" and "bb"'],
  ])('a group spelled in two ways is not split in silence: %j', async (text, spellings) => {
    expect(textsOf((await readText(text)).remarks).join(' ')).toContain(`${spellings} are kept apart`);
  });

  test('a ticker that is also a field stays a name', async () => {
    expect((await readText(lines('Date,HD,LOW,WMT', ...dated('300,220,60', '301,221,61')))).counts.names).toBe(3);
  });

  test('fields in an unknown language lead to a question, whose answer reads them', async () => {
    const closes = [50, 51.2, 50.4, 52.1, 51.5, 53];
    const text = lines(
      'Päivä,Ylin,Alin,Päätös',
      ...dated(...closes.map((close, i) => `${close + 0.2 + i / 10},${close - 0.7},${close}`)),
    );
    const { data, needs } = await readText(text);
    expect([data, needs[0].message]).toEqual([undefined, expect.stringContaining('move as one')]);
    const { options } = needs[0].answers.find(({ label }) => label.endsWith('Päätös'));
    expect(valuesOf((await readText(text, options)).data)).toEqual({ file: closes });
  });

  test("one name's curve by date is a panel, wide or long", async () => {
    for (const text of [
      lines('date,name,1Y,5Y', ...dated('A,30,60', 'A,31,62')),
      lines('date,tenor,spread', ...['1Y,30', '5Y,60'].flatMap((row, i) => dated(row, ['1Y,31', '5Y,62'][i]))),
    ])
      expect(valuesOf((await readText(text)).data)).toEqual({ '1Y': [0.003, 0.0031], '5Y': [0.006, 0.0062] });
  });

  test('files of one name each join, whatever their headers say', async () => {
    const files = await Promise.all(
      [
        ['a.csv', 'CDS'],
        ['b.csv', 'Niveau'],
        ['c.csv', 'Niveau'],
      ].map(async ([source, header]) => ({
        source,
        panel: (await readText(lines(`date,${header}`, ...dated(60, 62)), {}, source)).data.panel,
      })),
    );
    expect(canJoinPanels(files)).toBe(true);
    expect(valuesOf({ panel: joinPanels(files) })).toEqual({
      a: [0.006, 0.0062],
      b: [0.006, 0.0062],
      c: [0.006, 0.0062],
    });
  });

  test("a company's name beats an opaque code, and a spread beats a coupon", async () => {
    const { data } = await readText(
      lines(
        'Members,Rank of debt,Ticker,SW_SPREAD,flat_spread',
        'Alder,Senior,CX100001,100,40',
        'Birch,Senior,CX100002,500,90',
      ),
    );
    expect(data.names).toEqual(POOL);
  });
});

test.each([
  [
    'a tenor from a price',
    lines('Stand,0-3,3-6', '27.5,24,81'),
    { date: '2005-08-30' },
    /row 2, column A.*tenor of 27.5 years/,
  ],
  [
    'a recovery of 500',
    lines('name,recovery,5Y', 'Alder,40,40', 'Birch,500,90'),
    {},
    /row 3, column B.*"500" cannot be a recovery/,
  ],
  [
    'a curve of index spreads',
    lines('tenor,iTraxx', '3Y,33', '5Y,54'),
    { kind: 'rates' },
    /"iTraxx" belongs to credit quotes/,
  ],
  [
    'two columns of spreads',
    lines('name,Par Spread,CDS Spread', 'Alder,40,41', 'Birch,90,93'),
    {},
    /could each be the spread/,
  ],
  ['rates or spreads', lines('date,1Y,5Y', ...dated('4.1,4.5', '4.2,4.6')), {}, /Choose its kind/],
])('%s stops the import with a question', async (_, text, options, question) => {
  const { data, needs } = await readText(text, options);
  expect(data).toBeUndefined();
  expect(needs).toContainEqual(
    expect.objectContaining({ message: expect.stringMatching(question), answers: expect.any(Array) }),
  );
});

test('a sparse long panel past the limit on cells is refused', async () => {
  const rows = Array.from(
    { length: 14_000 },
    (_, i) => `${new Date(i * 864e5).toISOString().slice(0, 10)},N${i % 2000},50`,
  );
  expect((await readText(lines('date,name,close', ...rows))).error).toContain('the limit is 25,000,000 cells');
});

describe('what is not a header or a cut', () => {
  test('a second column of dates does not cut the table below it', async () => {
    const [panel, pool, ...rest] = await readAll(
      lines(
        'Alder,,,Birch',
        'Date,PX_LAST,,Date,PX_LAST',
        ...[11, 12, 13].map((day) => `2024-03-${day},${day + 50},,2024-03-${day},${200 - day}`),
        '',
        'name,sector,3Y,5Y',
        'Alder,Autos,30,40',
        'Birch,Food,70,90',
      ),
    );
    expect(valuesOf(panel.data)).toEqual({ Alder: [61, 62, 63], Birch: [189, 188, 187] });
    expect(pool.data.names.map(({ spreads }) => spreads['5Y'])).toEqual([0.004, 0.009]);
    expect(rest).toEqual([]);
  });

  test('dated tranches with an unknown column stay upright, so that it can be named', async () => {
    const { columns } = await readText(
      lines('Datum;Tranche;Niveau;Ref', '2006-05-04;0-3;24;36', '2006-05-04;3-6;90;36'),
    );
    expect(columns.map(({ header }) => header)).toEqual(['Datum', 'Tranche', 'Niveau', 'Ref']);
  });

  test('a column with no values is told from one that is not used', async () => {
    const { remarks } = await readText(lines('name,5Y,colour,remark', 'Alder,40,red,', 'Birch,90,blue,#N/A'));
    expect(textsOf(remarks)).toEqual(
      expect.arrayContaining(['Columns not used: colour.', 'Columns with no values: remark.']),
    );
  });

  test('vendors under two spreads of a pool lead to a question', async () => {
    const text = lines('name,Par Spread,CDS Spread', 'Desk,Vendor A,Vendor B', 'Alder,40,41', 'Birch,90,93');
    expect((await readText(text, { headerRows: [1, 2] })).needs[0].message).toContain('could each be the spread');
  });
});
