import { type Command, Option } from 'commander';
import { USUAL_BARRIER, USUAL_BARRIERS, USUAL_HORIZONS } from '../../events/equity/barriers.ts';
import { type CohortOptions, type EquityData, FREQUENCIES, SUBSETS, VANISHINGS } from '../../events/equity/cohorts.ts';
import { instrumentRemarks } from '../../events/equity/instruments.ts';
import { QUALITY_MEASURES, type QualityMeasure } from '../../events/equity/quality.ts';
import { estimatorOptionsOf } from '../../events/estimate.ts';
import type { HybridRequest } from '../../events/hybridModels.ts';
import { type HybridPool, USUAL_HYBRID } from '../../events/hybridPool.ts';
import { assumptionsText } from '../../market/assumptions.ts';
import { assumption, type Remark } from '../../market/remarks.ts';
import { demand, InputError } from '../../math/errors.ts';
import { parseNameList } from '../../reading/cells/dateRanges.ts';
import {
  cohortText,
  CONCORDANCE_COLUMNS,
  creditTable,
  DEGREES_COLUMNS,
  estimatorText,
  FREQUENCY_COLUMNS,
  HYBRID_COLUMNS,
  hybridCorrelationsText,
  INSTRUMENT_COLUMNS,
  matrixTable,
  QUALITY_COLUMNS,
  QUALITY_TAU_COLUMNS,
  SWEEP_COLUMNS,
  type SweepRow,
} from '../../tables/eventResults.ts';
import { ESTIMATE_TABLES, estimateOutput, type EstimatorFlags, withEstimatorFlags } from '../estimators.ts';
import { loadOne, sideOptionsOf, withReadingFlags } from '../inputs.ts';
import { assumptionsOf, dateOrToday, type MarketFlags, withMarketFlags } from '../market.ts';
import { oneTable, print, tableText, withOutputFlags, type Output, type OutputFlags } from '../output.ts';
import { loadPanel } from '../panels.ts';
import { run, runAll } from '../workers.ts';
import * as parse from '../parse.ts';

const TABLES = [
  ...ESTIMATE_TABLES,
  'frequencies',
  'barriers',
  'quality',
  'instruments',
  'credit',
  'enlarged',
  'tau',
  'degrees',
  'hybrid',
] as const;

interface Flags
  extends
    EstimatorFlags,
    MarketFlags,
    OutputFlags,
    CohortOptions,
    Partial<Omit<HybridRequest, 'estimates' | 'market'>> {
  table: (typeof TABLES)[number];
  firms?: string;
  lows?: string;
  barrier: number;
  barriers?: number[];
  horizons?: number[];
  qualityBy?: QualityMeasure;
  date?: string;
}

type Study = NonNullable<HybridRequest['estimates']>;

async function sweep(
  { data, options }: Study,
  { horizons, barriers = USUAL_BARRIERS, workers }: Flags,
): Promise<Output> {
  const [rows, remarks] = [Array<SweepRow>(), Array<Remark>()];
  for (const horizon of horizons ?? USUAL_HORIZONS) {
    const events = await run('barrierEvents', { data, barriers, options: { ...options, horizon } }).catch(
      (error: unknown) => {
        if (horizons || !(error instanceof InputError)) throw error;
        return void remarks.push(assumption('horizon-left-out', error.message));
      },
    );
    const found = await runAll(
      'estimateEvents',
      events?.barriers.map(({ counts }) => ({ counts, options })) ?? [],
      options.estimator === 'jpd' ? 1 : workers,
    );
    rows.push(...found.map((estimate, i) => ({ barrier: barriers[i], horizon, ...estimate })));
  }
  return { json: { sweep: rows }, ...oneTable(SWEEP_COLUMNS, rows), remarks };
}

async function credit(study: Study, table: 'credit' | 'enlarged' | 'tau' | 'degrees'): Promise<Output> {
  const found = await run('creditAndEquity', study);
  const [means, matrix] = [creditTable(found), matrixTable(found.enlarged)];
  const tables = {
    credit: oneTable(means.columns, means.rows),
    enlarged: oneTable(matrix.columns, matrix.rows),
    tau: oneTable(CONCORDANCE_COLUMNS, found.concordance),
    degrees: oneTable(DEGREES_COLUMNS, found.degrees),
  };
  return { json: found, ...tables[table], remarks: found.remarks };
}

async function quality(study: Study, { barriers = USUAL_BARRIERS, qualityBy }: Flags): Promise<Output> {
  const found = await run('byQuality', { ...study, barriers, options: { ...study.options, qualityBy } });
  const { text, report } = oneTable(QUALITY_COLUMNS, found.correlations);
  const taus = found.concordance.length > 0 ? [tableText(QUALITY_TAU_COLUMNS, found.concordance)] : [];
  return { json: found, text: [...text, ...taus], report, remarks: found.remarks };
}

async function instruments({ data, options }: Study, { barriers = USUAL_BARRIERS }: Flags): Promise<Output> {
  const pairs = await run('instrumentCorrelations', { data, barriers, options });
  return {
    json: { instruments: pairs },
    ...oneTable(INSTRUMENT_COLUMNS, pairs),
    remarks: instrumentRemarks(data, options),
  };
}

