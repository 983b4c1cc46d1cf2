import { type Command, Option } from 'commander';
import { assumption, type Remark, textsOf, unsafe } from '../../market/remarks.ts';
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
import { inMarket } from '../../market/days/marketOn.ts';
import { setLabel, setSubject } from '../../market/quotes.ts';
import { someOf } from '../../market/units.ts';
import { chunksOf } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { failedDays, type HistoryDay, historyRemarks, SETS_A_JOB } from '../../studies/history.ts';
import { historySeries, type HistorySeries } from '../../studies/historySeries.ts';
import {
  baseStatistics,
  bidOfferWidths,
  type CorrelationTable,
  quoteRegressions,
  quoteStatistics,
} from '../../studies/historyStatistics.ts';
import { marketsText, sourcesByDate } from '../../studies/marketsByDate.ts';
import { oddDays } from '../../studies/oddDays.ts';
import { condensedRemarks } from '../../studies/remarks.ts';
import { rollsOf, tracksOf } from '../../studies/tracks.ts';
import { BASE_METHODS, type BaseMethod } from '../../tranches/base.ts';
import { withQuoteFlags, withReadingFlags } from '../inputs.ts';
import { withPoolFlags } from '../market.ts';
import { oneTable, type Output, type OutputFlags, print, withOutputFlags } from '../output.ts';
import { type IndexFlags, loadQuotedMarket, marketRemarks, withIndexFlags } from '../quotedMarket.ts';
import { runAll } from '../workers.ts';

const studyOf = (days: HistoryDay[], series: HistorySeries) => ({
  days,
  failures: failedDays(days),
  oddDays: series.tracks.flatMap(({ track }) => oddDays(track.sets, days)),
  rolls: series.tracks.flatMap(({ track }) => rollsOf(track)),
  dates: series.dates,
  quotes: quoteStatistics(series),
  bases: baseStatistics(series),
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

interface Flags extends IndexFlags, OutputFlags {
  method: BaseMethod;
  table: keyof typeof TABLES;
  quadratic?: boolean;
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

export function addHistory(program: Command): void {
  const command = program
    .command('history')
    .description('base correlations on every date, with statistics and regressions')
    .argument('<quotes...>', 'quote files, or - for standard input')
    .addOption(
      new Option('--method <method>', 'zero value at the quote, or matched protection legs')
        .choices(BASE_METHODS)
        .default('par'),
    )
    .addOption(
      new Option('--table <name>', 'the table to print; --json holds them all')
        .choices(Object.keys(TABLES))
        .default('bases'),
    )
    .option('--quadratic', 'the tables of regressions and residuals also use the square of the index spread');

  withOutputFlags(withReadingFlags(withQuoteFlags(withIndexFlags(withPoolFlags(command))))).action(
    async (paths: string[], flags: Flags) => {
      const remarks: Remark[] = [];
      const { sets, indices, marketOf } = await loadQuotedMarket(paths, flags, remarks);
      const markets = sets.map(marketOf);
      remarks.push(...(flags.pool || flags.curve ? sourcesByDate(markets) : []), ...marketRemarks(markets));
      const inputs = markets.map((market) => inMarket(market, { method: flags.method }));
      const days = (await runAll('baseHistory', chunksOf(inputs, SETS_A_JOB), flags.workers)).flat();
      demand(
        days.some(({ error }) => !error),
        `No date could be priced. ${setLabel(days[0])}: ${days[0].error}`,
      );
      const study = studyOf(days, historySeries(tracksOf(sets, indices), days));
      const regressions = flags.quadratic ? study.quadratic : study.linear;
      await print(flags, {
        json: { ...study, oddDays: study.oddDays.map((day) => ({ ...day, reasons: textsOf(day.remarks) })) },
        ...TABLES[flags.table](study, regressions),
        remarks: [
          ...remarks,
          ...historyRemarks(days),
          ...tableRemarks(flags.table, study, regressions),
          ...study.failures.map((day) =>
            unsafe('day-not-solved', `${setLabel(day)}: ${day.error ?? day.gap}`, setSubject(day)),
          ),
          ...condensedRemarks(
            study.oddDays.map((day) => ({ label: setLabel(day), subject: setSubject(day), remarks: day.remarks })),
            true,
          ),
        ],
        assumptions: `${marketsText(markets)}; ${flags.method} method`,
      });
    },
  );
}
