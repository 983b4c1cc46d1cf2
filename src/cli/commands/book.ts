import { type Command, Option } from 'commander';
import { basename } from 'node:path';
import { holdingsOf } from '../../book/holdings.ts';
import { ledgerOf } from '../../book/ledger.ts';
import { markChunks } from '../../book/marks.ts';
import { liveBooks } from '../../book/live.ts';
import { bookRanges, rivalInputs } from '../../book/modelRisk.ts';
import { bookReport, type BookReport, type BookTrade } from '../../book/report.ts';
import { modelOf } from '../../models/registry.ts';
import { modelText } from '../../tables/modelText.ts';
import { markingOf, type MarkingFlags, recoveryUnder, withMarkingFlags } from '../model.ts';
import { editionOn, type PoolEdition } from '../../market/days/editions.ts';
import type { DayMarket, Filed } from '../../market/days/marketOn.ts';
import { identify } from '../../market/indices/names.ts';
import type { QuoteSet } from '../../market/quotes.ts';
import { doubt, type Remark } from '../../market/remarks.ts';
import type { Trade } from '../../market/trade.ts';
import { unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import type { ReadOptions } from '../../reading/types.ts';
import { marketsText, sourcesByDate } from '../../studies/marketsByDate.ts';
import {
  BOOK_DAY_COLUMNS,
  BOOK_NAME_COLUMNS,
  BOOK_POSITION_COLUMNS,
  BOOK_STRIKE_COLUMNS,
  currencyColumn,
  HEDGE_COLUMNS,
  rangeColumns,
  rangeSentence,
  sourceColumn,
  RISK_TOTAL_COLUMNS,
  riskTotalRows,
  totalsText,
  TRADE_RISK_COLUMNS,
} from '../../tables/bookResults.ts';
import { datasetReport } from '../../tables/layouts.ts';
import { loadOne, sideOptionsOf, unitPairs, withQuoteFlags, withReadingFlags } from '../inputs.ts';
import { checkDistinct, loadPools, withPoolFlags } from '../market.ts';
import { oneTable, type Output, type OutputFlags, print, withOutputFlags } from '../output.ts';
import * as parse from '../parse.ts';
import { type IndexFlags, loadQuotedMarket, marketRemarks, withIndexFlags } from '../quotedMarket.ts';
import { runAll } from '../workers.ts';

type Table = Pick<Output, 'text' | 'report'>;

/** For a spreadsheet a hedge is a file of trades, which can be booked as it is. */
const hedgeTable = (trades: Trade[]): Table => ({
  ...oneTable(HEDGE_COLUMNS, trades),
  report: datasetReport({ kind: 'trades', trades }),
});

const TABLES = {
  trades: ({ trades, totals }) => {
    const ranges = totals.some(({ range }) => range) ? rangeColumns(({ range }: BookTrade) => range) : [];
    return oneTable([...BOOK_POSITION_COLUMNS, currencyColumn, sourceColumn, ...ranges], trades);
  },
  days: ({ days }) => oneTable([...BOOK_DAY_COLUMNS, currencyColumn], days),
  risk: ({ trades }) =>
    oneTable(
      TRADE_RISK_COLUMNS,
      trades.filter(({ tenor }) => tenor !== undefined),
    ),
  indices: ({ risk }) => oneTable(RISK_TOTAL_COLUMNS, riskTotalRows(risk)),
  strikes: ({ risk }) => oneTable(BOOK_STRIKE_COLUMNS, risk.byStrike),
  names: ({ risk }) => oneTable(BOOK_NAME_COLUMNS, risk.byName),
  'index-hedge': ({ hedges }) => hedgeTable(hedges.index),
  'tranche-hedge': ({ hedges }) => hedgeTable(hedges.tranches),
} satisfies Record<string, (result: BookReport) => Table>;

interface Flags extends IndexFlags, OutputFlags, MarkingFlags {
  range?: boolean;
  quotes: string[];
  tradePool?: string[];
  tradeUnit?: ReadOptions['units'];
  table?: keyof typeof TABLES;
}

/** The editions of each pool that a trade names. A file answers to its path, to its own name, or to NAME in NAME=FILE. */
async function loadTradePools(
  trades: Trade[],
  flags: Flags,
  remarks: Remark[],
): Promise<Map<string, Filed<PoolEdition>[]>> {
  const pools = new Map(
    unique(trades.flatMap(({ pool }) => pool ?? [])).map((name) => [name, [] as Filed<PoolEdition>[]]),
  );
  for (const argument of flags.tradePool ?? []) {
    const [, stated, path = argument] = /^([^=]+)=(.+)$/.exec(argument) ?? [];
    const names = stated ? [stated] : [path, basename(path), basename(path).replace(/\.\w+$/, '')];
    const own = unique(names).flatMap((name) => (pools.has(name) ? name : []));
    if (own.length === 0)
      remarks.push(
        doubt(
          'pool-unused',
          `${path} is not used: no trade names it. To tie it to a name, write --trade-pool NAME=FILE.`,
          { file: path },
        ),
      );
    const editions = await loadPools(path, flags, remarks);
    for (const name of own) pools.get(name)?.push(...editions);
  }
  for (const [name, editions] of pools) {
    checkDistinct(editions, () => '');
    if (editions.length === 0)
      remarks.push(doubt('pool-missing', `Give the pool ${name} with --trade-pool.`, { file: name }));
  }
  return pools;
}

async function showBook(path: string, flags: Flags): Promise<void> {
  const remarks: Remark[] = [];
  const { sets, indices, marketOf } = await loadQuotedMarket(flags.quotes, flags, remarks, ['tenor', 'indexSpread']);
  const quoted = unique(sets.map(({ index }) => index));
  const options = { ...sideOptionsOf(flags), units: flags.tradeUnit, index: flags.index, indices, quoted };
  const { trades } = await loadOne(path, 'trades', options, remarks, '--trade-unit');
  const pools = await loadTradePools(trades, flags, remarks);

  const traded = new Set(trades.map((trade) => identify(trade, indices).key));
  const last = sets.findLast((set) => traded.has(identify(set, indices).key));
  demand(last, `The trades are on ${[...traded].join(' and ')}, and the quotes are of ${quoted.join(' and ')}.`);
  const { date = last.date } = flags;
  const used = new Map<QuoteSet, DayMarket>();
  const model = markingOf(flags);
  const holdings = holdingsOf(trades, {
    sets,
    indices,
    model,
    marketOf: (set) => {
      const market = marketOf(set);
      if (set.date <= date) used.set(set, market);
      return market;
    },
    poolOn: (file, on) => editionOn(pools.get(file) ?? [], on),
  });
  const marked = await runAll('markDays', markChunks(holdings, date), flags.workers);
  const ledger = ledgerOf(holdings, marked.flat(), date);
  const live = liveBooks(holdings, ledger);
  const [risks, flagged, rivals] = await Promise.all([
    runAll('holdingRisk', live, flags.workers),
    runAll('flaggedTrades', live, flags.workers),
    runAll('rivalValues', flags.range ? rivalInputs(live, ledger.positions) : [], flags.workers),
  ]);
  const ranges = flags.range ? bookRanges(ledger.positions, modelOf(model).title, rivals.flat()) : undefined;
  const result = bookReport(trades, ledger, { risks, flags: flagged.flat(), ranges });

  const markets = [...used.values()];
  const { text, report } = TABLES[flags.table ?? 'trades'](result);
  await print(flags, {
    json: result,
    text: [
      totalsText(result.totals, date),
      ...(ranges ? [rangeSentence(result.totals)] : []),
      ...text,
      ...(flags.table || risks.length === 0 ? [] : TABLES.indices(result).text),
    ],
    report,
    remarks: [
      ...remarks,
      ...(flags.pool || flags.curve ? sourcesByDate(markets) : []),
      ...marketRemarks(markets),
      ...result.remarks,
    ],
    assumptions: `${modelText(model)}. ${marketsText(markets, recoveryUnder(flags))}`,
  });
}

export function addBook(program: Command): void {
  const command = program
    .command('book')
    .description("a book's value, risk and hedges on a date, and each day's profit in its parts")
    .argument('<trades>', 'a file of trades, or - for standard input')
    .requiredOption('--quotes <files...>', 'quote files, of any indices and dates')
    .option('--trade-pool <file>', 'a pool that trades name, or NAME=FILE; repeatable, by date', parse.repeated)
    .option('--trade-unit <quantity=unit>', "the trades' units, such as upfront=decimal; repeatable", unitPairs)
    .option('--range', 'give the range of each unquoted value across the models that meet the quotes')
    .addOption(new Option('--table <name>', 'the table to print; --json holds them all').choices(Object.keys(TABLES)));
  withOutputFlags(withReadingFlags(withQuoteFlags(withIndexFlags(withPoolFlags(withMarkingFlags(command)))))).action(
    showBook,
  );
  const date = command.options.find(({ long }) => long === '--date');
  if (date)
    date.description =
      'the date on which to value the book (default: the last with quotes), and that of quotes with none';
}
