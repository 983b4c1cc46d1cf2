// Simulated data of every kind, written in random layouts and read back with no options.
import { judgeSeeds, type Outcome } from './layouts/judge.ts';
import type { Finding } from './measure.ts';

const CASES = 10_000;
/** Clear of the seeds that the tests use, and of those from 1,000,000 to 7,000,000, which served to mend the reader. */
const FIRST_SEED = 7_000_000;

/** The share read unaided counts the files with unknown headers or misleading signs, for which a question is right. */
export async function layoutsBench(): Promise<Finding[]> {
  const verdicts = await judgeSeeds(FIRST_SEED, CASES);
  const count = (wanted: Outcome) => verdicts.filter(({ outcome }) => outcome === wanted).length;
  const share = (wanted: Outcome) => `${((100 * count(wanted)) / CASES).toFixed(2)}% (${count(wanted)} of ${CASES})`;
  return [
    {
      name: 'Random layouts read unaided',
      measured: share('same'),
      target: 'at least 90%',
      isMet: count('same') >= 0.9 * CASES,
    },
    { name: 'Met with a question', measured: share('asked') },
    { name: 'Refused', measured: share('refused') },
    { name: 'Read wrongly', measured: share('wrong'), target: 'none', isMet: count('wrong') === 0 },
  ];
}
