import { describe, expect, test } from 'vitest';
import { tranchelab } from '../cli/run.ts';
import { FULL } from '../tiers.ts';
import { commandLine, COMMANDS_WITHOUT_JSON, FULL_COMMANDS, QUICK_COMMANDS, UNRELEASED_COMMANDS } from './commands.ts';
import { differences, readRecords, recordOf, undeclaredChanges } from './figures.ts';

const records = readRecords('commands.jsonl');

async function expectAsReleased(name, words) {
  const record = records.find((own) => own.name === name);
  expect(record?.words, 'record it from the release, with recordCommands.ts').toBe(words);
  const run = await tranchelab(commandLine(words));
  expect(run.status, run.stderr).toBe(0);
  expect(undeclaredChanges(name, record.json, run.json())).toEqual([]);
}

test.each(Object.entries(QUICK_COMMANDS))('%s gives the released JSON', expectAsReleased);

describe('the wider net', FULL, () => {
  test.each(Object.entries(FULL_COMMANDS))('%s gives the released JSON', expectAsReleased);
});

test('every released command is in the net', async () => {
  const [, list] = (await tranchelab('--help')).stdout.split('Commands:');
  const listed = [...list.matchAll(/^ {2}(\w+)/gm)].map(([, name]) => name);
  const recorded = records.map(({ words }) => words.split(' ')[0]);
  expect(new Set([...recorded, ...COMMANDS_WITHOUT_JSON, ...UNRELEASED_COMMANDS])).toEqual(new Set(listed));
});

describe('a comparison with a record', () => {
  const path = Array.from({ length: 100 }, (_, day) => day / 7);
  const result = { value: 252_509.123, delta: 2.39, tenor: '5Y', path, notes: ['A rate is assumed here.'] };
  const record = recordOf(result);
  const pathsChangedBy = (change, corrections) =>
    differences(record, { ...result, ...change }, corrections).map(({ path }) => path);

  test('allows new fields, new wording and rounding', () => {
    expect(pathsChangedBy({ remarks: [], notes: ['Other.', 'Words.'], delta: 2.39 + 1e-9 })).toEqual([]);
  });

  test.each([
    [{ value: 252_510 }, 'value'],
    [{ delta: null }, 'delta'],
    [{ tenor: '7Y' }, 'tenor'],
    [{ notes: undefined }, 'notes'],
    [{ path: path.with(99, 0) }, 'path.99'],
    [{ path: path.slice(0, 50) }, 'path.length'],
  ])('finds change %#', (change, where) => {
    expect(pathsChangedBy(change)).toEqual([where]);
  });

  test('holds a corrected figure to its new value', () => {
    const corrections = { 'The hedge': { delta: 2.75 } };
    expect(pathsChangedBy({ delta: 2.75 }, corrections)).toEqual([]);
    expect(pathsChangedBy({}, corrections)).toEqual(['delta']);
    expect(pathsChangedBy({ delta: undefined }, corrections)).toEqual(['delta']);
  });
});
