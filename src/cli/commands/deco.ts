import { type Command, Option } from 'commander';
import type { Remark } from '../../market/remarks.ts';
import { demand } from '../../math/errors.ts';
import { reportOf } from '../../tables/columns.ts';
import {
  DECO_COLUMNS,
  diagnosticColumns,
  MEAN_LEVEL_COLUMNS,
  NAME_FIT_COLUMNS,
  PATH_COLUMNS,
  YEAR_COLUMNS,
} from '../../tables/dynamicsResults.ts';
import { assumedRateRemarks, assumptionsText } from '../../market/assumptions.ts';
import { PANEL_KINDS } from '../../series/clean.ts';
import { acrossNames } from '../../series/diagnostics.ts';
import type { DynamicsOptions } from '../../series/dynamics.ts';
import { decoOptionsOf, decoText, fitPanel, withDecoFlags } from '../decoFit.ts';
import { withReadingFlags } from '../inputs.ts';
import { assumptionsOf, type MarketFlags, withMarketFlags } from '../market.ts';
import { type OutputFlags, print, tableText, withOutputFlags } from '../output.ts';
import { loadPanel } from '../panels.ts';
import * as parse from '../parse.ts';
import { run } from '../workers.ts';

type Flags = MarketFlags &
  OutputFlags &
  Omit<DynamicsOptions, 'rates'> & { byName?: boolean; means?: boolean; workers?: number };

async function deco(paths: string[], flags: Flags): Promise<void> {
  const { kind, tenor, window, horizon } = flags;
  demand(!flags.means || kind === 'cds', '--means is for a panel of spreads: --kind cds.');
  const remarks: Remark[] = [];
  const panel = await loadPanel(paths, kind, flags, remarks);
  const { assumptions: market, curveName } = await assumptionsOf(flags, remarks);
  const options = { ...market, ...decoOptionsOf(flags), kind, tenor, window, horizon };
  const { calendar, fit } = await fitPanel(panel, options, flags.workers);
  const means = flags.means ? await run('meanLevels', { panel, calendar, options }) : undefined;

  const residuals = acrossNames(fit.names.map(({ diagnostics }) => diagnostics.residuals));
  await print(flags, {
    json: { ...fit, means },
    text: [
      tableText(DECO_COLUMNS, [fit]),
      tableText(YEAR_COLUMNS, fit.years),
      `Residuals, across names\n${tableText(diagnosticColumns(), residuals)}`,
      ...(flags.byName ? [tableText(NAME_FIT_COLUMNS, fit.names)] : []),
      ...(means ? [tableText(MEAN_LEVEL_COLUMNS, means)] : []),
    ],
    report: means
      ? reportOf(MEAN_LEVEL_COLUMNS, means)
      : flags.byName
        ? reportOf(NAME_FIT_COLUMNS, fit.names)
        : reportOf(PATH_COLUMNS, fit.path),
    remarks: [...remarks, ...(kind === 'cds' ? assumedRateRemarks(market) : []), ...fit.remarks],
    assumptions: [decoText(flags), ...(kind === 'cds' ? [assumptionsText(market, curveName)] : [])].join(', '),
  });
}

export function addDeco(program: Command): void {
  const command = program
    .command('deco')
    .description('dynamic equicorrelation, after ARMA and GARCH for each name')
    .argument('<panel...>', 'a panel, or files that join by date')
    .addOption(new Option('--kind <kind>', 'what it holds').choices(PANEL_KINDS).makeOptionMandatory());
  withDecoFlags(command)
    .option('--tenor <tenor>', 'of the spreads (default: 5Y)', parse.tenor)
    .option('--window <days>', 'of the rolling mean correlation (default: 63)', parse.count)
    .option('--horizon <days>', 'of the forecast (default: 63)', parse.wholeNumber)
    .option('--by-name', "print each name's fit")
    .addOption(new Option('--means', 'print the mean spread and intensity of each day').conflicts('byName'))
    .option('--workers <count>', 'threads to use', parse.count);
  withOutputFlags(withReadingFlags(withMarketFlags(command))).action(deco);
}
