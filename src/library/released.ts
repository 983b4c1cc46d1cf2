// A result as the library gives it: beside its remarks stand their texts, under the names that version 0.2 gave them.
import type { IndexTerms } from '../market/indices/terms.ts';
import { type Remark, textsOf, withNotes } from '../market/remarks.ts';
import { copied } from './copied.ts';

export interface Remarked {
  remarks: Remark[];
  terms?: IndexTerms;
}

export type ReleasedTerms = Omit<IndexTerms, 'remarks'> & {
  /** What had to be assumed, or does not add up. The result's `remarks` have the same, with their codes. */
  doubts: string[];
};

export type Released<Result> = Result extends (infer Each)[]
  ? Released<Each>[]
  : Omit<Result, 'terms'> & ('terms' extends keyof Result ? { terms?: ReleasedTerms } : unknown) & { notes: string[] };

/** A result type of 0.2, which programs may build by hand without `remarks`. What a function returns always has them. */
export type Buildable<Result> = Omit<Released<Result>, 'remarks'> & { remarks?: Remark[] };

export const releasedTerms = ({ remarks, ...terms }: IndexTerms): ReleasedTerms => ({
  ...terms,
  doubts: textsOf(remarks),
});

export function released<Result extends Remarked | Remarked[]>(result: Result): Released<Result> {
  const one = (each: Remarked) => withNotes({ ...each, ...(each.terms && { terms: releasedTerms(each.terms) }) });
  return copied(Array.isArray(result) ? result.map(one) : one(result)) as Released<Result>;
}
