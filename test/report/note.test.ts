import { read } from '@e965/xlsx';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { sectionOf } from '../../src/analyses/core/boards.ts';
import { parametersIn } from '../../src/analyses/core/parameters.ts';
import { chart, headline, plainTable, table } from '../../src/analyses/core/parts.ts';
import { pinOf } from '../../src/analyses/core/pins.ts';
import history from '../../src/analyses/history/analysis.ts';
import skew from '../../src/analyses/skew/analysis.ts';
import { markdownHtml } from '../../src/app/report/markdown.ts';
import { noteHtml } from '../../src/app/report/page.ts';
import { runOn, sourceParagraphs } from '../../src/app/report/sources.ts';
import { noteTitle } from '../../src/app/report/title.ts';
import { sheetsOf } from '../../src/app/report/workbook.ts';
import { assumption, doubt, unsafe } from '../../src/market/remarks.ts';
import { figureColumn } from '../../src/tables/columns.ts';
import { toWorkbook } from '../../src/tables/report.ts';
import { quoteColumns } from '../../src/tables/results.ts';
import { deskWith, NO_STAND_INS, setOn } from '../analyses/desk.ts';
import { linked } from '../analyses/ways.ts';

const BASIS = {
  id: 'a',
  asOf: 'Desk 5Y',
  assumptions: ['Quotes: run.csv'],
  remarks: [doubt('old', 'The pool is old.')],
};
const item = (title, content, more = {}) => ({ title, text: '', parts: [{ ...BASIS, ...content, ...more }] });
const line = chart('Line', { x: { title: 'x' }, y: { title: 'y' } });
const picture = async (_, isHalf) => (isHalf ? 'half' : 'whole');

test('text is formatted, and can hold no tag, picture or script', () => {
  expect(markdownHtml('**2 bp** wider, ~5 to ~7\n\n- one')).toBe(
    '<p><strong>2 bp</strong> wider, ~5 to ~7</p>\n<ul>\n<li>one</li>\n</ul>\n',
  );
  const html = markdownHtml(
    '<script>1</script>\n\na <code><img src=x> ![<b>](https://example.com/a.png) [b](javascript:alert(1)) [c](https://example.com/"d)',
  );
  expect(html.match(/<[^/][^>]*>/g)).toEqual([
    '<p>',
    '<p>',
    '<a href="https://example.com/&#34;d" target="_blank" rel="noreferrer">',
  ]);
});

test('charts pair up, and sources and issues are stated once, each with what it is true of', async () => {
  const other = { assumptions: ['Quotes: run.csv', 'Recovery: 20%'], remarks: [unsafe('fit', 'No exact fit.')] };
  const html = await noteHtml('Note', [item('A', line), item('B', line, other), item('C', line)], { picture });
  expect([...html.matchAll(/<img src="(\w+)"/g)].map(([, size]) => size)).toEqual(['half', 'half', 'whole']);
  const [body, foot] = html.split('<footer>');
  expect(body).toContain('No exact fit.');
  expect(body).not.toMatch(/run\.csv|pool is old/);
  expect(foot).toMatch(
    /^<p>Quotes: run.csv. <b>B: <\/b>Recovery: 20%. <b>1 data issue: <\/b>The pool is old. Made with/,
  );
});

test('a note and its link tell of a day that was left out, and state once the market that a skew and a history share', async () => {
  const sets = [setOn(1), setOn(2, { isLeftOut: true }), setOn(5), setOn(6)];
  const desk = deskWith(sets, sets[3]);
  const pinned = (analysis, part) => ({
    id: part,
    title: '',
    text: '',
    pin: pinOf(analysis, desk, parametersIn(analysis, desk), part),
  });
  const workspace = { ...desk, boards: [{ name: 'Note', items: [pinned(history, 'days'), pinned(skew, 'quotes')] }] };
  for (const opened of [workspace, await linked(workspace)]) {
    const sections = await Promise.all(opened.boards[0].items.map((own) => sectionOf(own, opened, NO_STAND_INS)));
    const [body, foot] = (await noteHtml('Note', sections, { picture })).split(/<footer>|<details>/);
    expect(body).not.toContain('2005-09-02');
    expect(foot).toContain('Left out by hand: the quotes of 2005-09-02.');
    expect(foot.match(/% recovery|Quotes: |Pool: /g)).toEqual(['Quotes: ', 'Pool: ', '% recovery']);
    expect(foot).not.toMatch(/Terms|Assumptions|own market/);
  }
});

test('the printed foot names a part whose setting differs, and gives the opening of each issue', async () => {
  const under = (recovery) => ({
    assumptions: [`Assumptions: market conventions, 4% flat, ${recovery} recovery`],
    remarks: [doubt('old', 'The pool is of last month, and not of the day. Load a newer one.')],
  });
  const items = [item('A', line, under('20%')), item('B', line, under('40%')), item('C', line, under('40%'))];
  const [, printed, folded] = (await noteHtml('Note', items, { picture })).split(/<footer>|<details>/);
  expect(printed).toContain(
    'Market conventions, 4% flat, 40% recovery (A: 20% recovery). <b>1 data issue: </b>The pool is of last month, and not of the day. Made',
  );
  expect(folded).toContain('Load a newer one.');
});

