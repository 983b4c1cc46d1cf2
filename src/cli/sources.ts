// From a command's files to the source that an analysis reads.
import type { Command } from 'commander';
import { type Source, sourceIn } from '../analyses/core/source.ts';
import type { Remark } from '../market/remarks.ts';
import { withQuoteFlags, withReadingFlags } from './inputs.ts';
import { withPoolFlags } from './market.ts';
import { type IndexFlags, loadQuotedMarket, withIndexFlags } from './quotedMarket.ts';
import { EMPTY_WORKSPACE } from '../workspace/empty.ts';

export interface CommandData<Flags> {
  /** Adds the argument that names the files, and the flags that say how to read them. */
  declare(command: Command): Command;
  /** What reading has to say goes into `remarks`. */
  load(paths: string[], flags: Flags, remarks: Remark[]): Promise<Source>;
}

export const QUOTE_FILES: CommandData<IndexFlags> = {
  declare: (command) =>
    withReadingFlags(
      withQuoteFlags(
        withIndexFlags(withPoolFlags(command.argument('<quotes...>', 'quote files, or - for standard input'))),
      ),
    ),

  async load(paths, flags, remarks) {
    const { sets, indices = [], marketOf, knownMarketOf } = await loadQuotedMarket(paths, flags, remarks);
    const source = paths.join(', ');
    return {
      ...sourceIn(EMPTY_WORKSPACE),
      quoteSets: sets.map((set) => ({ ...set, source })),
      indices,
      marketOf,
      knownMarketOf,
    };
  },
};
