import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { datasetReport } from '../../src/tables/layouts.ts';
import { toDelimited } from '../../src/tables/report.ts';
import { workspaceFromJson } from '../../src/workspace/format.ts';
import { unpackLink } from '../../src/workspace/link.ts';
import { tranchelab } from '../cli/run.ts';
import { readRecords, RELEASED, undeclaredChanges } from './figures.ts';

const text = readFileSync(`${RELEASED}/workspace.json`, 'utf8');
const pins = readRecords('pins.jsonl');
const [, packed] = readFileSync(`${RELEASED}/link.txt`, 'utf8').trim().split('?w=');
const link = unpackLink(packed);
// The link names the published samples. `releasedPins.test.ts` opens it whole.
const ownSets = link.workspace.quoteSets.filter((set) => !Array.isArray(set));
const STORED = { file: JSON.parse(text), link: { ...link, workspace: { ...link.workspace, quoteSets: ownSets } } };

describe.each(Object.entries(STORED))('the format 2 %s', (where, stored) => {
  const { workspace, lost } = workspaceFromJson(JSON.stringify(stored));

  test('opens with all its data, trades, views and locks', () => {
    const { quoteSets, files, trades, desks } = stored.workspace;
    expect([stored.version, lost]).toEqual([2, []]);
    expect(workspace).toMatchObject({ quoteSets, trades, desks, files: files.map(({ name }) => ({ name })) });
    expect(desks.flatMap(({ locks }) => locks)).toHaveLength(3);
  });

  test('keeps every item of every board, with its words and its pin', () => {
    const itemsOf = ({ boards }) =>
      boards.flatMap(({ name, items }) =>
        items.map(({ id, title, text, answer, pin, screenPin }) => ({
          board: name,
          id,
          title,
          text,
          answer,
          hasPin: Boolean(pin ?? screenPin),
        })),
      );
    expect(itemsOf(workspace)).toEqual(itemsOf(stored.workspace));
    expect(itemsOf(workspace).map(({ id }) => id)).toEqual(pins.filter((pin) => pin.in === where).map(({ id }) => id));
  });

  test('keeps every live control', () => {
    const countsIn = ({ boards }) =>
      boards.flatMap(({ items }) => items.map(({ screenPin }) => screenPin.controls.length));
    expect(countsIn(workspace)).toEqual(pins.filter((pin) => pin.in === where).map(({ controls }) => controls.length));
  });
});

const books = readRecords('book.jsonl');

test('every trade of the format 2 file has a recorded value', () => {
  const valued = books.flatMap(({ trades }) => Object.keys(trades));
  expect(new Set(valued)).toEqual(new Set(STORED.file.workspace.trades.map(({ id }) => id)));
});

test.each(books)(
  'its trades have the values and the profit that Book showed on $date',
  async ({ date, trades: shown }) => {
    const { quoteSets, files, trades } = workspaceFromJson(text).workspace;
    const folder = mkdtempSync(join(tmpdir(), 'tranchelab-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const written = (name, data) => {
      writeFileSync(join(folder, name), toDelimited(datasetReport(data)));
      return join(folder, name);
    };
    const sets = quoteSets.filter(({ index }) => index.startsWith('Simulated'));
    const pool = files.find(({ name }) => name === 'bespoke.csv');
    const run = await tranchelab([
      ...['book', written('trades.csv', { kind: 'trades', trades }), '--date', date, '--json'],
      ...['--quotes', written('quotes.csv', { kind: 'quotes', sets })],
      ...['--trade-pool', written(pool.name, pool.data)],
      ...['--pool', `Simulated Europe=${join(folder, pool.name)}`],
    ]);
    expect(run.status, run.stderr).toBe(0);
    const now = Object.fromEntries(run.json().trades.map((trade) => [trade.id, trade]));
    expect(undeclaredChanges(`workspace-book-${date}`, shown, now)).toEqual([]);
  },
);
