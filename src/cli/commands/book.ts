import { type Command, Option } from 'commander';
import { basename } from 'node:path';
import book from '../../analyses/book/analysis.ts';
import { lastQuotedDate } from '../../analyses/book/inputs.ts';
import { bookSummary, markedBy, REPORTED } from '../../analyses/book/summary.ts';
import type { BookReport, BookTrade } from '../../book/report.ts';
import { fromEditions, type PoolEdition } from '../../market/days/editions.ts';
import type { Filed } from '../../market/days/marketOn.ts';
import { doubt, type Remark } from '../../market/remarks.ts';
import type { Trade } from '../../market/trade.ts';
import { unique } from '../../math/arrays.ts';
import type { ReadOptions } from '../../reading/types.ts';
import {
  BOOK_DAY_COLUMNS,
  BOOK_NAME_COLUMNS,
  BOOK_STRIKE_COLUMNS,
  currencyColumn,
  HEDGE_COLUMNS,
  positionColumns,
  rangeColumns,
  rangeSentence,
  RISK_TOTAL_COLUMNS,
  riskTotalRows,
  sourceColumn,
  totalsText,
  TRADE_RISK_COLUMNS,
} from '../../tables/bookResults.ts';
import { figureColumn } from '../../tables/columns.ts';
import { datasetReport } from '../../tables/layouts.ts';
import { BOOK_DEFAULT_COLUMNS, REALISED_COLUMNS } from '../../tables/tradeResults.ts';
import type { StoredFile } from '../../workspace/schema.ts';
import { addAnalysis, type Answer } from '../analysisCommand.ts';
import { type BlotterFlags, loadTrades, withBlotterFlags } from '../blotter.ts';
import { unitPairs, withQuoteFlags, withReadingFlags } from '../inputs.ts';
import { loadMarks } from '../lifecycleFiles.ts';
import { checkDistinct, loadPools, withPoolFlags } from '../market.ts';
import { type MarkingFlags, withMarkingFlags } from '../model.ts';
import { oneTable, type Output, type OutputFlags } from '../output.ts';
import * as parse from '../parse.ts';
import { type IndexFlags, loadQuotedMarket, withIndexFlags } from '../quotedMarket.ts';
import { type CommandData, sourceOfFiles } from '../sources.ts';

type Table = Pick<Output, 'text' | 'report'>;

/** For a spreadsheet a hedge is a file of trades, which can be booked as it is. */
const hedgeTable = (trades: Trade[]): Table => ({
  ...oneTable(HEDGE_COLUMNS, trades),
  report: datasetReport({ kind: 'trades', trades }),
});

const TABLES = {
  trades: ({ trades, totals }) => {
    const ranges = totals.some(({ range }) => range) ? rangeColumns(({ range }: BookTrade) => range) : [];
    const ages = trades.some(({ markAge }) => markAge)
      ? [figureColumn('Mark age', 0, ({ markAge }: BookTrade) => markAge, 'days')]
      : [];
    return oneTable(
      [
        ...positionColumns(({ mark, status }) => mark ?? (status === 'live' ? 'wiped out' : status)),
        currencyColumn,
        sourceColumn,
        ...ages,
        ...ranges,
      ],
      trades,
    );
  },
  days: ({ days }) => oneTable([...BOOK_DAY_COLUMNS, currencyColumn], days),
  realised: ({ trades }) =>
    oneTable<BookTrade>([{ header: 'Trade', value: ({ id }) => id }, ...REALISED_COLUMNS, currencyColumn], trades),
  defaults: ({ defaults }) => oneTable(BOOK_DEFAULT_COLUMNS, defaults),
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

export interface BookFlags extends IndexFlags, BlotterFlags, OutputFlags, MarkingFlags {
  part?: string;
  quotes: string[];
  marks?: string[];
  tradePool?: string[];
  tradeUnit?: ReadOptions['units'];
}

interface Flags extends BookFlags {
  range?: boolean;
  table?: keyof typeof TABLES;
}

/** The editions of each pool that a trade names. A file answers to its path, to its own name, or to NAME in NAME=FILE. */
async function loadTradePools(
  trades: Trade[],
  flags: BookFlags,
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

export const withTradeFlags = (command: Command): Command =>
  command
    .requiredOption('--quotes <files...>', 'quote files, of any indices and dates')
    .option('--marks <file>', 'your own marks, by id and date; repeatable', parse.repeated)
    .option('--trade-pool <file>', 'a pool that trades name, or NAME=FILE; repeatable, by date', parse.repeated)
    .option('--trade-unit <quantity=unit>', "the trades' units, such as upfront=decimal; repeatable", unitPairs);

export const TRADES_AND_QUOTES: CommandData<BookFlags> = {
  declare(command) {
    withReadingFlags(withBlotterFlags(withQuoteFlags(withIndexFlags(withPoolFlags(withMarkingFlags(command))))));
    const date = command.options.find(({ long }) => long === '--date');
    if (date)
      date.description =
        'the date on which to value the book (default: the last with quotes), and that of quotes with none';
    return command.argument('<trades>', 'a file of trades, or - for standard input');
  },

  async load([path], flags, remarks) {
    const { sets, indices, marketOf, seriesOf } = await loadQuotedMarket(flags.quotes, flags, remarks, [
      'tenor',
      'indexSpread',
    ]);
    const listed = await loadTrades(path, flags, { sets, indices }, remarks);
    const trades = await loadMarks(listed, flags, flags.tradeUnit, remarks);
    const files = [...(await loadTradePools(trades, flags, remarks))].flatMap(([name, editions]): StoredFile[] =>
      editions.length > 0 ? [{ name, data: { kind: 'pool', ...fromEditions(editions) } }] : [],
    );
    const quoteSets = sets.map((set) => ({ ...set, source: flags.quotes.join(', ') }));
    return markedBy(
      { ...sourceOfFiles(files), quoteSets, indices: indices ?? [], marketOf, seriesOf, trades: () => trades },
      flags,
    );
  },
};

function output({ runs: [{ inputs, result }], flags }: Answer<typeof book, Flags>): Output {
  const summary = bookSummary(inputs, result);
  const { text, report } = TABLES[flags.table ?? 'trades'](summary);
  return {
    json: summary,
    text: [
      totalsText(summary),
      ...(flags.range ? [rangeSentence(summary.totals)] : []),
      ...text,
      ...(flags.table || summary.risk.byIndex.length === 0 ? [] : TABLES.indices(summary).text),
    ],
    report,
    remarks: summary.remarks,
    assumptions: summary.assumptions,
  };
}

export const addBook = (program: Command): void =>
  addAnalysis(program, book, {
    data: TRADES_AND_QUOTES,
    options: ['range', 'profitOf', 'profitIn'],
    declare: (command) =>
      withTradeFlags(command).addOption(
        new Option('--table <name>', 'the table to print; --json holds them all')
          .choices(Object.keys(TABLES))
          .conflicts('part'),
      ),
    parameters(flags: Flags, source) {
      const last = lastQuotedDate(source.trades(), source);
      return { date: flags.date ?? last, range: flags.range ?? flags.part === 'range' };
    },
    usual: { wants: () => REPORTED, output },
  });
