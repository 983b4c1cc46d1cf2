import { type Command, Option } from 'commander';
import { quoteText, skewColumns, skewRemarks } from '../../files/write/results.ts';
import { assumptionsText } from '../../market/assumptions.ts';
import { BASE_METHODS, type BaseMethod } from '../../tranches/base.ts';
import type { SkewTranche } from '../../tranches/skew.ts';
import { loadQuoteSets, type QuoteFlags, withQuoteFlags, withReadingFlags } from '../inputs.ts';
import { poolAssumptionsOf, type PoolFlags, withPoolFlags } from '../market.ts';
import { type OutputFlags, print, withOutputFlags } from '../output.ts';
import { notesBySet, tablesBySet } from '../sets.ts';
import { runAll } from '../workers.ts';

interface Flags extends QuoteFlags, PoolFlags, OutputFlags {
  method: BaseMethod;
}

export function addSkew(program: Command): void {
  const command = program
    .command('skew')
    .description('base and compound correlations of tranche quotes')
    .argument('<quotes...>', 'quote files, or - for standard input')
    .addOption(
      new Option('--method <method>', 'zero value at the quote, or matched protection legs')
        .choices(BASE_METHODS)
        .default('par'),
    );

  withOutputFlags(withReadingFlags(withQuoteFlags(withPoolFlags(command)))).action(
    async (paths: string[], flags: Flags) => {
      const notes: string[] = [];
      const quoteSets = await loadQuoteSets(paths, flags, notes);
      const options = { ...(await poolAssumptionsOf(flags, notes)), method: flags.method };
      const sets = await runAll(
        'skew',
        quoteSets.map((set) => ({ set, options })),
        flags.workers,
      );
      const quoteColumn = { header: 'Quote', value: ({ quote }: SkewTranche) => quoteText(quote) };
      const columns = skewColumns(sets.flatMap(({ tranches }) => tranches)).toSpliced(1, 0, quoteColumn);
      await print(flags, {
        json: { sets },
        ...tablesBySet(
          sets,
          columns,
          ({ tranches }) => tranches,
          ({ tranches }) => skewRemarks(tranches),
        ),
        notes: [...notes, ...notesBySet(sets)],
        assumptions: `${assumptionsText(options, flags.curve)}, ${flags.method} method`,
      });
    },
  );
}
