import type { StoredSet } from '../../../files/workspace/schema.ts';
import { setLabel } from '../../../market/quotes.ts';
import { Select } from '../../components/Select.tsx';
import { show } from '../../store/workspace.ts';

interface Props {
  current: StoredSet;
  all: StoredSet[];
  overlaid: StoredSet[];
}

const MOST_OVERLAYS = 24;

export function OverlayPicker({ current, all, overlaid }: Props) {
  const free = all.filter((set) => set !== current && !overlaid.includes(set));
  const overlay = (sets: StoredSet[]) => show({ overlays: sets.map(setLabel) });
  const differingIn = (part: 'date' | 'tenor' | 'index') =>
    free.filter((set) =>
      (['date', 'tenor', 'index'] as const).every((other) => other === part || set[other] === current[other]),
    );
  const groups = [
    { label: 'All other dates', sets: differingIn('date') },
    { label: 'All other tenors', sets: differingIn('tenor') },
    { label: 'All other indices', sets: differingIn('index') },
    ...free.map((set) => ({ label: setLabel(set), sets: [set] })),
  ].filter(({ sets }) => sets.length > 0 && sets.length + overlaid.length <= MOST_OVERLAYS);
  return (
    <>
      <Select<number>
        label="Overlay"
        value={-1}
        options={[
          [-1, groups.length > 0 ? 'Add…' : 'Nothing to add'],
          ...groups.map(({ label }, i) => [i, label] as const),
        ]}
        onChange={(i) => overlay([...overlaid, ...groups[i].sets])}
      />
      <div className="buttons">
        {overlaid.map((set) => (
          <button
            key={setLabel(set)}
            className="chip"
            aria-label={`Remove the overlay ${setLabel(set)}`}
            onClick={() => overlay(overlaid.filter((other) => other !== set))}
          >
            {setLabel(set)} ✕
          </button>
        ))}
        {overlaid.length > 1 && (
          <button className="chip" onClick={() => overlay([])}>
            Clear all
          </button>
        )}
      </div>
    </>
  );
}
