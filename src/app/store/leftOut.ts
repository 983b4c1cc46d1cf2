import { counted, someOf } from '../../market/units.ts';
import type { StoredFile, Workspace } from '../../workspace/schema.ts';

const datesIn = ({ data }: StoredFile): number => ('others' in data ? (data.others?.length ?? 0) + 1 : 1);

/** What the part lacks, as a list in words. */
export function leftOutText(whole: Workspace, part: Workspace): string {
  const fewer = (key: 'quoteSets' | 'trades' | 'boards', noun: string) =>
    whole[key].length > part[key].length && counted(whole[key].length - part[key].length, noun);
  const files = whole.files.flatMap((file) => {
    const kept = part.files.find(({ name }) => name === file.name);
    if (!kept) return file.name;
    return datesIn(kept) < datesIn(file) ? `${counted(datesIn(file) - datesIn(kept), 'date')} of ${file.name}` : [];
  });
  return [
    fewer('quoteSets', 'quote set'),
    files.length > 0 && someOf(files, 4),
    fewer('trades', 'trade'),
    fewer('boards', 'board'),
    whole.desks.length > part.desks.length && 'your views',
    'the choices on other screens',
  ]
    .filter(Boolean)
    .join('; ');
}
