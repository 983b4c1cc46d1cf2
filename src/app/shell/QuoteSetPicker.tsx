import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo } from 'react';
import type { StoredSet } from '../../workspace/schema.ts';
import type { IndexFamily } from '../../market/indices/families.ts';
import { setLabel } from '../../market/quotes.ts';
import { preferring, unique } from '../../math/arrays.ts';
import { type Track, tracksOf } from '../../studies/tracks.ts';
import { isTyping } from '../components/keys.ts';
import { Select } from '../components/Select.tsx';
import { selectedSet } from '../../workspace/selectors.ts';
import { isSample } from '../../workspace/sources.ts';
import { show, useWorkspace } from '../store/workspace.ts';

const STEP_KEYS: Record<string, number> = { '[': -1, ']': 1 };

/** Each index's history at each tenor. Samples keep theirs apart, so that stepping back never lands in one. */
export function tracksIn(sets: StoredSet[], indices: IndexFamily[]): Track<StoredSet>[] {
  const [samples, own] = [true, false].map((wanted) =>
    tracksOf(
      sets.filter((set) => isSample(set) === wanted),
      indices,
    ),
  );
  return [...own, ...samples.map((track) => (own.length > 0 ? { ...track, index: `${track.index} (sample)` } : track))];
}

export function QuoteSetPicker() {
  const sets = useWorkspace(({ quoteSets }) => quoteSets);
  const indices = useWorkspace((workspace) => workspace.indices);
  const current = useWorkspace(selectedSet);
  const tracks = useMemo(() => tracksIn(sets, indices), [sets, indices]);
  const track = current && tracks.find((other) => other.sets.includes(current));
  const select = (set?: StoredSet) => set && show({ selected: setLabel(set) });
  const neighbour = (step: number) => {
    const dates = track?.sets.filter((set) => set === current || !set.isLeftOut) ?? [];
    return current && dates[dates.indexOf(current) + step];
  };

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (!isTyping(event) && !event.metaKey && Object.hasOwn(STEP_KEYS, event.key))
      select(neighbour(STEP_KEYS[event.key]));
  });
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  if (!current || !track) return <span className="muted">No quotes loaded</span>;

  // The same date where there is one, and otherwise the newest.
  const open = (chosen: Track<StoredSet>[]) => {
    const onDate = preferring(
      chosen.flatMap((other) => other.sets),
      ({ date }) => date === current.date,
    );
    select(preferring(onDate, ({ tenor }) => tenor === current.tenor).at(-1));
  };
  const ofIndex = tracks.filter(({ index }) => index === track.index);
  const stepButton = (step: number, label: string, key: string) => (
    <button
      className="icon"
      aria-label={label}
      title={`${label}: press ${key}`}
      aria-keyshortcuts={key}
      disabled={!neighbour(step)}
      onClick={() => select(neighbour(step))}
    >
      {step < 0 ? <ChevronLeft /> : <ChevronRight />}
    </button>
  );
  return (
    <>
      <Select
        label="Index"
        isLabelUnseen
        value={track.index}
        options={unique(tracks.map(({ index }) => index))}
        onChange={(name) => open(tracks.filter(({ index }) => index === name))}
      />
      <Select
        label="Tenor"
        isLabelUnseen
        value={current.tenor}
        options={ofIndex.map(({ tenor }) => tenor)}
        onChange={(chosen) => open(ofIndex.filter(({ tenor }) => tenor === chosen))}
      />
      <div className="stepper">
        {stepButton(-1, 'Earlier quotes', '[')}
        <Select
          label="Date"
          isLabelUnseen
          value={current.date}
          options={track.sets.map(({ date, isLeftOut }) => [date, isLeftOut ? `${date} (left out)` : date] as const)}
          onChange={(chosen) => select(track.sets.find(({ date }) => date === chosen))}
        />
        {stepButton(1, 'Later quotes', ']')}
      </div>
    </>
  );
}
