// The commands that value one deal. Their flags reach further than a workspace does, as to a pool with no quotes at all,
// so they make their analysis's inputs themselves.
import type { Command } from 'commander';
import { type Evaluated, evaluateOn } from '../analyses/core/evaluate.ts';
import { checkedValues } from '../analyses/core/options.ts';
import { type Analysis, type InputsOf, type ParametersOf, wanting, type Wants } from '../analyses/core/record.ts';
import type { DealInputs } from '../analyses/shared/deal.ts';
import { setLabel } from '../market/quotes.ts';
import type { Remark } from '../market/remarks.ts';
import { demand } from '../math/errors.ts';
import { type ModelFlags, modelRequestOf, withModelFlags } from './model.ts';
import { type Output, print } from './output.ts';
import { partFlag, partsOutput } from './partsOutput.ts';
import { overThreads } from './workers.ts';

interface DealCommand<Some extends Analysis, Flags> {
  declare(command: Command): unknown;
  inputsOf(deal: DealInputs, flags: Flags, command: Command, wants: Wants): InputsOf<Some>;
  /** Without `--part`: the parts whose work is done, and what is printed of the result. */
  wants(flags: Flags): string[];
  output(run: Evaluated<Some>, flags: Flags): Output;
}

export function addDealCommand<Some extends Analysis, Flags extends ModelFlags>(
  program: Command,
  analysis: Some,
  { declare, inputsOf, wants, output }: DealCommand<Some, Flags>,
): void {
  const command = program.command(analysis.id).description(analysis.summary);
  declare(command);
  withModelFlags(command)
    .addOption(partFlag(Object.keys(analysis.parts)))
    .action(async (flags: Flags & { part?: string }) => {
      const remarks: Remark[] = [];
      const { request, assumptions, currency } = await modelRequestOf(command, flags, remarks);
      const { quotes, date = 'no date' } = request;
      const hasOwnPool = (flags.pool ?? flags.spread ?? flags.hazard ?? flags.names) !== undefined;
      const pool = quotes && !hasOwnPool ? quotes.index : (flags.pool?.at(-1) ?? 'equal names');
      const deal = {
        request,
        currency,
        underlying: `${request.maturity ?? request.tenor ?? quotes?.tenor} on ${pool}`,
        basis: { asOf: quotes ? setLabel(quotes) : date, assumptions: [assumptions], remarks: [] },
      };
      const addresses = flags.part === undefined ? wants(flags) : [flags.part];
      const inputs = inputsOf(deal, flags, command, wanting(addresses));
      const parameters = checkedValues(analysis.options, {}) as ParametersOf<Some>;
      const run = await overThreads(flags.workers, (runner) =>
        evaluateOn(analysis, inputs, parameters, { addresses, runner }),
      );
      const ofPart = () => {
        const parts = run.parts().map((part) => ({ part }));
        demand(parts.length > 0, `On these files and flags, ${analysis.id} has nothing to show as ${flags.part}.`);
        return partsOutput(parts);
      };
      const printed = flags.part === undefined ? output(run, flags) : ofPart();
      await print(flags, { ...printed, assumptions, remarks: [...remarks, ...printed.remarks] });
    });
}
