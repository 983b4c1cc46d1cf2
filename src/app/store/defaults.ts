// A default that is typed in. It is checked first, and a fault throws an InputError, changing nothing.
import { checkDefault, isNewDefault, type ListedDefault } from '../../market/defaults/listed.ts';
import { identify } from '../../market/indices/names.ts';
import { demand } from '../../math/errors.ts';
import { seriesIn } from '../../workspace/market.ts';
import type { StoredFile } from '../../workspace/schema.ts';
import { filesOf } from '../../workspace/selectors.ts';
import { edit } from './workspace.ts';

const TYPED = 'Typed defaults';

export function addDefault(listed: ListedDefault): void {
  edit((workspace) => {
    const { files, indices, quoteSets } = workspace;
    const { family, key } = identify(listed, indices);
    demand(
      family ?? quoteSets.some((set) => identify(set, indices).key === key),
      `${listed.index} is neither a known index nor a quoted one.`,
    );
    checkDefault(listed, indices);
    const lists = filesOf(workspace, 'defaults');
    const known = lists.flatMap(({ data }) => data.defaults);
    demand(isNewDefault(known, listed, indices), `${listed.name}'s default is listed already.`);
    const typed = lists.find(({ name }) => name === TYPED);
    const file: StoredFile = {
      name: TYPED,
      data: { kind: 'defaults', defaults: [...(typed?.data.defaults ?? []), listed] },
    };
    const changed = { files: typed ? files.map((other) => (other === typed ? file : other)) : [...files, file] };
    seriesIn({ ...workspace, ...changed }, listed);
    return changed;
  });
}
