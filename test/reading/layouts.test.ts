import { describe, expect, test } from 'vitest';
import { judgeSeeds } from '../../bench/layouts/judge.ts';
import { FULL } from '../tiers.ts';

async function expectRead(first, count) {
  const verdicts = await judgeSeeds(first, count);
  expect(verdicts.filter(({ outcome }) => outcome === 'wrong')).toEqual([]);
  expect(verdicts.filter(({ outcome }) => outcome === 'same').length / verdicts.length).toBeGreaterThanOrEqual(0.95);
}

describe('data in random layouts is never misread, and at least 95% is read unaided', () => {
  test('60 layouts', () => expectRead(0, 60));
  test('300 layouts', FULL, () => expectRead(0, 300));
});
