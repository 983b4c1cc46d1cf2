import { type Command, InvalidArgumentError } from 'commander';
import { lastQuotedDate } from '../../analyses/book/inputs.ts';
import cash from '../../analyses/cash/analysis.ts';
import { evaluate } from '../../analyses/core/evaluate.ts';
import { checkedValues } from '../../analyses/core/options.ts';
import type { Part } from '../../analyses/core/parts.ts';
import type { Analysis } from '../../analyses/core/record.ts';
import type { Source } from '../../analyses/core/source.ts';
import type { Runner } from '../../analyses/core/work.ts';
import names from '../../analyses/names/analysis.ts';
import shortfall from '../../analyses/shortfall/analysis.ts';
import stress from '../../analyses/stress/analysis.ts';
import { defaultsIn, wideningsIn } from '../../analyses/stress/moves.ts';
import { MOVE_IDS, stressIn } from '../../analyses/stress/options.ts';
import {
  type StressProfit,
  stressReport,
  type StressReport,
  type StressRequest,
} from '../../analyses/stress/report.ts';
import type { Remark } from '../../market/remarks.ts';
import { demand, orWhyNot } from '../../math/errors.ts';
import { currencyColumn } from '../../tables/bookResults.ts';
import { type Column, figureColumn, percentColumn, signedMoneyColumn } from '../../tables/columns.ts';
import { addOptionFlags, flaggedValues } from '../optionFlags.ts';
import { oneTable, type Output, print, withOutputFlags } from '../output.ts';
import { partFlag, partsOutput } from '../partsOutput.ts';
import { overThreads } from '../workers.ts';
import { type BookFlags, TRADES_AND_QUOTES, withTradeFlags } from './book.ts';

const ANALYSES: Analysis[] = [stress, names, shortfall, cash];
const OPTIONS = { ...stress.options, ...shortfall.options };

interface Flags extends BookFlags, Omit<StressRequest, 'stress' | 'kept'> {
  widen?: string;
  default?: string;
  /** Whether any move was typed, even one of nothing. */
  isMoved?: boolean;
}

/** A repeatable flag, whose values become the list that the page's field holds. */
const listed = (read: (text: string) => unknown) => (text: string, earlier?: string) => {
  const list = earlier === undefined ? text : `${earlier}; ${text}`;
  const fault = text.trim() === '' ? 'Expected a name.' : orWhyNot(() => read(list));
  if (typeof fault === 'string') throw new InvalidArgumentError(fault);
  return list;
};

const profitTable = <Row extends StressProfit>(columns: Column<Row>[], rows?: Row[]) =>
  rows && oneTable([...columns, signedMoneyColumn('Profit', ({ profit }) => profit), currencyColumn], rows);

/** What a screen draws as a chart, by the part that it follows. */
const tablesOf = ({ stresses, grid, ladder }: StressReport) => ({
  hurt: profitTable([{ header: 'Stress', value: ({ name }) => name }], stresses),
  grid: profitTable(
    [
      percentColumn('Spreads', ({ spreads }) => spreads, 0),
      percentColumn('Correlations', ({ correlations }) => correlations, 0),
    ],
    grid,
  ),
  ladder: profitTable([figureColumn('Defaults', 0, ({ defaults }) => defaults)], ladder),
});

function outputOf(report: StressReport, parts: Part[]): Output {
  const tables: Record<string, ReturnType<typeof profitTable>> = tablesOf(report);
  const shown = parts.flatMap((part, at) => {
    if (part.kind !== 'chart') return { ...partsOutput([{ part }]), isTable: part.kind === 'table' };
    const table = parts.findIndex(({ id }) => id === part.id) === at && tables[part.id];
    return table ? { ...table, isTable: true } : [];
  });
  // For a spreadsheet: every past day, or else the first table.
  const days = profitTable([{ header: 'Date', value: ({ date }) => date }], report.days);
  const { report: table = { headers: [], rows: [] } } = days ?? shown.find(({ isTable }) => isTable) ?? {};
  const { remarks, assumptions } = report;
  return { json: report, text: shown.flatMap(({ text }) => text), report: table, remarks, assumptions };
}

async function answer(source: Source, flags: Flags, runner: Runner): Promise<Output> {
  const date = flags.date ?? lastQuotedDate(source.trades(), source);
  const given = { ...flaggedValues(OPTIONS, flags), widen: flags.widen, defaults: flags.default, date };
  const { part } = flags;
  const owner = ANALYSES.find(({ parts }) => part !== undefined && part in parts);
  if (owner && part) {
    const parameters = checkedValues(owner.options, given);
    const parts = (await evaluate(owner, source, parameters, { addresses: [part], runner })).parts();
    demand(parts.length > 0, `On these files and flags, stress has nothing to show as ${part}.`);
    return partsOutput(parts.map((own) => ({ part: own })));
  }
  const own = stressIn(checkedValues(stress.options, given));
  const noMove = flags.isMoved ? { spreads: 0 } : undefined;
  const request = { ...flags, date, stress: Object.keys(own).length > 0 ? own : noMove };
  const { report, parts } = await stressReport(source, request, runner);
  return outputOf(report, parts);
}

export function addStress(program: Command): void {
  const command = program.command('stress').description(stress.summary);
  addOptionFlags(command, OPTIONS);
  withTradeFlags(command)
    .option(
      '--widen <name=bp>',
      'a name or a sector widens by bp, or with NAME=50% in proportion; repeatable',
      listed(wideningsIn),
    )
    .option(
      '--default <name[=recovery]>',
      'a name defaults, at its own recovery or one in percent; a number is so many of the widest; repeatable',
      listed(defaultsIn),
    )
    .option('--standard', 'rank the standard stresses, as is done when nothing else is asked for')
    .option('--grid', 'the profit by move in spreads and in correlations')
    .option('--ladder', 'the profit after 1, 2, 3 and more defaults, and where each trade is hit')
    .option('--by-name', "each name's risk and hedge, and the book's gamma and recovery risk")
    .option('--history', 'repeat every past day, for value at risk and expected shortfall')
    .option('--walk-forward', "also test value at risk against the book's own profits")
    .option('--cash-flows', 'the coupons that are due, expected default payments, and what has been paid');

  withOutputFlags(TRADES_AND_QUOTES.declare(command))
    .addOption(partFlag(ANALYSES.flatMap(({ parts }) => Object.keys(parts))))
    .action(async () => {
      // The flag --defaults is the file of past defaults, and no move.
      const isMoved = MOVE_IDS.some((id) => id !== 'defaults' && command.getOptionValueSource(id) === 'cli');
      const flags = { ...command.opts<Flags>(), isMoved };
      const remarks: Remark[] = [];
      const source = await TRADES_AND_QUOTES.load(command.args, flags, remarks);
      const output = await overThreads(flags.workers, (runner) => answer(source, flags, runner));
      await print(flags, { ...output, remarks: [...remarks, ...output.remarks] });
    });
}
