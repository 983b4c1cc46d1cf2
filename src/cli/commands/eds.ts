import type { Command } from 'commander';
import events from '../../analyses/events/analysis.ts';
import {
  COHORT_OPTIONS,
  type EventParameters,
  HYBRID_OPTIONS,
  idsOf,
  OPTIONS,
  SWEEP_OPTIONS,
} from '../../analyses/events/options.ts';
import type { EventResult } from '../../analyses/events/result.ts';
import { PARTS_BY_TAB } from '../../analyses/events/tabs.ts';
import { demand } from '../../math/errors.ts';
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
} from '../../tables/eventResults.ts';
import type { StoredFile } from '../../workspace/schema.ts';
import { addAnalysis, type Answer } from '../analysisCommand.ts';
import { ESTIMATE_TABLES, estimateOutput, ESTIMATOR_FLAGS, withTableFlags, worked } from '../estimators.ts';
import { loadOne, sideOptionsOf, withReadingFlags } from '../inputs.ts';
import { dateOrToday, type MarketFlags, withMarketFlags } from '../market.ts';
import { oneTable, type Output, tableText } from '../output.ts';
import { loadPanel } from '../panels.ts';
import * as parse from '../parse.ts';
import { type CommandData, sourceOfFiles, withPanelAssumptions } from '../sources.ts';

/** Each `--table`, and the part whose work it needs. */
const TABLES = {
  ...ESTIMATE_TABLES,
  frequencies: 'frequencies',
  barriers: 'by-horizon',
  quality: 'quality',
  instruments: 'instruments',
  credit: 'credit',
  enlarged: 'enlarged',
  tau: 'tau',
  degrees: 'degrees',
  hybrid: 'hybrid',
};

type Table = keyof typeof TABLES;

interface Flags extends MarketFlags, Partial<EventParameters> {
  table: Table;
  part?: string;
  workers?: number;
}

const isHybrid = ({ table, part = table }: Flags): boolean => PARTS_BY_TAB.hybrid.includes(part);

const percents = (text: string) => text.split(',').map(parse.percent);

const PRICE_FILES: CommandData<Flags> = {
  declare: (command) =>
    withReadingFlags(withMarketFlags(command.argument('<prices...>', 'a panel of prices, or files that join by date'))),

  async load(paths, flags, remarks) {
    const { table, estimator, lows, firms } = flags;
    demand(
      estimator === 'jpd' || (table !== 'quality' && table !== 'instruments'),
      `The ${table} table is by the joint default estimator alone.`,
    );
    const panelFile = async (name: string, own: string[]): Promise<StoredFile> => ({
      name,
      data: { kind: 'panel', panel: { ...(await loadPanel(own, 'prices', flags, remarks)), measure: 'prices' } },
    });
    const files = [await panelFile(paths.join(', '), paths)];
    if (lows) files.push(await panelFile(`lows in ${lows}`, [lows]));
    if (firms)
      files.push({ name: `firms in ${firms}`, data: await loadOne(firms, 'firms', sideOptionsOf(flags), remarks) });
    const source = sourceOfFiles(files);
    return isHybrid(flags) ? withPanelAssumptions(source, flags, remarks, dateOrToday(flags, remarks)) : source;
  },
};

function declare(command: Command): void {
  withTableFlags(command, TABLES)
    .option('--firms <file>', 'name, with any of group, rating and default_date')
    .option('--lows <file>', OPTIONS.lows.help)
    .option('--barriers <list>', OPTIONS.barriers.help, percents)
    .option('--horizons <list>', OPTIONS.horizons.help, parse.numbers)
    .option('--exclude-names <list>', OPTIONS.excludeNames.help, parseNameList)
    .option('--tranches <list>', OPTIONS.tranches.help, parse.tranches)
    .option('--date <date>', OPTIONS.date.help, parse.date);
  for (const flag of command.options) if (flag.attributeName() in HYBRID_OPTIONS) flag.helpGroup('For --table hybrid:');
}

function tableOutput(result: EventResult, table: Table): Omit<Output, 'remarks'> {
  switch (table) {
    case 'frequencies':
      return { json: {}, ...oneTable(FREQUENCY_COLUMNS, worked(result.crashes).frequencies) };
    case 'barriers':
      return { json: { sweep: result.sweep }, ...oneTable(SWEEP_COLUMNS, worked(result.sweep)) };
    case 'instruments':
      return { json: { instruments: result.instruments }, ...oneTable(INSTRUMENT_COLUMNS, worked(result.instruments)) };
    case 'quality': {
      const found = worked(result.quality);
      const { text, report } = oneTable(QUALITY_COLUMNS, found.correlations);
      const taus = found.concordance.length > 0 ? [tableText(QUALITY_TAU_COLUMNS, found.concordance)] : [];
      return { json: found, text: [...text, ...taus], report };
    }
    case 'credit':
    case 'enlarged':
    case 'tau':
    case 'degrees': {
      const found = worked(result.credit);
      const [means, matrix] = [creditTable(found), matrixTable(found.enlarged)];
      const tables = {
        credit: oneTable(means.columns, means.rows),
        enlarged: oneTable(matrix.columns, matrix.rows),
        tau: oneTable(CONCORDANCE_COLUMNS, found.concordance),
        degrees: oneTable(DEGREES_COLUMNS, found.degrees),
      };
      return { json: found, ...tables[table] };
    }
    case 'hybrid': {
      const found = worked(result.hybrid);
      const { text, report } = oneTable(HYBRID_COLUMNS, found.tranches);
      return { json: found, text: [...text, hybridCorrelationsText(found)], report };
    }
    default:
      return estimateOutput(result, table);
  }
}

function output({ runs: [{ inputs, result }], parameters, flags }: Answer<typeof events, Flags>): Output {
  const { barrier, horizon, frequencies, splits } = worked(result.crashes);
  const own = tableOutput(result, flags.table);
  const stated = [cohortText(barrier, parameters), estimatorText(parameters), inputs.hybrid?.assumptions];
  return {
    ...own,
    json: { barrier, horizon, frequencies, splits, ...own.json },
    remarks: result.remarks,
    assumptions: stated.filter(Boolean).join('; '),
  };
}

export const addEds = (program: Command): void =>
  addAnalysis(program, events, {
    name: 'eds',
    summary: 'correlations from equity crashes, against defaults, and in hybrid pools',
    data: PRICE_FILES,
    options: [...ESTIMATOR_FLAGS, ...idsOf({ ...COHORT_OPTIONS, ...SWEEP_OPTIONS, ...HYBRID_OPTIONS })],
    declare,
    parameters(flags, { files }) {
      const { barriers, horizons, excludeNames, tranches } = flags;
      const [source, ...others] = files;
      const named = (kind: string) => others.find(({ data }) => data.kind === kind)?.name;
      const date = isHybrid(flags) ? dateOrToday(flags, []) : undefined;
      return {
        source: source.name,
        lows: named('panel'),
        firms: named('firms'),
        barriers,
        horizons,
        excludeNames,
        tranches,
        date,
      };
    },
    usual: { wants: ({ table }) => [TABLES[table]], output },
  });
