// The command of an analysis: its options as flags, and any of its parts as text, JSON or plain CSV.
import type { Command } from 'commander';
import { evaluate, type Evaluated } from '../analyses/core/evaluate.ts';
import { checkedValues } from '../analyses/core/options.ts';
import type { Analysis, ParametersOf } from '../analyses/core/record.ts';
import type { Source } from '../analyses/core/source.ts';
import { analysisIds, loadAnalysis } from '../analyses/registry.ts';
import type { Remark } from '../market/remarks.ts';
import { demand } from '../math/errors.ts';
import { addOptionFlags, flaggedValues } from './optionFlags.ts';
import { type Output, type OutputFlags, print, withOutputFlags } from './output.ts';
import { partFlag, partsOutput } from './partsOutput.ts';
import { type CommandData, QUOTE_FILES } from './sources.ts';
import { overThreads } from './workers.ts';

export interface Answer<Some extends Analysis, Flags> {
  /** One, or for a daily analysis one a quote set. */
  runs: Evaluated<Some>[];
  source: Source;
  parameters: ParametersOf<Some>;
  flags: Flags;
}

/** What a command has besides its analysis's record. Without any, it reads quote files and prints every part. */
export interface CommandExtras<Some extends Analysis, Flags> {
  /** In place of the analysis's id and summary. An analysis may have several commands. */
  name?: string;
  summary?: string;
  data?: CommandData<Flags>;
  /** The options that are this command's flags, and the parts that it offers. All, unless given. */
  options?: (keyof Some['options'])[];
  parts?: string[];
  /** Adds flags that are no option's. */
  declare?(command: Command): unknown;
  /** Parameters that those flags, or the files, set. */
  parameters?(flags: Flags, source: Source): Partial<ParametersOf<Some>>;
  /** With `--part`: the runs to print, where some may not answer what the flags ask. */
  shown?(runs: Evaluated<Some>[], flags: Flags): Evaluated<Some>[];
  /** Without `--part`: the parts whose work is done, and what is printed of the result. */
  usual?: { wants(flags: Flags): string[]; output(answer: Answer<Some, Flags>): Output };
}

const served = new WeakMap<Command, string>();

const hasCommand = (program: Command, id: string): boolean =>
  program.commands.some((command) => command.name() === id || served.get(command) === id);

export function addAnalysis<Some extends Analysis, Flags extends { workers?: number }>(
  program: Command,
  analysis: Some,
  extras: CommandExtras<Some, Flags> = {},
): void {
  const { name = analysis.id, summary = analysis.summary, parts: ids = Object.keys(analysis.parts) } = extras;
  const { data = QUOTE_FILES as CommandData<object>, declare, parameters: more, usual } = extras;
  const options = Object.fromEntries(
    Object.entries(analysis.options).filter(([id]) => extras.options?.includes(id) ?? true),
  );
  const command = program.command(name).description(summary);
  served.set(command, analysis.id);
  addOptionFlags(command, options);
  declare?.(command);

  withOutputFlags(data.declare(command))
    .addOption(partFlag(ids))
    .action(async () => {
      const flags = command.opts() as Flags & OutputFlags & { part?: string };
      const remarks: Remark[] = [];
      const source = await data.load(command.args, flags, remarks);
      const given = { ...flaggedValues(options, flags), ...more?.(flags, source) };
      const parameters = checkedValues(analysis.options, given) as ParametersOf<Some>;
      const addresses = flags.part === undefined ? (usual?.wants(flags) ?? ids) : [flags.part];
      const sets = analysis.isDaily ? source.quoteSets : [undefined];
      const runs = await overThreads(flags.workers, (runner) =>
        Promise.all(
          sets.map((set) =>
            evaluate(analysis, set ? { ...source, setOnTop: () => set } : source, parameters, { addresses, runner }),
          ),
        ),
      );

      const ofParts = () => {
        const shown = extras.shown?.(runs, flags) ?? runs;
        const parts = shown.flatMap((run) => run.parts().map((own) => ({ part: own, set: sets[runs.indexOf(run)] })));
        demand(
          parts.length > 0,
          `On these files and flags, ${name} has nothing to show as ${flags.part ?? 'a result'}.`,
        );
        return partsOutput(parts);
      };
      const output = usual && flags.part === undefined ? usual.output({ runs, source, parameters, flags }) : ofParts();
      await print(flags, { ...output, remarks: [...remarks, ...output.remarks] });
    });
}

/** Gives a command made from its record alone to each analysis that has none. */
export async function addOtherAnalyses(program: Command): Promise<void> {
  for (const analysis of await Promise.all(analysisIds().map(loadAnalysis)))
    if (!hasCommand(program, analysis.commandInstead ?? analysis.id)) addAnalysis(program, analysis);
}
