import type { Command } from 'commander';
import correlations from '../../analyses/correlations/analysis.ts';
import type { StoredFile } from '../../workspace/schema.ts';
import { addAnalysis } from '../analysisCommand.ts';
import { withExcludedNames } from '../decoFlags.ts';
import { loadOne, sideFlagsOf, sideOptionsOf } from '../inputs.ts';
import { loadPanelFile } from '../panels.ts';
import type { IndexFlags } from '../quotedMarket.ts';
import { type CommandData, QUOTE_FILES, withFiles, withPanelAssumptions } from '../sources.ts';

interface Flags extends IndexFlags {
  cds?: string;
  equity?: string;
  counts?: string;
  firms?: string;
  excludeNames?: string[];
}

const QUOTES_AND_HISTORY: CommandData<Flags> = {
  declare: QUOTE_FILES.declare,

  async load(paths, flags, remarks) {
    const { cds, equity, counts, firms } = flags;
    const quotes = await QUOTE_FILES.load(paths, flags, remarks);
    const files: StoredFile[] = [];
    if (cds) files.push(await loadPanelFile([cds], 'cds', sideFlagsOf(flags), remarks));
    if (equity) files.push(await loadPanelFile([equity], 'prices', sideFlagsOf(flags), remarks));
    if (counts) files.push({ name: counts, data: await loadOne(counts, 'cohorts', sideOptionsOf(flags), remarks) });
    if (firms) files.push({ name: firms, data: await loadOne(firms, 'firms', sideOptionsOf(flags), remarks) });
    return withFiles(cds ? await withPanelAssumptions(quotes, flags, remarks) : quotes, files);
  },
};

export const addCorrelations = (program: Command): void =>
  addAnalysis(program, correlations, {
    data: QUOTES_AND_HISTORY,
    // The table comes before the chart, so that --csv prints it.
    parts: ['headline', 'estimates', 'chart'],
    declare: (command) =>
      withExcludedNames(command)
        .option('--cds <file>', 'a panel of 5Y spreads')
        .option('--equity <file>', 'a panel of share prices')
        .option('--counts <file>', 'yearly counts or rates of defaults')
        .option('--firms <file>', 'the groups of the names that have prices'),
    parameters: ({ firms, excludeNames }) => ({ firms, excludeNames, namesLeftOut: excludeNames }),
  });
