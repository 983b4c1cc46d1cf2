import { z } from 'zod';
import { groupBy } from '../../../math/arrays.ts';
import { tracksOf } from '../../../studies/tracks.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import { Fold } from '../../components/Fold.tsx';
import { Select } from '../../components/Select.tsx';
import { useArrangement } from '../../store/arrangement.ts';
import { selectedSet } from '../../../workspace/selectors.ts';
import { sourceOf } from '../../../workspace/sources.ts';
import { panelsFor, useDynamics, type Slot, type Source } from './useDynamics.ts';
// A second index beside the first, as in Christoffersen et al.'s table 8.

const name = z.optional(z.string());
const arrangement = z.object({ cds: name, equity: name, index: name });
const NONE: z.infer<typeof arrangement> = {};

const useChoices = () => useArrangement('dynamics/second', arrangement, NONE);

/** The histories of the other indices, at the top bar's tenor. Samples never join the user's own quotes. */
function otherTracks(workspace: Workspace) {
  const current = selectedSet(workspace);
  const sets = workspace.quoteSets.filter((set) => set.tenor === current?.tenor && (!set.isLeftOut || set === current));
  return [...groupBy(sets, sourceOf)]
    .flatMap(([source, own]) =>
      tracksOf(own, workspace.indices).map((track) => ({ ...track, label: `${track.index}, ${source}` })),
    )
    .filter((track) => !track.sets.some((set) => set === current));
}

export function useSecondTrack(workspace: Workspace) {
  const [{ index }] = useChoices();
  return index === undefined ? undefined : otherTracks(workspace).find((track) => track.label === index);
}

export function useSecondSource(workspace: Workspace, slot: Slot): Source | undefined {
  const [choices] = useChoices();
  const file = panelsFor(workspace, slot).find((panel) => panel.name === choices[slot]);
  const source = useDynamics({ ...workspace, dynamics: { ...workspace.dynamics, [slot]: file?.name ?? null } }, slot);
  return source && { ...source, title: `Second ${slot === 'cds' ? 'CDS' : 'equity'}` };
}

export function SecondIndexInputs({ workspace }: { workspace: Workspace }) {
  const [choices, choose] = useChoices();
  const select = (part: keyof typeof choices, label: string, names: string[]) => (
    <Select
      label={label}
      value={names.find((each) => each === choices[part])}
      options={[[undefined, 'None'], ...names]}
      onChange={(value) => choose({ [part]: value })}
    />
  );
  const filesFor = (slot: Slot) => panelsFor(workspace, slot).map((panel) => panel.name);
  return (
    <Fold title="A second index" isOpenAtFirst={Object.keys(choices).length > 0}>
      {select(
        'index',
        'Its quotes',
        otherTracks(workspace).map(({ label }) => label),
      )}
      {select('cds', 'Its spreads', filesFor('cds'))}
      {select('equity', 'Its shares', filesFor('equity'))}
    </Fold>
  );
}
