import { type Command, Option } from 'commander';
import type { Remark } from '../../market/remarks.ts';
import type { Column } from '../../tables/columns.ts';
import { assumptionsText } from '../../market/assumptions.ts';
import type { CdsPrice } from '../../market/cds.ts';
import { toPrice } from '../../market/units.ts';
import { withReadingFlags } from '../inputs.ts';
import { assumptionsOf, dateOrToday, type MarketFlags, withMarketFlags } from '../market.ts';
import { oneTable, type OutputFlags, print, withOutputFlags } from '../output.ts';
import * as parse from '../parse.ts';
import { run } from '../workers.ts';

interface Flags extends MarketFlags, OutputFlags {
  date?: string;
  maturity?: string;
  tenor?: string;
  spread?: number;
  upfront?: number;
  price?: number;
  coupon: number;
}

const COLUMNS: Column<CdsPrice>[] = [
  { header: 'Maturity', value: ({ maturity }) => maturity },
  { header: 'Par spread', unit: 'bp', digits: 3, value: ({ parSpread }) => parSpread },
  { header: 'Upfront', unit: '%', digits: 5, value: ({ upfront }) => upfront },
  { header: 'Accrued', unit: '%', digits: 5, value: ({ accrued }) => accrued },
  { header: 'Cash settlement', unit: '%', digits: 5, value: ({ cashSettlement }) => cashSettlement },
  { header: 'Hazard', unit: '%', digits: 4, value: ({ hazard }) => hazard },
  { header: 'Annuity', unit: 'years', digits: 4, value: ({ annuity }) => annuity },
  { header: 'Price', digits: 5, value: ({ upfront }) => toPrice(upfront) },
];

export function addCds(program: Command): void {
  const command = program
    .command('cds')
    .description('convert a single-name CDS between spread, upfront and price')
    .option('--date <date>', 'the trade date (default: today)', parse.date)
    .option('--maturity <date>', 'the maturity', parse.date)
    .option('--tenor <tenor>', 'or a standard tenor, such as 5Y', parse.tenor)
    .addOption(new Option('--spread <bp>', 'the quoted spread').argParser(parse.bp).conflicts('upfront'))
    .option('--upfront <pct>', 'or the clean upfront', parse.percent)
    .addOption(
      new Option('--price <price>', 'or the clean price, such as 107.1')
        .argParser(parse.percent)
        .conflicts(['spread', 'upfront']),
    )
    .requiredOption('--coupon <bp>', 'the running coupon', parse.bp);

  withOutputFlags(withReadingFlags(withMarketFlags(command))).action(async (flags: Flags) => {
    const { maturity, tenor, spread, upfront, price, coupon } = flags;
    if (!maturity && !tenor) command.error('error: give --maturity or --tenor');
    if ((spread ?? upfront ?? price) === undefined) command.error('error: give --spread or --upfront, or else --price');
    const remarks: Remark[] = [];
    const date = dateOrToday(flags, remarks);
    const { assumptions, curveName } = await assumptionsOf(flags, remarks, date);
    const priced = await run('cds', {
      ...assumptions,
      date,
      maturity,
      tenor,
      spread,
      upfront,
      price,
      coupon,
    });
    await print(flags, {
      json: priced,
      ...oneTable(COLUMNS, [priced]),
      remarks: [...remarks, ...priced.remarks],
      assumptions: assumptionsText(assumptions, curveName),
    });
  });
}
