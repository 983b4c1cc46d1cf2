import type { Command } from 'commander';
import basket from '../../analyses/basket/analysis.ts';
import { RANK_COLUMNS } from '../../tables/pricingResults.ts';
import { addDealCommand } from '../dealCommand.ts';
import type { ModelFlags } from '../model.ts';
import { oneTable } from '../output.ts';
import * as parse from '../parse.ts';

export const addBasket = (program: Command): void =>
  addDealCommand<typeof basket, ModelFlags & { ranks?: number }>(program, basket, {
    declare: (command) => command.option('--ranks <count>', 'how many, from the first (default: all)', parse.count),
    inputsOf: (deal, { ranks, pool }) => ({
      ...deal,
      request: { ...deal.request, ranks },
      underlying: pool?.at(-1) ?? 'the pool',
    }),
    wants: () => ['ranks'],
    output: ({ result: { ranks, remarks } }) => ({ json: { ranks }, ...oneTable(RANK_COLUMNS, ranks), remarks }),
  });
