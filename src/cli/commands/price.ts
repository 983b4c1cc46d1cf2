import type { Command } from 'commander';
import { PRICE_COLUMNS } from '../../files/write/results.ts';
import { assumptionsText } from '../../market/assumptions.ts';
import type { Strikes } from '../../market/quotes.ts';
import { withReadingFlags } from '../inputs.ts';
import { dateOrToday, poolAssumptionsOf, type PoolFlags, withOwnPoolFlags } from '../market.ts';
import { oneTable, type OutputFlags, print, withOutputFlags } from '../output.ts';
import * as parse from '../parse.ts';
import { run } from '../workers.ts';

interface Flags extends PoolFlags, OutputFlags {
  date?: string;
  tenor?: string;
  maturity?: string;
  indexSpread?: number;
  tranches: Strikes[];
  correlation: number;
  coupon?: number;
}

export function addPrice(program: Command): void {
  const command = program
    .command('price')
    .description('price tranches on a pool')
    .requiredOption('--tranches <list>', 'in percent, such as 0-3,3-6', parse.tranches)
    .requiredOption('--correlation <pct>', 'the pairwise correlation', parse.percent)
    .option('--copula <name>', 'gaussian')
    .option('--date <date>', 'the trade date (default: today)', parse.date)
    .option('--tenor <tenor>', 'such as 5Y', parse.tenor)
    .option('--maturity <date>', 'or a maturity', parse.date)
    .option('--index-spread <bp>', "scale the pool's hazards to this spread", parse.bp)
    .option('--coupon <bp>', 'the running coupon under the upfronts (default: 500)', parse.bp);

  withOutputFlags(withReadingFlags(withOwnPoolFlags(command))).action(async (flags: Flags) => {
    const { tenor, maturity, indexSpread, tranches, correlation, coupon } = flags;
    const notes: string[] = [];
    const assumptions = await poolAssumptionsOf(flags, notes, true);
    const prices = await run('price', {
      ...assumptions,
      date: dateOrToday(flags, notes),
      tenor,
      maturity,
      indexSpread,
      tranches,
      correlation,
      coupon,
    });
    await print(flags, {
      json: prices,
      ...oneTable(PRICE_COLUMNS, prices.tranches),
      notes: [...notes, ...prices.notes],
      assumptions: assumptionsText(assumptions, flags.curve),
    });
  });
}
