import type { StoredSet } from '../../files/workspace/schema.ts';
import { setLabel } from '../../market/quotes.ts';
import { byTenor } from '../../market/tenor.ts';
import { unique } from '../../math/arrays.ts';
import { Select } from '../components/Select.tsx';
import { selectedSet } from '../store/selectors.ts';
import { show, useWorkspace } from '../store/workspace.ts';

type Part = 'index' | 'tenor' | 'date';

export function QuoteSetPicker() {
  const sets = useWorkspace(({ quoteSets }) => quoteSets);
  const current = useWorkspace(selectedSet);
  if (!current) return <span className="muted">No quotes loaded</span>;

  const ofIndex = sets.filter(({ index }) => index === current.index);
  const picker = (part: Part, label: string, among: StoredSet[]) => {
    // Of the sets with the chosen part, the one that keeps most of the others.
    const likeness = (set: StoredSet) => 2 * Number(set.date === current.date) + Number(set.tenor === current.tenor);
    const choose = (value: string) =>
      show({
        selected: setLabel(among.filter((set) => set[part] === value).sort((a, b) => likeness(b) - likeness(a))[0]),
      });
    return (
      <Select
        label={label}
        isLabelUnseen
        value={current[part]}
        options={unique(among.map((set) => set[part]))}
        onChange={choose}
      />
    );
  };
  return (
    <>
      {picker('index', 'Index', sets)}
      {picker('tenor', 'Tenor', ofIndex.toSorted(byTenor))}
      {picker(
        'date',
        'Date',
        ofIndex.filter(({ tenor }) => tenor === current.tenor),
      )}
    </>
  );
}
