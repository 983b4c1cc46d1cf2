import { utils, write } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { textsOf } from '../../src/market/remarks.ts';
import { readWorkbook } from '../../src/reading/bytes/workbook.ts';
import { exportBytes } from '../../src/tables/export.ts';

const shown = (v, z) => ({ t: 'n', v, z });
const dated = (v) => shown(v, 'yyyy-mm-dd');
function bookOf(sheets, extra = {}, bookType = 'xlsx') {
  const book = { ...utils.book_new(), ...extra };
  sheets.forEach((sheet, i) =>
    utils.book_append_sheet(book, Array.isArray(sheet) ? utils.aoa_to_sheet(sheet) : sheet, `S${i + 1}`),
  );
  return new Uint8Array(write(book, { type: 'array', bookType }));
}
function edited(bytes, path, edit) {
  const parts = unzipSync(bytes);
  return zipSync({ ...parts, [path]: strToU8(edit(strFromU8(parts[path]))) });
}
const FIRST = 'xl/worksheets/sheet1.xml';
const withXml = (rows, after = '') =>
  edited(
    bookOf([[[1]]]),
    FIRST,
    () => `<worksheet><dimension ref="A1:XFD1048576"/><sheetData>${rows}</sheetData>${after}</worksheet>`,
  );
const read = (bytes) => readWorkbook('a.xlsx', bytes);
const rowsOf = async (grid, extra?) => (await read(bookOf([grid], extra)))[0].rows;
const cell = (address, value) => `<c r="${address}"><v>${value}</v></c>`;

describe('formulas', () => {
  it('marks those with no stored value, and keeps stored results', async () => {
    const [table] = await read(
      withXml(
        '<row r="2"><c r="A2"><f>1+1</f><v>2</v></c><c r="B2"><f>5*2</f><v></v></c><c r="C2"><f t="shared" si="0"/></c><c r="D2" t="str"><f>""</f><v></v></c></row>',
      ),
    );
    expect(table.rows).toEqual([['2', '#N/A', '#N/A']]);
    expect(textsOf(table.remarks).join()).toMatch(/formula.*B2, C2\./);
  });

  it('does not trust the zeros of a workbook that awaits calculation', async () => {
    const bytes = withXml('<row r="1"><c r="A1"><f>5*2</f><v>0</v></c></row>');
    const marked = edited(bytes, 'xl/workbook.xml', (xml) =>
      xml.replace('</workbook>', '<calcPr fullCalcOnLoad="1"/></workbook>'),
    );
    expect((await read(bytes))[0].rows).toEqual([['0']]);
    expect((await read(marked))[0].rows).toEqual([['#N/A']]);
  });
});

describe('number formats', () => {
  it('scales only by a true percent format', async () => {
    const row = [
      shown(0.4, '0%'),
      ...['0.0"%"', '0.0\\%', '0.00_%', '0.0 "days"', '[Red]0.0'].map((z) => shown(40, z)),
    ];
    expect(await rowsOf([row])).toEqual([['40%', '40%', '40%', '40', '40', '40']]);
  });

  it.each([22.25, 38000])('keeps %d a number among numbers', async (level) => {
    const grid = [0, 1, 2].map((i) => [dated(45362 + i), i === 2 ? dated(level) : level + i]);
    expect((await rowsOf(grid))[2]).toEqual(['2024-03-13', String(level)]);
  });

  it('keeps dates in a header row, above a column, and for tranches', async () => {
    const panel = [
      ['name', dated(45362), dated(45363)],
      ['A', 38000, 38100],
      ['B', 39000, 39100],
    ];
    expect((await rowsOf(panel))[0]).toEqual(['name', '2024-03-11', '2024-03-12']);
    expect(
      (
        await rowsOf([
          ['As of', dated(45362)],
          ['A', 50],
          ['B', 60],
        ])
      )[0][1],
    ).toBe('2024-03-11');
    expect(
      (
        await rowsOf([
          ['0-3', 30],
          [shown(45357, 'd-mmm'), 5],
        ])
      )[1][0],
    ).toBe('2024-03-06');
  });

  it('counts from 1904 where the workbook does', async () => {
    expect(await rowsOf([[dated(43900)]], { Workbook: { WBProps: { date1904: true } } })).toEqual([['2024-03-11']]);
  });
});

describe('sheets', () => {
  it.each(['xlsx', 'xlsb'])('reads and names what is hidden in %s', async (type) => {
    const sheet = {
      ...utils.aoa_to_sheet([
        ['a', 'b'],
        [1, 2],
      ]),
      '!rows': [{}, { hidden: true }],
      '!cols': [{ wch: 9 }, { wch: 9, hidden: true }],
    };
    const [, table] = await read(bookOf([[[1]], sheet], { Workbook: { Sheets: [{}, { Hidden: 1 }] } }, type));
    expect(table.rows).toEqual([
      ['a', 'b'],
      ['1', '2'],
    ]);
    expect(textsOf(table.remarks).join('\n')).toMatch(/S2 is hidden.*\n.*hidden rows.*: 2\.\n.*hidden columns.*: B\./);
  });

  it.each(['xls', 'xlsb', 'ods'])('reads %s', async (type) => {
    const sheet = utils.aoa_to_sheet([['a', 1.5]]);
    sheet.A1.l = { Target: '#S1!B1' };
    expect((await read(bookOf([sheet], {}, type)))[0].rows).toEqual([['a', '1.5']]);
  });

  it.each([
    (xml) => xml.slice(0, xml.indexOf('</row>')),
    (xml) => xml.replace('<c r="A1"', '<c r="A1" t="s"'),
    () => '',
  ])('keeps the others when one is damaged (%#)', async (damage) => {
    const tables = await read(edited(bookOf([[[99]], [[2]]]), FIRST, damage));
    expect(tables).toMatchObject([
      { rows: [['2']], remarks: [{ code: 'damaged-sheet', text: 'Sheet S1 is damaged, and is left out.' }] },
    ]);
    await expect(read(edited(bookOf([[[99]]]), FIRST, damage))).rejects.toThrow(/S1 is damaged/);
  });

  it('holds only the filled cells, whatever the ranges say', async () => {
    const [table] = await read(
      withXml(
        `<row r="1">${cell('A1', 1)}</row><row r="1048576">${cell('XFD1048576', 2)}</row>`,
        '<mergeCells><mergeCell ref="A1:XFC1048576"/></mergeCells><hyperlinks><hyperlink ref="D1:XFD1048576" location="A1"/></hyperlinks>',
      ),
    );
    expect(table).toMatchObject({ rows: [['1'], ['', '2']], rowNumbers: [1, 1048576], columnNumbers: [1, 16384] });
  });

  it('refuses a sparse sheet beyond the limit', async () => {
    const diagonal = Array.from(
      { length: 5001 },
      (_, i) => `<row r="${i + 1}">${cell(utils.encode_cell({ r: i, c: i }), 1)}</row>`,
    );
    await expect(read(withXml(diagonal.join('')))).rejects.toThrow(/sheet S1 spans 5,001 rows by 5,001 columns/);
  });

  it('reads back text that looks like an escape', async () => {
    const headers = ['_x0041_', 'a_x005F_b', '_x0041_x0042_', '_X000d_', 'Société'];
    expect((await read(await exportBytes({ headers, rows: [] }, 'xlsx')))[0].rows).toEqual([headers]);
  });
});
