// What imported data does to a workspace. Nothing already there is replaced without a word.
import { canJoinPanels, countsOf, countsText, joinPanels, joinQuoteSets } from '../../files/datasets.ts';
import type { Dataset } from '../../files/types.ts';
import type { StoredFile, StoredSet, Workspace } from '../../files/workspace/schema.ts';
import { byDateAndTenor, setLabel } from '../../market/quotes.ts';
import { counted, someOf } from '../../market/units.ts';
import { unique } from '../../math/arrays.ts';
import { filesOf, selectedSet } from '../store/selectors.ts';

export interface Arrival {
  source: string;
  data: Dataset;
}

export interface Merged {
  workspace: Workspace;
  /** What changes, in sentences. */
  changes: string[];
  isReplacing: boolean;
}

export const SAMPLE_MARK = 'the sample: ';

/** Files of one name each become one panel. */
function filesIn(arrivals: Arrival[]): StoredFile[] {
  const files = arrivals.flatMap(({ source, data }) => (data.kind === 'quotes' ? [] : { name: source, data }));
  const singles = filesOf({ files }, 'panel').filter(({ data }) => data.panel.series.length === 1);
  const panels = singles.map(({ data }) => data.panel);
  if (panels.length < 2 || !canJoinPanels(panels)) return files;
  const joined: StoredFile = {
    name: `${singles[0].name} and ${panels.length - 1} more`,
    data: { kind: 'panel', panel: joinPanels(panels) },
  };
  return [...files.filter((file) => !singles.some((single) => single === file)), joined];
}

function withFreeNames(files: StoredFile[], existing: StoredFile[]): StoredFile[] {
  const taken = new Set(existing.map(({ name }) => name));
  return files.map((file) => {
    let { name } = file;
    for (let copy = 2; taken.has(name); copy++) name = `${file.name} (${copy})`;
    taken.add(name);
    return { ...file, name };
  });
}

/** A lone pool goes with the lone index that it came with, or that was waiting for it. */
function poolLink(
  before: Workspace,
  sets: StoredSet[],
  files: StoredFile[],
): { pool: string; index: string } | undefined {
  const newPools = filesOf({ files }, 'pool');
  const pools =
    newPools.length > 0
      ? newPools
      : filesOf(before, 'pool').filter(
          (file) =>
            file === before.files.at(-1) &&
            file.name !== before.deal.pool &&
            before.quoteSets.every(({ pool }) => pool !== file.name),
        );
  const onScreen = selectedSet(before);
  const isWaiting = newPools.length > 0 && onScreen && !onScreen.pool && !onScreen.source.startsWith(SAMPLE_MARK);
  const indices = sets.length > 0 ? unique(sets.map(({ index }) => index)) : isWaiting ? [onScreen.index] : [];
  return pools.length === 1 && indices.length === 1 ? { pool: pools[0].name, index: indices[0] } : undefined;
}

/** With `isPoolForDeal`, a pool that comes alone is the deal's and not the index's. */
export function merge(before: Workspace, arrivals: Arrival[], isPoolForDeal = false): Merged {
  const sourced = arrivals.flatMap(({ source, data }) =>
    data.kind === 'quotes' ? data.sets.map((set) => ({ set, source })) : [],
  );
  const sources = new Map(sourced.map(({ set, source }) => [setLabel(set), source]));
  const earlier = new Map(before.quoteSets.map((set) => [setLabel(set), set]));
  const sets = joinQuoteSets(sourced.map(({ set }) => set)).map((set): StoredSet => ({
    ...set,
    source: sources.get(setLabel(set)) ?? '',
    pool: earlier.get(setLabel(set))?.pool,
  }));
  const replaced = [...sources.keys()].filter((label) => earlier.has(label));
  const files = withFreeNames(filesIn(arrivals), before.files);
  const dealPool = isPoolForDeal && sets.length === 0 ? filesOf({ files }, 'pool').at(-1)?.name : undefined;
  const link = dealPool ? undefined : poolLink(before, sets, files);
  const curve = filesOf({ files }, 'rates').at(-1)?.name;

  const isLinked = (set: StoredSet) =>
    set.index === link?.index && (sets.length > 0 ? sets.includes(set) : set.source === selectedSet(before)?.source);
  const quoteSets = [...sets, ...before.quoteSets.filter((set) => !sources.has(setLabel(set)))]
    .map((set) => (isLinked(set) ? { ...set, pool: link?.pool } : set))
    .sort(byDateAndTenor);
  const first = sets.find(({ tenor }) => tenor === '5Y') ?? sets.at(0);
  return {
    workspace: {
      ...before,
      quoteSets,
      files: [...before.files, ...files],
      settings: curve ? { ...before.settings, curve } : before.settings,
      deal: dealPool ? { ...before.deal, pool: dealPool } : before.deal,
      selected: first ? setLabel(first) : before.selected,
    },
    changes: [
      sets.length > 0 && `Quotes: ${counted(sets.length, 'set')}.`,
      replaced.length > 0 && `They replace ${someOf(replaced, 3)}.`,
      ...files.map(({ name, data }) => `${name}: ${data.kind}, ${countsText(countsOf(data))}.`),
      link && `${link.index} is priced on ${link.pool}.`,
      dealPool && `The deal is on ${dealPool}.`,
      curve && `Every quote set is discounted on ${curve}.`,
    ].filter((change) => typeof change === 'string'),
    isReplacing: replaced.some(
      (label) => !earlier.get(label)?.source.startsWith(SAMPLE_MARK) || earlier.get(label)?.source.endsWith('edited'),
    ),
  };
}
