import { type Command, Option } from 'commander';
import { assumption, isUnsafe, type Remark, textsOf } from '../../market/remarks.ts';
import { strikesSentence } from '../../studies/deco/againstDeco.ts';
import { inHalfYears } from '../../studies/deco/walkForward.ts';
import { rangeMarkets } from '../../studies/premium/choices.ts';
import { intervalSentence, rangeMethod, rangeSentence } from '../../studies/premium/range.ts';
import { reportOf } from '../../tables/columns.ts';
import {
  COEFFICIENT_COLUMNS,
  coefficientRows,
  curveTable,
  PREMIUM_COLUMNS,
  RANGE_COLUMNS,
  STRIKE_COLUMNS,
  SUMMARY_COLUMNS,
  summaryRows,
  VARIANT_MEASURES,
  variantTable,
} from '../../tables/premiumResults.ts';
import { assumedRateRemarks } from '../../market/assumptions.ts';
import { dayAssumptionsText, type DayMarket, inMarket } from '../../market/days/marketOn.ts';
import { termsText } from '../../market/indices/terms.ts';
import { demand } from '../../math/errors.ts';
import { remarksByDate } from '../../studies/marketsByDate.ts';
import { premiumSentence } from '../../studies/premium/comparison.ts';
import { USUAL_WINDOW } from '../../studies/premium/creditPanel.ts';
import { inJobs, PHYSICAL_SOURCES, type PremiumOptions } from '../../studies/premium/days.ts';
import { pathsText, VARIANT_NAMES } from '../../studies/premium/predict.ts';
import { oneTrack, premiumOf } from '../../studies/premium/premium.ts';
import { TOO_FEW_WEEKS } from '../../studies/premium/regressions.ts';
import { ESTIMATORS } from '../../studies/premium/triggers.ts';
import { type QuoteFlags, withQuoteFlags, withReadingFlags } from '../inputs.ts';
import { type MarketFlags, withMarketFlags } from '../market.ts';
import { oneTable, type OutputFlags, print, tableText, withOutputFlags } from '../output.ts';
import { loadPanel } from '../panels.ts';
import { loadQuotedMarket, withIndexFlags } from '../quotedMarket.ts';
import { run, runAll } from '../workers.ts';
import * as parse from '../parse.ts';

const TABLES = ['days', 'range', 'strikes', 'curves', 'variants', 'summary', 'regressions'] as const;

interface Flags extends MarketFlags, QuoteFlags, OutputFlags, Omit<PremiumOptions, 'conventions'> {
  lgd?: number;
  lgdData?: string;
  recoveryData?: string;
  neweyWest?: boolean;
  table: (typeof TABLES)[number];
  workers?: number;
}

async function optionsOf(flags: Flags, last: DayMarket, remarks: Remark[]): Promise<PremiumOptions> {
  const {
    physical,
    window,
    estimator,
    spreadTenor,
    clean,
    scaleToIndex,
    tranches,
    names = last.terms.names,
    variants,
    factors,
    paths,
    seed,
    lgd,
  } = flags;
  const { conventions, rates, calendar, recovery = last.terms.recovery } = last.options;
  const market = { conventions, rates, calendar, recovery };
  const lossFile = flags.lgdData ?? flags.recoveryData;
  demand(lgd === undefined || (lgd > 0 && lgd <= 1), 'A loss given default must be above 0% and at most 100%.');
  remarks.push(...assumedRateRemarks(market));
  return {
    ...market,
    recovery: lgd === undefined ? market.recovery : 1 - lgd,
    lossData: lossFile
      ? { panel: await loadPanel([lossFile], 'residuals', flags, []), holds: flags.lgdData ? 'losses' : 'recoveries' }
      : undefined,
    ...{
      physical,
      window,
      estimator,
      spreadTenor,
      clean,
      scaleToIndex,
      tranches,
      names,
      variants,
      factors,
      paths,
      seed,
    },
  };
}

