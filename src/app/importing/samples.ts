import type { Workspace } from '../../workspace/schema.ts';

import { attempt, notify } from '../store/notices.ts';
import { SAMPLE_MARK } from '../../workspace/sources.ts';
import { currentWorkspace, edit } from '../store/workspace.ts';
import { type Arrival, merge } from './merge.ts';

export interface Sample {
  file: string;
  title: string;
  source: string;
  /** Part of a first visit's workspace. */
  isShownFirst?: boolean;
}

export const SAMPLES: Sample[] = [
  {
    file: 'hull-white-2005-08-30.csv',
    title: 'iTraxx and CDX, 2005-08-30',
    source: 'Hull and White (2006), exhibit 1',
    isShownFirst: true,
  },
  {
    file: 'itraxx-2006-11-01.csv',
    title: 'iTraxx with bid and offer, 2006-11-01',
    source: 'An Empirical Analysis of CDO Data (2008), table 4.1',
    isShownFirst: true,
  },
  {
    file: 'itraxx-2025-03-28.csv',
    title: 'iTraxx, 2025-03-28',
    source: 'Bu, Cai, Xia and Yang (2026), table 2',
    isShownFirst: true,
  },
];

async function arrivalOf({ file, title, source }: Sample): Promise<Arrival> {
  const data = (await import('virtual:read-samples')).datasets[file];
  return { source: data.kind === 'quotes' ? SAMPLE_MARK + source : title, data };
}

export const withSample = async (workspace: Workspace, sample: Sample): Promise<Workspace> =>
  merge(workspace, [await arrivalOf(sample)]).workspace;

export function loadSample(sample: Sample): void {
  attempt(async () => {
    const arrival = await arrivalOf(sample);
    const { workspace, isReplacing } = merge(currentWorkspace(), [arrival]);
    edit(() => workspace);
    notify({
      text: `Loaded ${sample.title}.${isReplacing ? ' It replaced your own quotes of the same name: Undo brings them back.' : ''}`,
    });
  });
}
