import type { StoredSet } from '../../../workspace/schema.ts';
import { setLabel } from '../../../market/quotes.ts';
import { thinned } from '../../../math/arrays.ts';
import { Select } from '../../components/Select.tsx';

interface Props {
  current: StoredSet;
  all: StoredSet[];
  /** The current set's index and tenor on every date. */
  history: StoredSet[];
  overlaid: StoredSet[];
  onChange(overlaid: StoredSet[]): void;
}

const MOST_OVERLAYS = 24;

export function OverlayPicker({ current, all, history, overlaid, onChange: overlay }: Props) {
  const free = all.filter((set) => set !== current && !overlaid.includes(set));
  const differingIn = (part: 'tenor' | 'index') =>
    free.filter((set) =>
      (['date', 'tenor', 'index'] as const).every((other) => other === part || set[other] === current[other]),
    );
  const dates = history.filter((set) => free.includes(set));
  const room = MOST_OVERLAYS - overlaid.length;
  const groups = [
    {
      label: dates.length > room ? `${room} other dates, evenly spaced` : 'All other dates',
      sets: thinned(dates, room),
    },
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
