import type { QuoteSet } from '../../src/market/quotes.ts';

/** A job on one quote set. */
export const onSet =
  <Options, Result>(work: (set: QuoteSet, options: Options) => Result) =>
  ({ set, options }: { set: QuoteSet; options: Options }) =>
    work(set, options);
