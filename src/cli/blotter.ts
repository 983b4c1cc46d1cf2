// A file of trades named on the command line, checked against the quotes.
import { type Command, Option } from 'commander';
import type { IndexFamily } from '../market/indices/families.ts';
import type { QuoteSet } from '../market/quotes.ts';
import type { Remark } from '../market/remarks.ts';
import type { Trade } from '../market/trade.ts';
import { unique } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { NOTIONAL_UNITS, type NotionalUnit, type ReadOptions, SIDE_OBJECTS, UPFRONT_SIGNS } from '../reading/types.ts';
import { dataOf, type QuoteFlags, readingsOf, sideOptionsOf, soundOnes } from './inputs.ts';

export interface BlotterFlags extends Pick<ReadOptions, 'sides' | 'party' | 'upfrontSign'> {
  notionalsIn?: NotionalUnit;
}

export const withBlotterFlags = (command: Command): Command =>
  command
    .optionsGroup('Answering questions about trades:')
    .addOption(new Option('--sides <of>', 'what buying, being long or a positive notional is of').choices(SIDE_OBJECTS))
    .option('--party <name>', 'whose book it is, where trades name their buyer and seller')
    .addOption(
      new Option(
        '--upfront-sign <positive>',
        'positive when the buyer pays, when you receive, when you pay, or always',
      ).choices(UPFRONT_SIGNS),
    )
    .addOption(new Option('--notionals-in <unit>', 'the unit of notionals that state none').choices(NOTIONAL_UNITS));

export const blotterOptionsOf = ({ sides, party, upfrontSign, notionalsIn }: BlotterFlags): ReadOptions => ({
  sides,
  party,
  upfrontSign,
  notionalUnit: notionalsIn,
});

/** Tables with one header are parts of one book, as with a sheet for purchases and one for sales. Others may list a trade twice. */
export async function loadTrades(
  path: string,
  flags: QuoteFlags & BlotterFlags & { tradeUnit?: ReadOptions['units'] },
  { sets, indices }: { sets: QuoteSet[]; indices?: IndexFamily[] },
  remarks: Remark[],
): Promise<Trade[]> {
  const { tradeUnit: units, index, sheet, tableNumber: table } = flags;
  const options = { ...sideOptionsOf(flags), ...blotterOptionsOf(flags), units, index, indices, quotes: sets };
  const all = await readingsOf(path, { ...options, kind: 'trades' });
  const isChosen = (own: (typeof all)[number]) =>
    own.sheet === (sheet ?? own.sheet) && own.table === (table ?? own.table);
  // The flags that choose a table also serve the quotes, so they count here only where they match.
  const readings = all.some((own) => own.kind === 'trades' && isChosen(own)) ? all.filter(isChosen) : all;
  // Part of a book is a wrong book.
  const faulty = readings.find(({ kind, error }) => kind === 'trades' && error);
  demand(!faulty, faulty?.error ?? '');
  const tables = soundOnes(readings, ({ kind }) => kind === 'trades', 'it is not trades data', remarks);
  const trades = tables.flatMap((reading) => dataOf<'trades'>(reading, remarks, '--trade-unit').trades);
  const headers = tables.flatMap(({ columns, counts }) =>
    counts.trades ? columns.map(({ header }) => header).join() : [],
  );
  demand(
    unique(headers).length <= 1 && unique(trades.map(({ id }) => id)).length === trades.length,
    `${path} has several tables of trades, which may overlap. Choose one with --sheet or --table-number.`,
  );
  demand(trades.length > 0, `${path} has no trade that stands: each is cancelled or left out.`);
  return trades;
}
