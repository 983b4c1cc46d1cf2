import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { expectRemarks } from '../remarks.ts';
import { everyCommand, TRADES } from './everyCommand.ts';
import { SAMPLE, tranchelab } from './run.ts';
import { FULL } from '../tiers.ts';

const project = process.cwd();
const folder = mkdtempSync(join(tmpdir(), 'tranchelab-'));
writeFileSync(join(folder, 'trades.csv'), TRADES);
afterAll(() => rmSync(folder, { recursive: true }));

const COMMANDS = everyCommand(`"${resolve(SAMPLE)}"`);

async function expectRemarksOf(commands) {
  process.chdir(folder);
  onTestFinished(() => process.chdir(project));
  for (const line of commands) {
    const [words, file] = line.split(' > ');
    const { status, stdout, stderr, json } = await tranchelab(file ? words : `${words} --json`);
    expect(status, stderr).toBe(0);
    if (file) writeFileSync(file, stdout);
    else {
      expectRemarks(json(), words);
      expect(stderr, words).toBe(
        json()
          .notes.map((note) => `note: ${note}\n`)
          .join(''),
      );
    }
  }
}

describe('JSON has remarks, whose texts are its notes and its lines on standard error', () => {
  test('for prices', () => expectRemarksOf(COMMANDS.filter((line) => /^(cds|skew|price|risk|book) /.test(line))));
  test('for every command', FULL, () => expectRemarksOf(COMMANDS));
});

test("a remark on a file names it, and a doubt about an index's terms is still among their doubts", async () => {
  const quotes = 'date,index,tenor,attach,detach,upfront,spread,index_spread\n2007-03-28,iTraxx S30,5Y,0,3,12,500,25\n';
  const file = join(folder, 'early.csv');
  writeFileSync(file, `Sent by the desk\n${quotes}`);
  const { remarks, sets } = (await tranchelab(['skew', file, '--json'])).json();
  expect(remarks).toMatchObject([
    { code: 'lines-not-read', severity: 'assumption', subject: { file: expect.stringContaining('early.csv') } },
    { code: 'series-not-begun', severity: 'doubt' },
    { code: 'assumed-rate', severity: 'assumption' },
  ]);
  expect(sets[0].terms.doubts).toEqual([remarks[1].text]);
});
