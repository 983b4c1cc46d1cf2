import { Argument, type Command } from 'commander';
import type { Dataset } from '../../files/types.ts';
import { datasetReport } from '../../files/write/layouts.ts';
import { toDelimited } from '../../files/write/report.ts';
import { byDateAndTenor } from '../../market/quotes.ts';
import { demand } from '../../math/errors.ts';
import { type MarketSize, SIMULATED_SERIES } from '../../studies/simulatedMarket.ts';
import * as parse from '../parse.ts';
import { run, runAll } from '../workers.ts';

const PARTS = ['quotes', 'spreads', 'prices', 'truth'] as const;

async function partOf(part: (typeof PARTS)[number], size: MarketSize): Promise<Dataset> {
  if (part === 'quotes')
    return {
      kind: 'quotes',
      sets: (
        await runAll(
          'simulatedQuotes',
          SIMULATED_SERIES.map((series) => ({ ...size, ...series })),
        )
      )
        .flat()
        .sort(byDateAndTenor),
    };
  return {
    kind: 'panel',
    panel: { ...(await run('simulatedPanels', size))[part], measure: part === 'truth' ? undefined : part },
  };
}

export function addSample(program: Command): void {
  program
    .command('sample')
    .description('print a part of the simulated market as CSV')
    .addArgument(new Argument('<part>').choices(PARTS))
    .option('--seed <number>', 'the seed', parse.wholeNumber, 1)
    .option('--days <count>', 'business days', parse.count, 800)
    .option('--names <count>', 'names in the panels', parse.count, 60)
    .action(async (part: (typeof PARTS)[number], size: Required<MarketSize>) => {
      demand(
        size.names >= 2 && size.names <= 2000 && size.days <= 20_000,
        'A simulated market has from 2 to 2,000 names, and at most 20,000 days.',
      );
      const report = datasetReport(await partOf(part, size));
      process.stdout.write(
        toDelimited({ ...report, footers: [...(report.footers ?? []), `Simulated data, from seed ${size.seed}`] }),
      );
    });
}
