import { expect, test } from 'vitest';
import { SAMPLE, tranchelab } from './run.ts';
import { testEach } from '../tiers.ts';

const IMPLIED = `implied ${SAMPLE} --rate 4 --only "iTraxx 5Y" --scenarios 30`;
const SIMULATE = 'simulate --spread 50 --tenor 5Y --tranches 3-7 --correlation 30 --paths 2048 --rate 4';

async function columnOf(command, header) {
  const { stdout, stderr, status } = await tranchelab(`${command} --csv`);
  expect(status, stderr).toBe(0);
  const [headers, ...rows] = stdout
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  expect(headers).toContain(header);
  return rows.map((row) => Number(row[headers.indexOf(header)]));
}

testEach([
  `${IMPLIED} --tranches 4-8 --recovery 30`,
  `${IMPLIED} --tranches 4-8 --bespoke-names 60 --diversification 0.9`,
  `implied ${SAMPLE} --rate 4 --only iTraxx --scenarios 30 --tranches 4-8 --at-tenor 7Y`,
  SIMULATE,
])('the part prices has the spreads of %s', async (command) => {
  const usual = await columnOf(command, 'Par spread (bp)');
  expect(usual[0]).toBeGreaterThan(1);
  expect(await columnOf(`${command} --part prices`, 'Par spread (bp)')).toEqual(usual);
});

test('a dial states a view, whose prices are plain figures', async () => {
  expect(await columnOf(`${IMPLIED} --part view-prices`, 'Your view')).toEqual([24, 81, 26.5, 15, 9, 36.38]);
  expect((await columnOf(`${IMPLIED} --part view-prices --level 1.5`, 'Your view'))[0]).toBeGreaterThan(30);
});

test.each([
  ['--level 2', '--level needs --part'],
  ['--part prices --level 2', '--level has no bearing on --part prices'],
  ['--part prices --at-tenor 9Y', '--at-tenor can be 5Y'],
  ['--part on-date --date-shown 2001-01-01', 'has no quotes on 2001-01-01'],
  ['--part trade-figures', 'A trade needs a view'],
])('implied %s is refused', async (flags, reason) => {
  const { status, stderr } = await tranchelab(`${IMPLIED} ${flags}`);
  expect(stderr).toContain(reason);
  expect(status).not.toBe(0);
});

test('a part of skew gives only the moves since the date asked for, and refuses a date with no quotes', async () => {
  const since = (date: string) =>
    tranchelab(`skew test/fixtures/release-0.2/inputs/high-yield.csv --since ${date} --part headline`);
  expect((await since('2031-02-10')).stdout.match(/^Since \S+/gm)).toEqual(['Since 2031-02-10']);
  expect(await since('2031-02-01')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--since needs quotes of 2031-02-01'),
  });
});
