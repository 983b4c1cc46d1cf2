// From a workspace to a run of an analysis, which starts from the results that are remembered.
import { type Analysis, wanting } from '../../analyses/core/record.ts';
import { sourceIn } from '../../analyses/core/source.ts';
import { Run } from '../../analyses/core/work.ts';
import { demand, orWhyNot } from '../../math/errors.ts';
import type { Workspace } from '../../workspace/schema.ts';
import { known } from './results.ts';

/** An analysis's inputs, or why the data was refused. */
export type Read = { inputs: unknown; readsDate: boolean } | string;

export const readFrom = (analysis: Analysis, workspace: Workspace, parameters: object, addresses?: string[]): Read =>
  orWhyNot(() => {
    const source = sourceIn(workspace);
    let readsDate = false;
    const setOnTop = () => {
      readsDate = true;
      return source.setOnTop();
    };
    const inputs = analysis.read({ ...source, setOnTop }, { ...parameters }, wanting(addresses));
    return { inputs, readsDate };
  });

export const runOn = (analysis: Analysis, read: Read) =>
  new Run(
    analysis.id,
    (work) => {
      demand(typeof read !== 'string', String(read));
      return analysis.run(read.inputs, work);
    },
    (request) => known('task', request),
  );
