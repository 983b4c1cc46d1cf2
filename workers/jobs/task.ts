import type { Request, Tasks } from '../../src/analyses/core/work.ts';

// A worker loads an analysis's tasks alone, without its record.
const FOLDERS = import.meta.glob<Tasks>('../../src/analyses/*/tasks.ts');

export const task = async ({ analysis, task: name, input }: Request): Promise<unknown> =>
  (await FOLDERS[`../../src/analyses/${analysis}/tasks.ts`]())[name](input as never);
