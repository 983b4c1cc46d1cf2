import { type Command, Option } from 'commander';
import { newTrades, withDayOneProfits } from '../../analyses/book/dayOne.ts';
import { markDays } from '../../book/marks.ts';
import { doubt, labelled, type Remark } from '../../market/remarks.ts';
import { demand } from '../../math/errors.ts';
import { canJoinPanels, countsOf, countsText, joinPanels, joinQuoteSets } from '../../reading/datasets.ts';
import { type Dataset, type Kind, KINDS, type Reading } from '../../reading/types.ts';
import { datasetReport } from '../../tables/layouts.ts';
import { NEW_TRADE_COLUMNS, newTotalsTexts, type NewTrade, tradeSentence } from '../../tables/newTrades.ts';
import { type BlotterFlags, blotterOptionsOf, withBlotterFlags } from '../blotter.ts';
import {
  needText,
  quoteOptionsOf,
  readingsOf,
  sideFlagsOf,
  soundOnes,
  withQuoteFlags,
  withReadingFlags,
} from '../inputs.ts';
import { withPoolFlags } from '../market.ts';
import { type OutputFlags, print, tableText, withOutputFlags } from '../output.ts';
import { type IndexFlags, loadQuotedMarket, type QuotedMarket } from '../quotedMarket.ts';
import { sourceOfFiles } from '../sources.ts';

interface Flags extends IndexFlags, BlotterFlags, OutputFlags {
  quotes?: string[];
  kind?: Kind;
}

/** The tables as one data set, where they are all quotes or all panels of different names. */
function joined(readings: Reading[]): Dataset | undefined {
  const datasets = readings.flatMap(({ data }) => data ?? []);
  if (datasets.length < readings.length) return undefined;
  if (datasets.length === 1) return datasets[0];
  if (datasets.every((data) => data.kind === 'quotes'))
    return { kind: 'quotes', sets: joinQuoteSets(datasets.flatMap(({ sets }) => sets)) };
  const panels = readings.flatMap(({ source, data }) => (data?.kind === 'panel' ? { source, panel: data.panel } : []));
  return panels.length === datasets.length && canJoinPanels(panels)
    ? { kind: 'panel', panel: joinPanels(panels) }
    : undefined;
}

const SHOWN_COLUMNS = 20;

function summary({ source, kind, counts, columns, units }: Reading): string {
  const shown = columns.slice(0, SHOWN_COLUMNS);
  return [
    `${source}: ${kind}, ${countsText(counts)}`,
    tableText<Reading['columns'][number]>(
      [
        { header: 'Column', value: ({ header }) => header },
        { header: 'Read as', value: ({ role }) => role ?? 'not used' },
      ],
      shown,
    ),
    ...(columns.length > shown.length ? [`and ${columns.length - shown.length} more columns`] : []),
    ...units.map(
      ({ quantity, unit, basis }) =>
        `Unit of ${quantity}: ${unit} (${basis === 'chosen' ? 'as chosen' : `by its ${basis}`})`,
    ),
  ].join('\n');
}

async function tradesIn(readings: Reading[], market?: QuotedMarket): Promise<NewTrade[]> {
  const trades = readings.flatMap(({ data }) => (data?.kind === 'trades' ? data.trades : []));
  if (!market) return newTrades(trades, { indices: [] });
  const { sets, marketOf, seriesOf } = market;
  const source = {
    ...sourceOfFiles([]),
    quoteSets: sets.map((set) => ({ ...set, source: 'quotes' })),
    marketOf,
    seriesOf,
  };
  return withDayOneProfits(trades, source, async (chunk) => markDays(chunk));
}

export function addInspect(program: Command): void {
  const command = program
    .command('inspect')
    .description("say how files are understood; with --csv or --xlsx, convert them to the product's own layout")
    .argument('<files...>', 'CSV, TSV or xlsx files, or - for standard input')
    .addOption(new Option('--kind <kind>', 'what the file holds').choices(KINDS))
    .option('--quotes <files...>', 'quotes to check trades against, which also give their day-one profit');

  withOutputFlags(withReadingFlags(withBlotterFlags(withQuoteFlags(withPoolFlags(command))))).action(
    async (paths: string[], flags: Flags) => {
      const readings: Reading[] = [];
      const remarks: Remark[] = [];
      const market = flags.quotes && (await loadQuotedMarket(flags.quotes, sideFlagsOf(flags), remarks));
      for (const path of paths) {
        const sheets = await readingsOf(path, {
          ...quoteOptionsOf(flags),
          ...blotterOptionsOf(flags),
          quotes: market?.sets,
          kind: flags.kind,
        });
        readings.push(
          ...soundOnes(
            sheets,
            ({ kind }) => kind !== undefined && kind === (flags.kind ?? kind),
            'it holds no kind of data that is asked for or known',
            remarks,
          ),
        );
      }
      for (const { source, remarks: own, needs } of readings) {
        remarks.push(
          ...[...needs.map((need) => doubt('answer-needed', needText(need), { file: source })), ...own].map((remark) =>
            readings.length > 1 ? labelled(source, remark) : remark,
          ),
        );
      }

      const data = joined(readings);
      const isConverting = Boolean(flags.csv ?? flags.xlsx);
      const pending = readings.flatMap(({ needs }) => needs.map((need) => needText(need)));
      demand(
        data || !isConverting,
        pending.join('\n') ||
          'These tables do not join into one. Convert them one at a time, with --sheet or --table-number.',
      );
      const tables = readings.map(({ source, sheet, table, kind, counts, columns, units, needs }) => ({
        source,
        sheet,
        table,
        kind,
        counts,
        columns,
        units,
        needs,
      }));
      const trades = await tradesIn(readings, market);
      await print(flags, {
        json: {
          kind: readings[0].kind,
          counts: data ? countsOf(data) : readings[0].counts,
          tables,
          ...(trades.length > 0 && {
            trades: trades.map(({ trade, ...rest }) => ({
              ...trade,
              text: tradeSentence({ trade, ...rest }),
              currency: rest.currency,
              dayOneProfit: rest.profit,
            })),
          }),
        },
        text: [
          ...readings.map(summary),
          ...(trades.length > 0 ? [tableText(NEW_TRADE_COLUMNS, trades), newTotalsTexts(trades).join('\n')] : []),
        ],
        report: data && isConverting ? datasetReport(data) : { headers: [], rows: [] },
        remarks,
      });
    },
  );
}
