import { basename } from 'node:path';
import type { Command } from 'commander';
import dynamics from '../../analyses/dynamics/analysis.ts';
import { PATH_PARTS } from '../../analyses/dynamics/inputs.ts';
import type { ListedPanel } from '../../analyses/dynamics/options.ts';
import { comovementTable } from '../../analyses/dynamics/pathParts.ts';
import { labelled } from '../../market/remarks.ts';
import { unique } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { checkSpanned } from '../../studies/comovement.ts';
import { marketsText } from '../../studies/marketsByDate.ts';
import { addAnalysis, type Answer } from '../analysisCommand.ts';
import { FIT_FLAGS, withExcludedNames } from '../decoFlags.ts';
import { sideFlagsOf } from '../inputs.ts';
import { oneTable, type Output } from '../output.ts';
import { loadPanelFile } from '../panels.ts';
import type { IndexFlags } from '../quotedMarket.ts';
import { type CommandData, QUOTE_FILES, withFiles, withPanelAssumptions } from '../sources.ts';

interface Labelled {
  label?: string;
  path: string;
}

interface Flags extends IndexFlags {
  cds?: Labelled[];
  equity?: Labelled[];
  excludeNames?: string[];
  part?: string;
}

function labelledFile(text: string, earlier: Labelled[] = []): Labelled[] {
  const [, label, path = text] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  return [...earlier, { label, path }];
}

function listedPanels(flags: Flags): ListedPanel[] {
  const panels = (['cds', 'equity'] as const).flatMap((slot) => {
    const files = flags[slot] ?? [];
    return files.map(({ path, label = files.length > 1 ? basename(path) : undefined }) => ({
      file: path,
      kind: slot === 'cds' ? slot : ('prices' as const),
      title: [label, slot === 'cds' ? 'CDS' : 'Equity'].filter(Boolean).join(' '),
    }));
  });
  demand(panels.length > 0, 'Give at least one panel, with --cds or --equity.');
  demand(
    unique(panels.map(({ title }) => title)).length === panels.length,
    'Two panels have one label. Write each as LABEL=FILE.',
  );
  return panels;
}

const QUOTES_AND_PANELS: CommandData<Flags> = {
  declare: QUOTE_FILES.declare,

  async load(paths, flags, remarks) {
    const quotes = await withPanelAssumptions(await QUOTE_FILES.load(paths, flags, remarks), flags, remarks);
    const files = [];
    for (const { file, kind } of listedPanels(flags))
      files.push(await loadPanelFile([file], kind, sideFlagsOf(flags), remarks));
    return withFiles(quotes, files);
  },
};

function output({ runs: [{ inputs, result }] }: Answer<typeof dynamics, Flags>): Output {
  const { fitted, failures, bases } = result;
  demand(failures.length === 0, failures.at(0)?.text ?? '');
  checkSpanned(
    inputs.quoted.map(({ track }) => track),
    fitted.map(({ panel }) => panel),
  );
  const { columns, rows } = comovementTable(result);
  const remarks = fitted.flatMap(({ title, fit }) => fit.remarks.map((remark) => labelled(`${title} DECO`, remark)));
  return {
    json: { paths: rows, converged: fitted.every(({ fit }) => fit.converged) },
    ...oneTable(columns, rows),
    remarks: [...remarks, ...bases.remarks],
    assumptions: `${marketsText(inputs.quoted.flatMap(({ markets }) => markets))}; ${inputs.model}`,
  };
}

export const addComovement = (program: Command): void =>
  addAnalysis(program, dynamics, {
    name: 'comovement',
    summary: 'how DECO paths and base correlations move together, for one index or several',
    data: QUOTES_AND_PANELS,
    options: [...FIT_FLAGS, 'method', 'strike'],
    parts: PATH_PARTS,
    declare: (command) =>
      withExcludedNames(command)
        .option('--cds <[label=]file>', 'a panel of 5Y spreads; repeatable', labelledFile)
        .option('--equity <[label=]file>', 'a panel of share prices; repeatable', labelledFile),
    parameters: (flags) => ({
      panels: listedPanels(flags),
      namesLeftOut: flags.excludeNames,
      // Only the chart has a forecast.
      ...(flags.part !== 'paths' && { horizon: 0 }),
    }),
    usual: { wants: () => ['comovement'], output },
  });
