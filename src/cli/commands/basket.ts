import type { Command } from 'commander';
import type { Remark } from '../../market/remarks.ts';
import { RANK_COLUMNS } from '../../tables/pricingResults.ts';
import { type ModelFlags, modelRequestOf, withModelFlags } from '../model.ts';
import { oneTable, print } from '../output.ts';
import { run } from '../workers.ts';
import * as parse from '../parse.ts';

export function addBasket(program: Command): void {
  const command = program
    .command('basket')
    .description('price nth-to-default swaps')
    .option('--ranks <count>', 'how many, from the first (default: all)', parse.count);
  withModelFlags(command).action(async (flags: ModelFlags & { ranks?: number }) => {
    const remarks: Remark[] = [];
    const { request, assumptions } = await modelRequestOf(command, flags, remarks);
    const prices = await run('basket', { ...request, ranks: flags.ranks });
    await print(flags, {
      json: prices,
      ...oneTable(RANK_COLUMNS, prices.ranks),
      remarks: [...remarks, ...prices.remarks],
      assumptions,
    });
  });
}
