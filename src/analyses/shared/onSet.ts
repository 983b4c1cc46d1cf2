import type { QuoteSet } from '../../market/quotes.ts';

/** A task on one quote set. */
export const onSet =
  <Options, Result>(work: (set: QuoteSet, options: Options) => Result) =>
  ({ set, options }: { set: QuoteSet; options: Options }) =>
    work(set, options);

/** A task on every tenor of one index and date. */
export const onSets =
  <Options, Result>(work: (sets: QuoteSet[], options: Options) => Result) =>
  ({ sets, options }: { sets: QuoteSet[]; options: Options }) =>
    work(sets, options);
