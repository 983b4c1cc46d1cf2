import { type Command, Option } from 'commander';
import history from '../../analyses/history/analysis.ts';
import type { HistoryResult } from '../../analyses/history/result.ts';
import { historySummary, type HistorySummary } from '../../analyses/history/summary.ts';
import { assumption, type Remark, textsOf } from '../../market/remarks.ts';
import {
  correlationColumns,
  dayColumns,
  FAILED_DAY_COLUMNS,
  MOMENT_COLUMNS,
  ODD_DAY_COLUMNS,
  regressionColumns,
  residualColumns,
  ROLL_COLUMNS,
  WIDTH_COLUMNS,
} from '../../tables/historyResults.ts';
import { setLabel } from '../../market/quotes.ts';
import { someOf } from '../../market/units.ts';
import { failedDays } from '../../studies/history.ts';
import { bidOfferWidths, type CorrelationTable, quoteRegressions } from '../../studies/historyStatistics.ts';
import { marketsText, sourcesByDate } from '../../studies/marketsByDate.ts';
import { beforePricing } from '../../tranches/fromCorrelations.ts';
import { addAnalysis, type Answer } from '../analysisCommand.ts';
import { oneTable, type Output } from '../output.ts';
import { type IndexFlags, marketRemarks } from '../quotedMarket.ts';

const studyOf = (summary: HistorySummary, { series }: HistoryResult) => ({
  ...summary,
  failures: failedDays(summary.days),
  dates: series.dates,
  widths: bidOfferWidths(series),
  linear: quoteRegressions(series, 1),
  quadratic: quoteRegressions(series, 2),
});

type Study = ReturnType<typeof studyOf>;

const matrix = (table: CorrelationTable) => oneTable(correlationColumns(table), [...table.names.keys()]);

const TABLES = {
  bases: ({ days }) => oneTable(dayColumns(days), days),
  failures: ({ failures }) => oneTable(FAILED_DAY_COLUMNS, failures),
  'odd-days': (study) => oneTable(ODD_DAY_COLUMNS, study.oddDays),
  rolls: ({ rolls }) => oneTable(ROLL_COLUMNS, rolls),
  moments: ({ quotes, bases }) => oneTable(MOMENT_COLUMNS, [...quotes.moments, ...bases.moments]),
  'quote-matrix': ({ quotes }) => matrix(quotes.correlations),
  'base-matrix': ({ bases }) => matrix(bases.correlations),
  widths: ({ widths }) => oneTable(WIDTH_COLUMNS, widths),
  regressions: (_, { degree, fits }) => oneTable(regressionColumns(degree), fits),
  residuals: ({ dates }, { fits }) => oneTable(residualColumns(dates, fits), [...dates.keys()]),
  'residual-matrix': (_, { residualCorrelations }) => matrix(residualCorrelations),
} satisfies Record<string, (study: Study, regressions: Study['linear']) => Pick<Output, 'text' | 'report'>>;

interface Flags extends IndexFlags {
  table: keyof typeof TABLES;
}

function tableRemarks(table: Flags['table'], { rolls, widths }: Study, { unfitted }: Study['linear']): Remark[] {
  if (table === 'bases' && rolls.length > 0)
    return [assumption('rolls', `Rolls: ${someOf(rolls.map((roll) => `${setLabel(roll)} (${roll.label})`))}.`)];
  if (table === 'widths' && widths.length === 0)
    return [assumption('no-bids-and-offers', 'The quotes have no bids and offers.')];
  if (/^re(gression|sidual)/.test(table) && unfitted.length > 0)
    return [assumption('too-few-dates', `Too few dates with different index spreads to regress ${someOf(unfitted)}.`)];
  return [];
}

function output({ runs: [{ result }], source, parameters, flags }: Answer<typeof history, Flags>): Output {
  const markets = source.quoteSets.map((set) => beforePricing(source.marketOf(set)));
  const study = studyOf(historySummary(result, source), result);
  const regressions = parameters.quadratic ? study.quadratic : study.linear;
  return {
    json: { ...study, oddDays: study.oddDays.map((day) => ({ ...day, reasons: textsOf(day.remarks) })) },
    ...TABLES[flags.table](study, regressions),
    remarks: [
      ...(flags.pool || flags.curve ? sourcesByDate(markets) : []),
      ...marketRemarks(markets),
      ...study.remarks,
      ...tableRemarks(flags.table, study, regressions),
    ],
    assumptions: `${marketsText(markets)}; ${parameters.method} method`,
  };
}

export const addHistory = (program: Command): void =>
  addAnalysis(program, history, {
    declare: (command) =>
      command.addOption(
        new Option('--table <name>', 'the table to print; --json holds them all')
          .choices(Object.keys(TABLES))
          .default('bases'),
      ),
    usual: { wants: () => ['days'], output },
  });
