// From a command's files to the source that an analysis reads.
import type { Command } from 'commander';
import { fileNamed, type Source, sourceIn } from '../analyses/core/source.ts';
import type { Remark } from '../market/remarks.ts';
import { EMPTY_WORKSPACE } from '../workspace/empty.ts';
import type { StoredFile } from '../workspace/schema.ts';
import { withQuoteFlags, withReadingFlags } from './inputs.ts';
import { assumptionsOf, type MarketFlags, withPoolFlags } from './market.ts';
import { type IndexFlags, loadQuotedMarket, withIndexFlags } from './quotedMarket.ts';

export interface CommandData<Flags> {
  /** Adds the arguments that name the files, and the flags that say how to read them. */
  declare(command: Command): Command;
  /** `paths` are all of the arguments, in their order. What reading has to say goes into `remarks`. */
  load(paths: string[], flags: Flags, remarks: Remark[]): Promise<Source>;
}

/** A source that holds these files, such as panels, counts and firms, and no quotes. */
export const sourceOfFiles = (files: StoredFile[]): Source => ({
  ...sourceIn({ ...EMPTY_WORKSPACE, files }),
  panelAssumptions() {
    throw new Error('This command has not read its market flags.');
  },
});

export const withFiles = (source: Source, files: StoredFile[]): Source => ({
  ...source,
  files,
  file: (name) => fileNamed(files, name),
});

/** Gives a source the panel assumptions of the market flags. With a date, the curve is that date's. */
export async function withPanelAssumptions(
  source: Source,
  flags: MarketFlags,
  remarks: Remark[],
  date?: string,
): Promise<Source> {
  const found = await assumptionsOf(flags, remarks, date);
  return { ...source, panelAssumptions: () => found };
}

export const QUOTE_FILES: CommandData<IndexFlags> = {
  declare: (command) =>
    withReadingFlags(
      withQuoteFlags(
        withIndexFlags(withPoolFlags(command.argument('<quotes...>', 'quote files, or - for standard input'))),
      ),
    ),

  async load(paths, flags, remarks) {
    const { sets, indices = [], marketOf, knownMarketOf, seriesOf } = await loadQuotedMarket(paths, flags, remarks);
    const source = paths.join(', ');
    return {
      ...sourceOfFiles([]),
      quoteSets: sets.map((set) => ({ ...set, source })),
      indices,
      marketOf,
      knownMarketOf,
      seriesOf,
    };
  },
};
