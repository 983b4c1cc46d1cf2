import { type Command, Option } from 'commander';
import dynamics from '../../analyses/dynamics/analysis.ts';
import { assumedRateRemarks, assumptionsText } from '../../market/assumptions.ts';
import { demand } from '../../math/errors.ts';
import { PANEL_KINDS, type PanelKind } from '../../series/clean.ts';
import { acrossNames } from '../../series/diagnostics.ts';
import { reportOf } from '../../tables/columns.ts';
import {
  DECO_COLUMNS,
  diagnosticColumns,
  MEAN_LEVEL_COLUMNS,
  NAME_FIT_COLUMNS,
  PATH_COLUMNS,
  YEAR_COLUMNS,
} from '../../tables/dynamicsResults.ts';
import { addAnalysis, type Answer } from '../analysisCommand.ts';
import { FIT_FLAGS, withExcludedNames } from '../decoFlags.ts';
import { withReadingFlags } from '../inputs.ts';
import { type MarketFlags, withMarketFlags } from '../market.ts';
import { type Output, tableText } from '../output.ts';
import { loadPanelFile } from '../panels.ts';
import * as parse from '../parse.ts';
import { type CommandData, sourceOfFiles, withPanelAssumptions } from '../sources.ts';

interface Flags extends MarketFlags {
  kind: PanelKind;
  excludeNames?: string[];
  byName?: boolean;
  means?: boolean;
  workers?: number;
}

const PANEL_FILES: CommandData<Flags> = {
  declare: (command) =>
    withReadingFlags(withMarketFlags(command.argument('<panel...>', 'a panel, or files that join by date'))),

  async load(paths, flags, remarks) {
    demand(!flags.means || flags.kind === 'cds', '--means is for a panel of spreads: --kind cds.');
    const file = await loadPanelFile(paths, flags.kind, flags, remarks);
    return withPanelAssumptions(sourceOfFiles([file]), flags, remarks);
  },
};

function output({ runs: [{ inputs, result }], flags }: Answer<typeof dynamics, Flags>): Output {
  const { market, model } = inputs;
  demand(result.failures.length === 0, result.failures.at(0)?.text ?? '');
  const [{ fit }] = result.fitted;
  const means = result.means.at(0)?.days;
  const residuals = acrossNames(fit.names.map(({ diagnostics }) => diagnostics.residuals));
  return {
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
    remarks: [...(market ? assumedRateRemarks(market.assumptions) : []), ...fit.remarks],
    assumptions: [model, ...(market ? [assumptionsText(market.assumptions, market.curveName)] : [])].join(', '),
  };
}

export const addDeco = (program: Command): void =>
  addAnalysis(program, dynamics, {
    name: 'deco',
    data: PANEL_FILES,
    options: [...FIT_FLAGS, 'tenor', 'window', 'horizon', 'name', 'subject'],
    parts: Object.keys(dynamics.parts).filter((id) => id !== 'comovement'),
    declare: (command) =>
      withExcludedNames(command)
        .addOption(new Option('--kind <kind>', 'what it holds').choices(PANEL_KINDS).makeOptionMandatory())
        .option('--by-name', "print each name's fit")
        .addOption(new Option('--means', 'print the mean spread and intensity of each day').conflicts('byName'))
        .option('--workers <count>', 'threads to use', parse.count),
    parameters: ({ kind, excludeNames }, { files: [{ name }] }) => ({
      panels: [{ file: name, title: kind === 'cds' ? 'CDS' : 'Equity', kind }],
      namesLeftOut: excludeNames,
    }),
    usual: { wants: ({ means }) => (means ? ['estimates', 'mean-spread'] : ['estimates']), output },
  });
