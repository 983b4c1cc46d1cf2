import type { Command } from 'commander';
import { markedBy } from '../../analyses/book/summary.ts';
import { TRADE_OPTIONS } from '../../analyses/implied/options.ts';
import { tradeForView, type TradeRequest, type ViewTrade } from '../../analyses/implied/tradeForView.ts';
import { moneyText, signedMoneyText } from '../../market/money.ts';
import type { Remark } from '../../market/remarks.ts';
import { percentText } from '../../market/units.ts';
import { BUY_PROTECTION, SELL_PROTECTION } from '../../tables/columns.ts';
import { datasetReport } from '../../tables/layouts.ts';
import { figureRows, legColumns } from '../../tables/ticketResults.ts';
import { type MarkingFlags, withMarkingFlags } from '../model.ts';
import { addOptionFlags } from '../optionFlags.ts';
import { type OutputFlags, print, tableText, withOutputFlags } from '../output.ts';
import * as parse from '../parse.ts';
import type { IndexFlags } from '../quotedMarket.ts';
import { QUOTE_FILES } from '../sources.ts';

interface Flags extends IndexFlags, OutputFlags, MarkingFlags, Omit<TradeRequest, 'view' | 'locks'> {
  view: string[];
  lock?: string[];
}

const MULTIPLES: Record<string, number> = { '': 1, k: 1e3, m: 1e6 };

/** `1000000`, `1e6`, `500k` or `1m`. */
function amount(text: string): number {
  const [, figure, suffix] = /^(.*?)([km]?)$/.exec(text.toLowerCase()) ?? [];
  const value = parse.number(figure) * MULTIPLES[suffix];
  return value >= 1 && value <= 1e12 ? value : parse.refuse('an amount from 1 to 1e12, such as 1000000 or 1m');
}

function paragraphsOf(trade: ViewTrade): string[] {
  const { readings, legs, single, histogram, currency, confidence, chanceOfLoss } = trade;
  if (!histogram) return [readings.join('\n'), 'There is no trade.'];
  const rows = figureRows({ ...trade, histogram }, confidence).map(([measure, value]) => [
    measure,
    value === null ? 'none' : signedMoneyText(value, currency),
  ]);
  const figures = rows.toSpliced(1, 0, ['Chance of a loss', percentText(chanceOfLoss, 0)]);
  const alone =
    single && (legs.length > 1 || legs[0].label !== single.label)
      ? `The best single tranche is to ${single.notional > 0 ? BUY_PROTECTION : SELL_PROTECTION} on ${moneyText(Math.abs(single.notional), currency)} of ${single.label}, which expects ${signedMoneyText(single.expectedProfit, currency)}.`
      : [];
  const columns = ['Measure', 'Amount'].map((header, at) => ({
    header,
    digits: at === 0 ? undefined : 0,
    value: (row: string[]) => row[at],
  }));
  return [readings.join('\n'), tableText(legColumns(currency), legs), tableText(columns, figures), alone].flat();
}

async function trade(paths: string[], flags: Flags): Promise<void> {
  const remarks: Remark[] = [];
  const source = markedBy(await QUOTE_FILES.load(paths, flags, remarks), flags);
  const request = { ...flags, view: flags.view.join('; '), locks: flags.lock };
  const found = tradeForView(source, request, 'Choose them with --only.');
  await print(flags, {
    json: found,
    text: paragraphsOf(found),
    report: datasetReport({ kind: 'trades', trades: found.trades }),
    remarks: [...remarks, ...found.remarks],
    assumptions: found.assumptions.replace('. Assumptions:', '.'),
  });
}

export function addTrade(program: Command): void {
  const { confidence, cost, deltaNeutral, acrossTenors } = TRADE_OPTIONS;
  const command = program
    .command('trade')
    .description('the best trade for a view, within a budget for losses; with --csv, a file of trades')
    .requiredOption('--view <text>', 'in words, such as "index widens to 70"; repeatable', parse.repeated)
    .requiredOption('--budget <amount>', 'for the mean loss in the worst outcomes, such as 1000000 or 1m', amount)
    .option('--limit <amount>', 'the largest notional in one quote (default: 50 times the budget)', amount)
    .option(
      '--lock <quote>',
      'a quote that the view must leave, such as index or "10Y 3-7"; repeatable',
      parse.repeated,
    );
  addOptionFlags(command, { confidence, cost, deltaNeutral, acrossTenors });
  withOutputFlags(QUOTE_FILES.declare(withMarkingFlags(command))).action(trade);
}
