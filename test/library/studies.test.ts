// A study gives the same figures from the library as from its command, on the same files.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import * as library from '../../src/index.ts';
import { SAMPLE, tranchelab } from '../cli/run.ts';
import { FULL } from '../tiers.ts';
import { quotes as mine } from './calls.ts';

const folder = mkdtempSync(join(tmpdir(), 'tranchelab-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** A file on disk for the command, and its data for the library. */
async function fileOf(name, text, options) {
  const path = join(folder, `${name}.csv`);
  writeFileSync(path, text);
  const [{ data, error }] = await library.readFile({ name: `${name}.csv`, bytes: Buffer.from(text) }, options);
  expect(error).toBeUndefined();
  return { path, data };
}

const sample = async (words, options) =>
  fileOf(words.split(' ')[0], (await tranchelab(`sample ${words}`)).stdout, options);

async function printed(words) {
  const { status, stderr, json } = await tranchelab(`${words} --json`);
  expect(status, stderr).toBe(0);
  return json();
}

/** Remarks are left out, since a command also has those of reading its files. */
const figuresOf = (result) =>
  JSON.parse(JSON.stringify(result, (key, value) => (key === 'remarks' || key === 'notes' ? undefined : value)));

const CURVES = 'date,tenor,rate\n2031-01-06,1Y,1\n2031-01-06,5Y,1\n2031-01-08,1Y,7\n2031-01-08,5Y,7\n';

test('a history, each date on its own curve', async () => {
  const quotes = await sample('high-yield --days 4');
  const curves = await fileOf('curves', CURVES);
  const found = await library.skewHistory(quotes.data.sets.toReversed(), { curves: [curves.data] });
  expect(found.days.map(({ bases }) => bases.length)).toEqual([3, 3, 3, 3]);
  expect(await printed(`history ${quotes.path} --curve ${curves.path}`)).toMatchObject(figuresOf(found));
});

test('a backtest', async () => {
  const quotes = await fileOf('published', readFileSync(SAMPLE, 'utf8'));
  const sets = quotes.data.sets.filter(({ index }) => index.includes('iTraxx'));
  const found = await library.mappingBacktest(sets, { rates: 0.04, from: '5y', interpolation: 'linear' });
  expect(found.totals).toHaveLength(4);
  expect(await printed(`backtest ${SAMPLE} --only iTraxx --rate 4 --interpolation linear --trials`)).toMatchObject(
    figuresOf(found),
  );
});

test('a test of hedges', async () => {
  const quotes = await sample('high-yield --days 3');
  const [study] = (await library.hedgeTest(quotes.data.sets, { rates: 0.04 })).studies;
  expect(study.pairs).toBe(2);
  expect((await printed(`hedge ${quotes.path} --rate 4 --days`)).tranches).toMatchObject(figuresOf(study.tranches));
});

const pool = { names: [{ name: 'A', spreads: { '1Y': 0.01 } }] };

test.each([
  [[mine, mine], {}, 'quotes has Mine 1Y 2007-03-28 twice'],
  [[mine, { ...mine, index: 'Other' }], { pools: [pool] }, 'options.pools[0] needs an index'],
  [[mine], { pools: [{ ...pool, index: 'Other' }] }, 'members of Other, which is not quoted'],
])('quotes and pools that are unclear are refused (%#)', (sets, options, cause) =>
  expect(library.skewHistory(sets, options)).rejects.toThrow(cause),
);

test('equity events', async () => {
  const firms = await sample('firms --names 100 --years 8');
  const prices = await sample('firm-prices --names 100 --years 8', { measure: 'prices' });
  const found = library.equityCorrelations(prices.data.panel, { firms: firms.data.firms, barrier: 0.7 });
  expect(found.intraCorrelation).toBeGreaterThan(0);
  expect(await printed(`eds ${prices.path} --firms ${firms.path} --barrier 70`)).toMatchObject(figuresOf(found));
});

test('comovement', FULL, async () => {
  const spreads = await sample('spreads --names 6 --days 140', { measure: 'spreads' });
  const quotes = await sample('quotes --names 6 --days 140');
  const sets = quotes.data.sets.filter(({ index, tenor }) => index.includes('Europe') && tenor === '5Y');
  const panels = [{ name: 'CDS DECO', panel: spreads.data.panel, options: { kind: 'cds' } }];
  const found = await library.correlationComovement(panels, sets, { rates: 0.04, flatIndex: true });
  expect(found.paths[1]).toMatchObject({ count: 140, correlations: expect.arrayContaining([expect.closeTo(1)]) });
  expect(
    await printed(`comovement ${quotes.path} --cds ${spreads.path} --only "Europe 5Y" --rate 4 --flat-index`),
  ).toMatchObject(figuresOf(found));
});

test.each([
  ['', {}],
  ['--model implied --recovery 35 --date 2031-01-07', { model: 'implied', recovery: 0.35, date: '2031-01-07' }],
])('a book, with the flags "%s"', async (flags, options) => {
  const quotes = await sample('high-yield --days 3');
  const pool = await fileOf('own', 'name,5Y\nA,300\nB,400\nC,500\nD,600\n');
  const [{ index }] = quotes.data.sets;
  const trades = await fileOf(
    'trades',
    `id,trade_date,index,tenor,attach,detach,notional,coupon,upfront,pool\nT1,2031-01-06,${index},5Y,10,20,-5000000,500,20,\nT2,2031-01-06,${index},5Y,0,30,2000000,500,30,own\n`,
    { quoted: [index] },
  );
  const json = await printed(`book ${trades.path} --quotes ${quotes.path} --trade-pool ${pool.path} --rate 3 ${flags}`);
  const tradePools = { own: pool.data };
  const book = await library.valueBook(trades.data.trades, quotes.data.sets, { rates: 0.03, tradePools, ...options });
  expect(book.trades.map(({ status }) => status)).toEqual(['live', 'live']);
  expect(figuresOf(book)).toEqual(figuresOf(json));
});