async function premium(panelPath: string, quotePaths: string[], flags: Flags): Promise<void> {
  const remarks: Remark[] = [];
  const isDeco = flags.physical === 'deco';
  demand(!isDeco || !['range', 'curves'].includes(flags.table), `--table ${flags.table} is for --physical window.`);
  const panel = await loadPanel([panelPath], 'cds', flags, remarks);
  const quoted = await loadQuotedMarket(quotePaths, flags, remarks);
  const sets = oneTrack(quoted.sets, quoted.indices);
  const markets = sets.map(quoted.marketOf);
  const last = markets[markets.length - 1];
  const options = await optionsOf(flags, last, remarks);
  const plan = await run('premiumPlan', { panel, dates: sets.map(({ date }) => date), options });
  const jobOf = (own: DayMarket[]) => ({ panel, markets: own.map((market) => inMarket(market, {})), options });
  const usable = markets.filter(({ set }) => plan.usable.includes(set.date));
  const parts = isDeco ? inHalfYears(usable) : inJobs(usable);
  const outcomes = (await runAll('premiumDays', parts.map(jobOf), flags.workers)).flat();
  const choices = isDeco
    ? []
    : await runAll('premiumChoices', inJobs(rangeMarkets(usable, outcomes)).map(jobOf), flags.workers);
  const result = premiumOf(outcomes, choices.flat(), plan, { ...options, neweyWest: flags.neweyWest });
  demand(result.days.length > 0, `No date could be priced. ${textsOf(result.remarks.filter(isUnsafe)).join(' ')}`);
  const summary = flags.table === 'summary' ? await run('physicalSummary', { panel, options }) : undefined;

  const variants = VARIANT_MEASURES.map((measure) => ({ ...measure, ...variantTable(result.variants, measure) }));
  const tables = {
    days: () => oneTable(PREMIUM_COLUMNS, result.days),
    range: () => oneTable(RANGE_COLUMNS, result.range?.rows ?? []),
    strikes: () => oneTable(STRIKE_COLUMNS, result.byStrike),
    curves: () => {
      demand(result.curves, 'No date could be priced.');
      const { columns, rows } = curveTable(result.curves);
      remarks.push(
        assumption('spreads-date', `The spreads are those of ${result.curves.date}.`, { date: result.curves.date }),
      );
      return oneTable(columns, rows);
    },
    summary: () => oneTable(SUMMARY_COLUMNS, summary ? summaryRows(summary) : []),
    regressions: () => oneTable(COEFFICIENT_COLUMNS, coefficientRows(result.regressions)),
    variants: () => ({
      text: variants.map(({ title, columns, rows }) => `${title}\n${tableText(columns, rows)}`),
      report: {
        headers: ['Measure', 'Variant', ...result.variants[0].tranches.map(({ tranche }) => tranche)],
        rows: variants.flatMap(({ title, unit, columns, rows }) =>
          reportOf(columns, rows).rows.map((cells) => [`${title} (${unit})`, ...cells]),
        ),
      },
    }),
  };
  const { text, report } = tables[flags.table]();
  if (flags.table === 'range' && result.range) remarks.push(rangeMethod(result.range));
  const isTooShort = flags.table === 'regressions' && result.regressions.length === 0;
  const method = isDeco
    ? "DECO's forecast correlation"
    : `${flags.estimator} correlations over ${flags.window} changes, ${pathsText(flags.paths)}`;
  await print(flags, {
    json: { ...result, summary },
    text: result.range
      ? [...text, rangeSentence(result.range), `${premiumSentence(result.days)} ${intervalSentence(result.range)}`]
      : [...text, premiumSentence(result.days), strikesSentence(result.byStrike)],
    report,
    remarks: [
      ...remarks,
      ...remarksByDate(markets),
      ...result.remarks,
      ...(isTooShort ? [assumption('too-few-weeks', TOO_FEW_WEEKS)] : []),
    ],
    assumptions: `${dayAssumptionsText(last, options.recovery)}${options.lossData ? ' replaced by the data' : ''}, ${method}; ${termsText(last.terms)}`,
  });
}

const variantList = (text: string) =>
  text === 'all'
    ? VARIANT_NAMES
    : text
        .split(',')
        .map(
          (word) =>
            VARIANT_NAMES.find((name) => name === word) ?? parse.refuse(`all, or some of ${VARIANT_NAMES.join(', ')}`),
        );

export function addPremium(program: Command): void {
  const command = program
    .command('premium')
    .description('how much more correlation tranches price than single names show')
    .argument('<panel>', 'daily CDS spreads')
    .argument('<quotes...>', 'tranche quotes of one index and tenor; --only chooses')
    .addOption(
      new Option('--physical <source>', "the window's correlations, or DECO's forecast")
        .choices(PHYSICAL_SOURCES)
        .default('window'),
    )
    .option('--window <days>', 'daily changes in each correlation', parse.count, USUAL_WINDOW)
    .addOption(new Option('--estimator <name>', 'of the physical correlations').choices(ESTIMATORS).default('probit'))
    .option('--spread-tenor <tenor>', "of the panel's spreads (default: 5Y)", parse.tenor)
    .option('--clean', 'leave out weekends, holidays, stale runs and spikes')
    .addOption(
      new Option('--lgd <pct>', 'loss given default (default: 60)').argParser(parse.percent).conflicts('recovery'),
    )
    .addOption(new Option('--lgd-data <file>', 'a panel of losses given default').conflicts(['lgd', 'recovery']))
    .addOption(new Option('--recovery-data <file>', 'a panel of recoveries').conflicts(['lgd', 'lgdData', 'recovery']))
    .option('--tranches <list>', 'those that count (default: up to 15%)', parse.tranches)
    .option('--scale-to-index', "scale the names' default probabilities to the index's")
    .option('--names <count>', "the index's size (default: its family's, or 125)", parse.count)
    .option('--variants <list>', `all, or some of ${VARIANT_NAMES.slice(1).join(', ')}`, variantList)
    .option('--factors <count>', 'fitted in the factor and Student-t variants (default: 1)', parse.count)
    .option('--paths <count>', 'a day (default: as few as give the accuracy of 50,000)', parse.count)
    .option('--seed <number>', 'the seed', parse.wholeNumber)
    .option('--newey-west', 'standard errors that allow for autocorrelation')
    .addOption(new Option('--table <name>', 'which to print').choices(TABLES).default('days'))
    .option('--workers <count>', 'threads to use', parse.count);
  withOutputFlags(withReadingFlags(withQuoteFlags(withIndexFlags(withMarketFlags(command))))).action(premium);
}
