import { parseNameList } from '../../reading/cells/dateRanges.ts';
import type { Workspace } from '../../workspace/schema.ts';
import { demand } from '../../math/errors.ts';
import { filesOf } from '../../workspace/selectors.ts';
import { TextField } from './TextField.tsx';

interface Props {
  label: string;
  workspace: Workspace;
  names: string[];
  onChange(names: string[]): void;
}

/** A list of names from the workspace's panels. */
export function NamesField({ label, workspace, names, onChange }: Props) {
  const commit = (text: string) => {
    const known = new Set(filesOf(workspace, 'panel').flatMap(({ data }) => data.panel.series.map(({ name }) => name)));
    const typed = parseNameList(text);
    const unknown = typed.find((name) => !known.has(name) && !names.includes(name));
    demand(unknown === undefined, `No panel has a name "${unknown}".`);
    onChange(typed);
  };
  return <TextField label={label} isDeferred placeholder="A; B" text={names.join('; ')} onCommit={commit} />;
}