async function hybrid(estimates: Study, flags: Flags): Promise<Output> {
  const remarks: Remark[] = [];
  const date = dateOrToday(flags, remarks);
  const { assumptions, curveName } = await assumptionsOf(flags, remarks, date);
  const market = { ...assumptions, date };
  const pool: HybridPool = { ...USUAL_HYBRID, ...flags };
  const found = await run('priceHybrid', { ...pool, estimates, market });
  const { text, report } = oneTable(HYBRID_COLUMNS, found.tranches);
  return {
    json: found,
    text: [...text, hybridCorrelationsText(found)],
    report,
    remarks: [...remarks, ...found.remarks],
    assumptions: assumptionsText(market, curveName),
  };
}

async function eds(paths: string[], flags: Flags): Promise<void> {
  const { table, barrier, barriers, horizon, frequency, subset, vanished, excludeNames } = flags;
  demand(
    flags.estimator === 'jpd' || (table !== 'quality' && table !== 'instruments') || !flags.estimator,
    `The ${table} table is by the joint default estimator alone.`,
  );
  const remarks: Remark[] = [];
  const data: EquityData = {
    prices: await loadPanel(paths, 'prices', flags, remarks),
    lows: flags.lows ? await loadPanel([flags.lows], 'prices', flags, remarks) : undefined,
    firms: flags.firms ? (await loadOne(flags.firms, 'firms', sideOptionsOf(flags), remarks)).firms : undefined,
  };
  const options = { ...estimatorOptionsOf(flags), horizon, frequency, subset, vanished, excludeNames };
  const study = { data, barrier, options };
  const { counts, ...events } = await run('equityEvents', { data, options: { ...options, barrier, barriers } });

  let output: Output;
  if (table === 'frequencies') output = { json: {}, ...oneTable(FREQUENCY_COLUMNS, events.frequencies), remarks: [] };
  else if (table === 'barriers') output = await sweep(study, flags);
  else if (table === 'quality') output = await quality(study, flags);
  else if (table === 'instruments') output = await instruments(study, flags);
  else if (table === 'hybrid') output = await hybrid(study, flags);
  else if (table === 'credit' || table === 'enlarged' || table === 'tau' || table === 'degrees')
    output = await credit(study, table);
  else output = await estimateOutput(counts, table, flags);
  await print(flags, {
    ...output,
    json: { ...events, ...output.json },
    remarks: [...remarks, ...events.remarks, ...output.remarks],
    assumptions: [cohortText(barrier, options), estimatorText(flags), output.assumptions].filter(Boolean).join('; '),
  });
}

const percents = (text: string) => text.split(',').map(parse.percent);

export function addEds(program: Command): void {
  const command = program
    .command('eds')
    .description('correlations from equity crashes, against defaults, and in hybrid pools')
    .argument('<prices...>', 'a panel of prices, or files that join by date')
    .option('--firms <file>', 'name, with any of group, rating and default_date')
    .option('--lows <file>', 'a panel of the lowest prices')
    .option('--barrier <pct>', 'of the starting price (default: 30)', parse.percent)
    .option('--horizon <years>', 'of a cohort', parse.count, 1)
    .option('--barriers <list>', 'for the tables by barrier (default: 10 to 90)', percents)
    .option('--horizons <list>', 'for the barriers table (default: 1,3,5)', parse.numbers)
    .addOption(
      new Option('--quality-by <measure>', 'for the quality table (default: rating, if there is any)').choices(
        QUALITY_MEASURES,
      ),
    )
    .addOption(new Option('--frequency <period>', 'of the cohorts').choices(FREQUENCIES).default('year'))
    .addOption(new Option('--subset <firms>', 'by rating or volatility').choices(SUBSETS).default('all'))
    .addOption(
      new Option('--vanished <rule>', 'for a firm whose prices end early').choices(VANISHINGS).default('survivor'),
    )
    .option('--exclude-names <list>', 'parted by semicolons', parseNameList)
    .setOptionValue('barrier', USUAL_BARRIER);
  withEstimatorFlags(command, TABLES)
    .optionsGroup('For --table hybrid:')
    .option('--contracts <count>', 'in the pool (default: 120)', parse.count)
    .option('--eds-share <pct>', 'of the contracts (default: 50)', parse.percent)
    .option('--same-firms <pct>', 'of the EDS, on firms with a CDS (default: 25)', parse.percent)
    .option('--eds-recovery <pct>', 'fixed (default: 50)', parse.percent)
    .option('--tranches <list>', 'such as 0-5,5-10', parse.tranches)
    .option('--tenor <tenor>', 'of the tranches (default: 5Y)', parse.tenor)
    .option('--date <date>', 'of the valuation', parse.date)
    .option('--paths <count>', 'to simulate (default: 100000)', parse.count);
  for (const contract of ['cds', 'eds'])
    command
      .option(`--${contract}-spread <bp>`, 'in place of the historical event rates', parse.bp)
      .option(`--${contract}-within <pct>`, 'a correlation within groups, in place of the estimates', parse.percent)
      .option(`--${contract}-between <pct>`, 'the same between groups', parse.percent);
  withOutputFlags(withReadingFlags(withMarketFlags(command))).action(eds);
}
