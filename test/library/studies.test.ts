// A study gives the same figures from the library as from its command, on the same files.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import * as library from '../../src/index.ts';
import { tranchelab } from '../cli/run.ts';
import { FULL } from '../tiers.ts';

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
