// What imported data does to a workspace. Nothing already there is replaced without a word.
import { isNewDefault } from '../../market/defaults/listed.ts';
import { marksOf, type TradeMark, withMarks } from '../../market/ownMarks.ts';
import type { Trade } from '../../market/trade.ts';
import { demand, within } from '../../math/errors.ts';
import { canJoinPanels, countsOf, countsText, joinPanels, joinQuoteSets } from '../../reading/datasets.ts';
import type { Dataset } from '../../reading/types.ts';
import type { StoredFile, StoredSet, Workspace } from '../../workspace/schema.ts';
import { editionsOf, type PoolEdition } from '../../market/days/editions.ts';
import { identify, type IndexName } from '../../market/indices/names.ts';
import { byDateAndTenor, type QuoteSet, setLabel } from '../../market/quotes.ts';
import { counted, someOf, withCommas } from '../../market/units.ts';
import { groupBy, preferring } from '../../math/arrays.ts';
import { filesOf } from '../../workspace/selectors.ts';
import { isEdited, isSample } from '../../workspace/sources.ts';
import { placeFiles, placeText } from './placeFiles.ts';
import { withDeal } from '../../workspace/deal.ts';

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

/** Files of one name each become one panel. */
function filesIn(arrivals: Arrival[]): StoredFile[] {
  const files = arrivals.flatMap(({ source, data }) =>
    data.kind === 'quotes' || data.kind === 'trades' || data.kind === 'marks' ? [] : { name: source, data },
  );
  const singles = filesOf({ files }, 'panel').filter(({ data }) => data.panel.series.length === 1);
  const panels = singles.map(({ name, data }) => ({ source: name, panel: data.panel }));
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

/** What was there for the same index, date and tenor. A file that gives no series speaks for any. */
function replacedBy(sets: QuoteSet[], { quoteSets, indices }: Workspace): StoredSet[] {
  const keyOf = (set: QuoteSet) => `${identify(set, indices).key} ${set.tenor} ${set.date}`;
  const arriving = groupBy(sets, keyOf);
  return quoteSets.filter((old) =>
    arriving.get(keyOf(old))?.some((set) => {
      const [earlier, later] = [old, set].map((name) => identify(name, indices).series);
      return (earlier ?? later) === (later ?? earlier);
    }),
  );
}

/** The book with the trades that arrive. One whose id is there already takes that trade's place, and keeps its marks. */
function withTrades(book: Trade[], arrivals: Arrival[]) {
  const arriving = new Map<string, { trade: Trade; source: string }>();
  for (const { source, data } of arrivals)
    for (const trade of data.kind === 'trades' ? data.trades : []) {
      const earlier = arriving.get(trade.id);
      demand(!earlier, `The id ${trade.id} is in both ${earlier?.source} and ${source}. Keep one.`);
      arriving.set(trade.id, { trade, source });
    }
  const joined = new Map(book.map((trade) => [trade.id, trade]));
  const replacedIds = [...arriving.keys()].filter((id) => joined.has(id));
  for (const [id, { trade }] of arriving) {
    const marks = joined.get(id)?.marks;
    joined.set(id, marks ? { ...trade, marks } : trade);
  }
  return { trades: arriving.size > 0 ? [...joined.values()] : book, tradeCount: arriving.size, replacedIds };
}

/** The marks in the book that others of the same trade and date would change, in words. */
function marksReplaced(book: Trade[], arriving: TradeMark[]): string[] {
  const keyOf = ({ id, date }: TradeMark) => `${id} on ${date}`;
  const known = new Map(marksOf(book).map((mark) => [keyOf(mark), mark]));
  const isChanged = (mark: TradeMark) => {
    const { upfront, spread } = known.get(keyOf(mark)) ?? mark;
    return upfront !== mark.upfront || spread !== mark.spread;
  };
  return arriving.filter(isChanged).map(keyOf);
}

/** Each default stays in one file, so that removing it there removes it. */
function withoutKnownDefaults(arriving: StoredFile[], before: Workspace) {
  const listed = filesOf(before, 'defaults').flatMap(({ data }) => data.defaults);
  let repeats = 0;
  const files = arriving.flatMap((file): StoredFile[] => {
    const { name, data } = file;
    if (data.kind !== 'defaults') return [file];
    const defaults = data.defaults.filter((entry) => within(name, () => isNewDefault(listed, entry, before.indices)));
    listed.push(...defaults);
    repeats += data.defaults.length - defaults.length;
    return defaults.length > 0 ? [{ name, data: { kind: 'defaults', defaults } }] : [];
  });
  return { files, repeats };
}

/** New quotes are compared with the date before them. */
const withoutSince = (screens: Workspace['screens']): Workspace['screens'] =>
  Object(screens.skew).since ? { ...screens, skew: { ...Object(screens.skew), since: null } } : screens;

/** With `isPoolForDeal`, a pool that comes alone and is no index's is the deal's. */
export function merge(before: Workspace, arrivals: Arrival[], isPoolForDeal = false): Merged {
  const sourced = arrivals.flatMap(({ source, data }) =>
    data.kind === 'quotes' ? data.sets.map((set) => ({ set, source })) : [],
  );
  const sources = new Map(sourced.map(({ set, source }) => [setLabel(set), source]));
  const sets = joinQuoteSets(sourced.map(({ set }) => set)).map((set): StoredSet => ({
    ...set,
    source: sources.get(setLabel(set)) ?? '',
  }));
  const replaced = replacedBy(sets, before);
  const gone = new Set(replaced);
  const { trades: unmarked, tradeCount, replacedIds } = withTrades(before.trades, arrivals);
  const marks = arrivals.flatMap(({ data }) => (data.kind === 'marks' ? data.marks : []));
  const trades = withMarks(unmarked, marks);
  const replacedMarks = marksReplaced(unmarked, marks);
  const { files: fresh, repeats } = withoutKnownDefaults(filesIn(arrivals), before);
  const arrived = withFreeNames(fresh, before.files);
  const { files, placed, dealPool } = placeFiles(before, sets, arrived, isPoolForDeal);

  // What has just arrived comes before what was chosen by hand for the same index.
  const keyOf = (name: IndexName) => identify(name, before.indices).key;
  const owners = new Set(
    filesOf({ files: placed }, 'pool').flatMap(({ data }) =>
      editionsOf<PoolEdition>(data).flatMap(({ index }) => (index ? keyOf({ index }) : [])),
    ),
  );
  const hasCurve = filesOf({ files: placed }, 'rates').length > 0;
  const newest = sets.filter(({ date }) => date === sets[sets.length - 1].date);
  const shown = preferring(newest, ({ tenor }) => tenor === '5Y').at(0);
  return {
    workspace: {
      ...before,
      quoteSets: [...sets, ...before.quoteSets.filter((set) => !gone.has(set))].sort(byDateAndTenor),
      files,
      trades,
      overrides: before.overrides.map((override) =>
        owners.has(keyOf(override)) ? { ...override, pool: undefined } : override,
      ),
      settings: hasCurve ? { ...before.settings, curve: undefined } : before.settings,
      ...(dealPool && withDeal(before, { pool: dealPool })),
      selected: shown ? setLabel(shown) : before.selected,
      screens: shown ? withoutSince(before.screens) : before.screens,
    },
    changes: [
      sets.length > 0 && `Quotes: ${counted(sets.length, 'set')}.`,
      replaced.length > 0 && `They replace ${someOf(replaced.map(setLabel), 3)}.`,
      tradeCount > 0 && `Book: ${counted(tradeCount, 'trade')}.`,
      replacedIds.length > 0 && `They replace ${someOf(replacedIds)}, already in the book.`,
      marks.length > 0 && `Marks: ${withCommas(marks.length)}.`,
      replacedMarks.length > 0 && `They replace your marks of ${someOf(replacedMarks, 3)}.`,
      repeats > 0 && `Already listed: ${counted(repeats, 'default')}.`,
      ...placed.map(({ name, data }) => `${name}: ${data.kind}, ${countsText(countsOf(data))}${placeText(data)}.`),
      dealPool && `The deal is on ${dealPool}.`,
    ].filter((change) => typeof change === 'string'),
    isReplacing:
      replacedIds.length > 0 || replacedMarks.length > 0 || replaced.some((set) => !isSample(set) || isEdited(set)),
  };
}
