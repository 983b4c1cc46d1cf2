import { type Command, Option } from 'commander';
import premium from '../../analyses/premium/analysis.ts';
import { methodText } from '../../analyses/premium/inputs.ts';
import { assumedRateRemarks } from '../../market/assumptions.ts';
import { dayAssumptionsText } from '../../market/days/marketOn.ts';
import { termsText } from '../../market/indices/terms.ts';
import type { Strikes } from '../../market/quotes.ts';
import { assumption, isUnsafe, textsOf } from '../../market/remarks.ts';
import { demand } from '../../math/errors.ts';
import { strikesSentence } from '../../studies/deco/againstDeco.ts';
import { remarksByDate } from '../../studies/marketsByDate.ts';
import { premiumSentence } from '../../studies/premium/comparison.ts';
import type { PremiumOptions } from '../../studies/premium/days.ts';
import { type Variant, VARIANT_NAMES } from '../../studies/premium/predict.ts';
import { premiumOf } from '../../studies/premium/premium.ts';
import { intervalSentence, rangeMethod, rangeSentence } from '../../studies/premium/range.ts';
import { TOO_FEW_WEEKS } from '../../studies/premium/regressions.ts';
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
import type { StoredFile } from '../../workspace/schema.ts';
import { addAnalysis, type Answer } from '../analysisCommand.ts';
import { withQuoteFlags, withReadingFlags } from '../inputs.ts';
import { withMarketFlags } from '../market.ts';
import { oneTable, type Output, tableText } from '../output.ts';
import { loadPanel, loadPanelFile } from '../panels.ts';
import * as parse from '../parse.ts';
import { type IndexFlags, withIndexFlags } from '../quotedMarket.ts';
import { type CommandData, QUOTE_FILES, withFiles } from '../sources.ts';

const TABLES = ['days', 'range', 'strikes', 'curves', 'variants', 'summary', 'regressions'] as const;

interface Flags extends IndexFlags, Pick<PremiumOptions, 'physical'> {
  lgdData?: string;
  recoveryData?: string;
  tranches?: Strikes[];
  variants?: Variant[];
  table: (typeof TABLES)[number];
}

const PANEL_AND_QUOTES: CommandData<Flags> = {
  declare(command) {
    command
      .argument('<panel>', 'daily CDS spreads')
      .argument('<quotes...>', 'tranche quotes of one index and tenor; --only chooses');
    return withReadingFlags(withQuoteFlags(withIndexFlags(withMarketFlags(command))));
  },

  async load([panelPath, ...quotePaths], flags, remarks) {
    const { physical, table, lgdData, recoveryData } = flags;
    demand(physical !== 'deco' || !['range', 'curves'].includes(table), `--table ${table} is for --physical window.`);
    const files: StoredFile[] = [await loadPanelFile([panelPath], 'cds', flags, remarks)];
    const lossFile = lgdData ?? recoveryData;
    if (lossFile) {
      const panel = await loadPanel([lossFile], 'residuals', flags, []);
      files.push({ name: lossFile, data: { kind: 'panel', panel: { ...panel, measure: undefined } } });
    }
    return withFiles(await QUOTE_FILES.load(quotePaths, flags, remarks), files);
  },
};

function output({ runs: [run], flags }: Answer<typeof premium, Flags>): Output {
  const { markets, options, neweyWest } = run.inputs;
  const { priced, ranged, names } = run.result;
  demand(priced, 'No date could be priced.');
  const result = premiumOf(priced.outcomes, ranged?.choices ?? [], priced.plan, { ...options, neweyWest });
  demand(result.days.length > 0, `No date could be priced. ${textsOf(result.remarks.filter(isUnsafe)).join(' ')}`);
  const summary = names?.summary;
  const remarks = assumedRateRemarks(options);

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
  const last = markets[markets.length - 1];
  return {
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
    assumptions: `${dayAssumptionsText(last, options.recovery)}${options.lossData ? ' replaced by the data' : ''}, ${methodText(options)}; ${termsText(last.terms)}`,
  };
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

function declare(command: Command): void {
  command.options.find(({ long }) => long === '--lgd')?.conflicts('recovery');
  command
    .addOption(new Option('--lgd-data <file>', 'a panel of losses given default').conflicts(['lgd', 'recovery']))
    .addOption(new Option('--recovery-data <file>', 'a panel of recoveries').conflicts(['lgd', 'lgdData', 'recovery']))
    .option('--tranches <list>', 'those that count (default: up to 15%)', parse.tranches)
    .option('--names <count>', "the index's size (default: its family's, or 125)", parse.count)
    .option('--variants <list>', `all, or some of ${VARIANT_NAMES.slice(1).join(', ')}`, variantList)
    .addOption(new Option('--table <name>', 'which to print').choices(TABLES).default('days').conflicts('part'))
    .option('--workers <count>', 'threads to use', parse.count);
}

export const addPremium = (program: Command): void =>
  addAnalysis(program, premium, {
    data: PANEL_AND_QUOTES,
    declare,
    parameters: ({ lgdData, recoveryData, tranches, variants }) => ({
      lossFile: lgdData ?? recoveryData,
      lossFileHolds: lgdData ? ('losses' as const) : ('recoveries' as const),
      tranches,
      variants,
    }),
    usual: { wants: ({ table }) => (table === 'summary' ? ['range', 'summary'] : ['range']), output },
  });
