import { describe, expect, test } from 'vitest';
import { caseOf } from '../../bench/layouts/cases.ts';
import { judge } from '../../bench/layouts/judge.ts';
import { FULL } from '../tiers.ts';

/** These are written so that a question is the right outcome. */
const PUZZLES = ['unknown headers', 'levels: points as cash'];

async function expectRead(count) {
  const verdicts = [];
  for (let seed = 0; seed < count; seed++) {
    const drawn = caseOf(seed);
    const { features, planted } = drawn;
    const lacksQuotes = planted[0].kind === 'trades' && !features.includes('quotes loaded');
    const isPuzzle = lacksQuotes || PUZZLES.some((feature) => features.includes(feature));
    verdicts.push({ seed, isPuzzle, ...(await judge(drawn)) });
  }
  expect(verdicts.filter(({ outcome }) => outcome === 'wrong')).toEqual([]);
  const ordinary = verdicts.filter(({ isPuzzle }) => !isPuzzle);
  expect(ordinary.filter(({ outcome }) => outcome === 'same').length / ordinary.length).toBeGreaterThanOrEqual(0.95);
}

describe('data in random layouts is never misread, and at least 95% of ordinary files are read unaided', () => {
  test('60 layouts', () => expectRead(60));
  test('300 layouts', FULL, () => expectRead(300));
});
