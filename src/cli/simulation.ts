// What `simulate` and `cdo2` share. Their flags can state what no workspace holds, so they make their own inputs.
import type { Command } from 'commander';
import type cdo2 from '../analyses/cdo2/analysis.ts';
import { evaluateOn } from '../analyses/core/evaluate.ts';
import { checkedValues } from '../analyses/core/options.ts';
import type { Basis } from '../analyses/core/parts.ts';
import type { InputsOf, ParametersOf, ResultOf } from '../analyses/core/record.ts';
import type simulate from '../analyses/simulate/analysis.ts';
import { RUN_OPTIONS } from '../analyses/simulate/options.ts';
import type { Remark } from '../market/remarks.ts';
import { bpText, counted } from '../market/units.ts';
import { demand } from '../math/errors.ts';
import { reportOf } from '../tables/columns.ts';
import { simulatedColumns, TAIL_COLUMNS } from '../tables/simulationResults.ts';
import { addOptionFlags } from './optionFlags.ts';
import { type OutputFlags, print, tableText } from './output.ts';
import { partsOutput } from './partsOutput.ts';
import { overThreads } from './workers.ts';

export interface RunFlags extends OutputFlags {
  paths: number;
  targetError?: number;
  seed: number;
  coupon?: number;
  part?: string;
  workers?: number;
}

export function withRunFlags(command: Command): Command {
  addOptionFlags(command, RUN_OPTIONS);
  return command;
}

export const commandBasis = (asOf: string, assumptions: string, remarks: Remark[]): Basis => ({
  asOf,
  assumptions: [assumptions],
  remarks,
});

/** Prints the part that is asked for, or else the prices and the tail, with `moreJson` in the JSON. */
export async function printSimulation<Some extends typeof simulate | typeof cdo2>(
  analysis: Some,
  inputs: InputsOf<Some>,
  flags: RunFlags,
  moreJson?: (result: ResultOf<Some>) => object,
): Promise<void> {
  const { part, seed } = flags;
  const parameters = checkedValues(analysis.options, {}) as ParametersOf<Some>;
  const { result, parts } = await overThreads(flags.workers, (runner) =>
    evaluateOn(analysis, inputs, parameters, { addresses: part === undefined ? undefined : [part], runner }),
  );
  if (part !== undefined) {
    const found = parts().map((own) => ({ part: own }));
    demand(found.length > 0, `On these files and flags, ${analysis.id} has nothing to show as ${part}.`);
    return print(flags, partsOutput(found));
  }
  const { rows, estimates, findings } = result;
  const { paths, tail, distribution } = estimates;
  const columns = simulatedColumns(rows);
  await print(flags, {
    json: { paths, seed, tranches: rows, tail, distribution, ...moreJson?.(result) },
    text: [
      tableText(columns, rows),
      tableText(TAIL_COLUMNS, tail),
      `${counted(paths, 'path')}, seed ${seed}. ± is one standard error. Upfronts are over ${bpText(rows[0].coupon, 0)}.`,
    ],
    report: reportOf(columns, rows),
    remarks: [...inputs.basis.remarks, ...findings],
    assumptions: inputs.basis.assumptions.join('; '),
  });
}