test('routine adjustments are folded away on the page, and listed in the workbook', async () => {
  const remarks = [assumption('weekends-left-out', 'Weekends go.'), assumption('days-excluded', 'May goes.')];
  const items = [item('A', line, { remarks })];
  const [printed, folded] = (await noteHtml('Note', items, { picture })).split('</summary>');
  expect(printed).toContain('May goes.');
  expect(printed).not.toContain('Weekends go.');
  expect(folded).toContain('Weekends go.');
  expect(sheetsOf('Note', items)[0].report.footers).toEqual(['Quotes: run.csv. Weekends go. May goes.']);
});

test('lines under one label give it once', () => {
  expect(runOn(['CDS: a.csv', 'CDS: 2 rows left out.', 'Equity: b.csv'])).toBe(
    'CDS: a.csv. 2 rows left out. Equity: b.csv.',
  );
});

test('a board that has not been named goes out under its index and date', async () => {
  const items = [item('A', line)];
  const titles = ['My board', 'New board 2', 'My board of bets'].map((name) => noteTitle(name, items));
  expect(titles).toEqual(['Desk 5Y', 'Desk 5Y', 'My board of bets']);
  expect(await noteHtml('Desk 5Y', items, { picture })).toContain('<header><h1>Desk 5Y</h1></header>');
});

test('a column of dates holds dates, and a date among other words stays text', async () => {
  const rows = [
    ['2024-12-03', '2024-12-03'],
    [undefined, 'A1'],
  ];
  const { A2, B2 } = read(await toWorkbook([{ name: 'Days', report: { headers: ['Date', 'Id'], rows } }])).Sheets.Days;
  expect(A2).toMatchObject({ t: 'n', v: 45629, w: '2024-12-03' });
  expect(B2).toMatchObject({ t: 's', v: '2024-12-03' });
});

test('a small heat map shares a row, and its sheet has number formats', async () => {
  const heatMap = { x: [3, 7], y: ['5Y'], z: [[0.56036, 0.65058]], scale: { title: 'Base', unit: '%' } };
  const items = [item('A', line), item('B', chart('Surface', { ...line.chart, heatMap }))];
  expect((await noteHtml('Note', items, { picture })).match(/src="half"/g)).toHaveLength(2);
  expect(sheetsOf('Note', items)[2].report.digits).toEqual([undefined, 2, 2]);
});

test("a chart's sheet has a column a series, beside the points that they share", () => {
  const series = [
    { name: 'Today', x: [3, 7], y: [0.56, -0.65] },
    { name: 'Roots', x: [5], y: [0.1] },
    { name: 'Before', x: [3, 7], y: [0.55, null] },
  ];
  const skew = chart('Skew', { x: { title: 'Strike' }, y: { title: 'Correlation', unit: '%' }, series });
  expect(sheetsOf('Note', [item('A', skew)])[1].report).toMatchObject({
    headers: ['Strike', 'Today (%)', 'Before (%)', 'Strike', 'Roots (%)'],
    rows: [
      [3, 56, 55, 5, 10],
      [7, -65, undefined, undefined, undefined],
    ],
  });
});

test('a handout has the questions and not the answers', async () => {
  const lesson = [{ title: '', text: 'Why?', answer: 'Because of the tail.', parts: [] }];
  expect(await noteHtml('Lesson', lesson, { picture })).toContain('Because of the tail.');
  const handout = await noteHtml('Lesson', lesson, { picture, isHandout: true });
  expect(handout).toContain('Why?');
  expect(handout).not.toContain('Because');
});

test('a workbook has number formats over whole figures, frozen headers and widths', async () => {
  const columns = [
    { header: 'Name', value: () => 'A name of twenty-six signs' },
    figureColumn('Spread', 1, () => 0.123456, 'bp'),
  ];
  const bytes = await toWorkbook(sheetsOf('Note', [item('Spreads', table('Spreads', columns, [{}]))]));
  const sheet = read(bytes, { cellStyles: true }).Sheets['1 Spreads'];
  expect(sheet.B2).toMatchObject({ v: 1234.56, w: '1,234.6' });
  expect(sheet['!cols'][0].wch).toBeGreaterThan(26);
  expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet2.xml'])).toMatch(/<pane ySplit="1"[^>]*state="frozen"/);
});

test('the foot tells apart two headlines, and two parts of one title', () => {
  const own = (text) => ({ assumptions: [...BASIS.assumptions, text] });
  const sections = [
    item('', headline('The index is 2 bp wider today.'), own('A')),
    item('', headline('Correlation fell.'), own('B')),
    item('', line),
    item('', line, own('C')),
  ];
  expect(sourceParagraphs(sections).map(({ of }) => of)).toEqual([
    undefined,
    '“The index is 2 bp…”',
    '“Correlation fell.”',
    'Line (2 of 2)',
  ]);
});

test('a tranche that is quoted as a spread shows no upfront', () => {
  const quotes = [
    { attach: 0, detach: 0.03, upfront: 0.28, spread: 0.01 },
    { attach: 0.03, detach: 0.07, upfront: 0, spread: 0.02 },
  ];
  expect(plainTable(quoteColumns(quotes), quotes).rows.map(([, upfront]) => upfront)).toEqual([0.28, undefined]);
});
