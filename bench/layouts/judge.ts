import { InputError } from '../../src/math/errors.ts';
import { readFile } from '../../src/reading/read.ts';
import type { Dataset, Reading } from '../../src/reading/types.ts';
import { type Case, caseOf } from './cases.ts';
import { differenceOf } from './compare.ts';

export type Outcome = 'same' | 'asked' | 'refused' | 'wrong';

export interface Verdict {
  outcome: Outcome;
  detail: string;
}

function verdictOn(planted: Dataset[], readings: Reading[]): Verdict {
  const unfound = [...planted];
  for (const { data } of readings) {
    if (!data) continue;
    const at = unfound.findIndex(({ kind }) => kind === data.kind);
    const detail = at < 0 ? `an extra table of kind ${data.kind}` : differenceOf(unfound.splice(at, 1)[0], data);
    if (detail) return { outcome: 'wrong', detail };
  }
  const [need] = readings.flatMap(({ needs }) => needs);
  if (need) return { outcome: 'asked', detail: need.message };
  // A cover sheet is no table, and is passed over where all else is read.
  const error = readings.find((reading) => reading.error && (reading.kind ?? unfound.length > 0))?.error;
  if (error) return { outcome: 'refused', detail: error };
  if (unfound.length > 0) return { outcome: 'wrong', detail: `the ${unfound[0].kind} table is silently absent` };
  return { outcome: 'same', detail: '' };
}

export async function judge({ file, planted, loaded }: Case): Promise<Verdict> {
  try {
    return verdictOn(planted, await readFile(file, loaded));
  } catch (error) {
    return { outcome: error instanceof InputError ? 'refused' : 'wrong', detail: String(error) };
  }
}

/** The verdicts on consecutive seeds. */
export async function judgeSeeds(first: number, count: number): Promise<(Verdict & { seed: number })[]> {
  const verdicts = [];
  for (let seed = first; seed < first + count; seed++) verdicts.push({ seed, ...(await judge(caseOf(seed))) });
  return verdicts;
}
