// An analysis from start to finish, for all that waits for the end: commands, exports, the library and tests.
import { loadAnalysis } from '../registry.ts';
import { type Analysis, type InputsOf, type ParametersOf, partsOf, type ResultOf, wanting } from './record.ts';
import type { Part } from './parts.ts';
import type { Source } from './source.ts';
import { Run, type Runner } from './work.ts';

export const inThisThread = (analysis: Analysis): Runner => ({
  async start({ analysis: id, task, input }) {
    const owner = id === analysis.id ? analysis : await loadAnalysis(id);
    return (await owner.tasks?.())?.[task](input as never);
  },
});

export interface Evaluated<Some extends Analysis> {
  inputs: InputsOf<Some>;
  result: ResultOf<Some>;
  parts(): Part[];
}

interface Asked {
  addresses?: string[];
  runner?: Runner;
}

/** Does what the parts at `addresses` need, or what all do. */
export async function evaluate<Some extends Analysis>(
  analysis: Some,
  source: Source,
  parameters: ParametersOf<Some>,
  asked: Asked = {},
): Promise<Evaluated<Some>> {
  const inputs = analysis.read(source, parameters, wanting(asked.addresses)) as InputsOf<Some>;
  return evaluateOn(analysis, inputs, parameters, asked);
}

/** The same, for a command that can state inputs that no source holds, such as a pool with no quotes. */
export async function evaluateOn<Some extends Analysis>(
  analysis: Some,
  inputs: InputsOf<Some>,
  parameters: ParametersOf<Some>,
  { addresses, runner = inThisThread(analysis) }: Asked = {},
): Promise<Evaluated<Some>> {
  const { result, fault } = await new Run(analysis.id, (work) => analysis.run(inputs, work)).finish(runner);
  if (fault !== undefined || !result) throw fault ?? new Error(`The analysis ${analysis.id} gave no result.`);
  return {
    inputs,
    result: result as ResultOf<Some>,
    parts: () => partsOf(analysis, { basis: analysis.basis(inputs), result, parameters }, addresses),
  };
}
