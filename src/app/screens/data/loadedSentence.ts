import { indexLabel } from '../../../market/indices/names.ts';
import { counted, someOf } from '../../../market/units.ts';
import { unique } from '../../../math/arrays.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import { isSample } from '../../../workspace/sources.ts';

/** What the user has loaded. The published samples do not count. */
export function loadedSentence({ quoteSets, files }: Pick<Workspace, 'quoteSets' | 'files'>): string {
  const own = quoteSets.filter((set) => !isSample(set));
  if (own.length === 0)
    return files.length > 0
      ? `You have ${counted(files.length, 'file')} loaded, and no tranche quotes of your own.`
      : 'Drop in your tranche quotes, members and rates, as they were saved.';
  const dates = unique(own.map(({ date }) => date)).sort();
  const span = dates.length > 1 ? `${counted(dates.length, 'date')}, from ${dates[0]} to ${dates.at(-1)}` : dates[0];
  const others = files.length > 0 ? `, and ${counted(files.length, 'other file')}` : '';
  return `You have quotes of ${someOf(unique(own.map(indexLabel)), 3)} on ${span}${others}.`;
}
