// The data that an analysis has read, by name: found by watching it read, so that nothing lists it by hand.
import { type CurveEdition, editionsOf, fromEditions, type PoolEdition } from '../../market/days/editions.ts';
import type { DayMarket } from '../../market/days/marketOn.ts';
import type { SeriesHistory } from '../../market/defaults/history.ts';
import { setLabel } from '../../market/quotes.ts';
import { groupBy, unique } from '../../math/arrays.ts';
import { filedEditions, otherTenorsOf, seriesOfSet } from '../../workspace/market.ts';
import { checksumOfValues } from '../../workspace/namedSamples.ts';
import type { NamedData, StoredFile, StoredSet, Workspace } from '../../workspace/schema.ts';
import { evidenceOf } from './defaultsEvidence.ts';
import { type Source, sourceIn } from './source.ts';

export type Data = Pick<Workspace, 'quoteSets' | 'files' | 'trades'>;

type Edition = PoolEdition | CurveEdition;

const editionName = (edition: Edition): string =>
  [edition.date, 'names' in edition ? edition.index : edition.currency].join(' ');

/** What stays the same object however an edition is copied. */
const contentOf = (edition: Edition): object => ('names' in edition ? edition.names : edition.curve);

const editionsIn = ({ data }: StoredFile): Edition[] =>
  data.kind === 'pool' || data.kind === 'rates' ? editionsOf<Edition>(data) : [];

/** A set's label less its date, under which a long history's dates are listed. */
const stemOf = (set: StoredSet): string => setLabel(set).slice(0, -set.date.length - 1);

const labelsIn = ({ quotes }: NamedData): string[] =>
  Object.entries(quotes).flatMap(([stem, dates]) => dates.map((date) => `${stem} ${date}`));

/** It changes when any of the data is edited or replaced. */
export const checksumOfData = ({ quoteSets, files, trades }: Data): string =>
  checksumOfValues([
    ...quoteSets,
    ...trades,
    ...files.flatMap((file) => (editionsIn(file).length > 0 ? editionsIn(file).map(contentOf) : file.data)),
  ]);

/** Just the data that any of the names stand for, as far as it is there. */
export function dataNamed({ quoteSets, files, trades }: Data, named: NamedData[]): Data {
  const labels = new Set(named.flatMap(labelsIn));
  const ids = new Set(named.flatMap((own) => own.trades));
  const wanted = groupBy(
    named.flatMap((own) => own.files),
    ({ name }) => name,
  );
  const cut = (file: StoredFile): StoredFile[] => {
    const uses = wanted.get(file.name)?.filter(({ kind }) => kind === file.data.kind) ?? [];
    if (uses.some(({ editions }) => !editions)) return [file];
    const names = new Set(uses.flatMap(({ editions }) => editions));
    const kept = names.size > 0 ? editionsIn(file).filter((edition) => names.has(editionName(edition))) : [];
    return kept.length > 0 ? [{ ...file, data: { kind: file.data.kind, ...fromEditions(kept) } } as StoredFile] : [];
  };
  return {
    quoteSets: quoteSets.filter((set) => labels.has(setLabel(set))),
    files: files.flatMap(cut),
    trades: trades.filter(({ id }) => ids.has(id)),
  };
}

/** The names that stand for nothing, in words. */
export function missingFrom({ quoteSets, files, trades }: Data, named: NamedData): string[] {
  const labels = new Set(quoteSets.map(setLabel));
  const ids = new Set(trades.map(({ id }) => id));
  const isThere = ({ name, kind, editions }: NamedData['files'][number]) => {
    const file = files.find((other) => other.name === name && other.data.kind === kind);
    const present = new Set(file && editions && editionsIn(file).map(editionName));
    return file && (editions ?? []).every((edition) => present.has(edition));
  };
  return [
    ...labelsIn(named).filter((label) => !labels.has(label)),
    ...named.files.filter((file) => !isThere(file)).map(({ name }) => name),
    ...named.trades.filter((id) => !ids.has(id)).map((id) => `the trade ${id}`),
  ];
}

/** Names all that `read` takes from the workspace. */
export function dataReadBy(workspace: Workspace, read: (source: Source) => unknown): NamedData {
  const source = sourceIn(workspace);
  const days = groupBy(workspace.quoteSets, ({ date }) => date);
  const sets = new Set<StoredSet>();
  const contents = new Set<object>();
  const wholeFiles = new Set<string>();
  let trades: string[] = [];
  const histories = new Set<SeriesHistory>();
  const noted = (set: StoredSet, market: DayMarket) => {
    // A day's other tenors give the index its curve.
    for (const used of [set, ...otherTenorsOf({ ...workspace, quoteSets: days.get(set.date) ?? [] }, set)])
      sets.add(used);
    for (const edition of [market.pool, market.curve]) if (edition) contents.add(contentOf(edition));
    const { pool } = market.options;
    const hasOwnMembers = !market.pool || (pool && 'names' in pool && pool.names === market.pool.names);
    const statesItsOwn = market.set.factor === set.factor && market.set.cumulativeLoss === set.cumulativeLoss;
    if (!hasOwnMembers || !statesItsOwn || market.defaults.some(({ source }) => source === 'list'))
      histories.add(seriesOfSet(workspace, set));
    return market;
  };
  read({
    ...source,
    setOnTop() {
      const set = source.setOnTop();
      if (set) sets.add(set);
      return set;
    },
    marketOf: (set) => noted(set, source.marketOf(set)),
    knownMarketOf(set) {
      // It remarks on the later pool or curve that it does without.
      noted(set, source.marketOf(set));
      return noted(set, source.knownMarketOf(set));
    },
    seriesOf(index) {
      const found = source.seriesOf(index);
      for (const history of found) {
        histories.add(history);
        // Members that are newer than a series' last quotes still value its trades, by proxy.
        const last = history.sets.at(-1)?.date ?? '';
        for (const pool of history.pools) if ((pool.date ?? '') >= last) contents.add(contentOf(pool));
      }
      return found;
    },
    panelAssumptions() {
      // The recovery is that of the index on top.
      const set = source.setOnTop();
      const found = source.panelAssumptions();
      if (set) sets.add(set);
      if (found.curveName !== undefined) wholeFiles.add(found.curveName);
      return found;
    },
    file(name) {
      wholeFiles.add(name);
      return source.file(name);
    },
    trades() {
      trades = workspace.trades.map(({ id }) => id);
      return workspace.trades;
    },
  });

  for (const evidence of [...histories].map(evidenceOf)) {
    for (const set of evidence.sets) sets.add(set as StoredSet);
    for (const pool of evidence.pools) contents.add(contentOf(pool));
    for (const name of evidence.lists) wholeFiles.add(name);
  }
  const { pools, curves } = filedEditions(workspace.files);
  const used = groupBy(
    [...pools, ...curves].filter((edition) => contents.has(contentOf(edition))),
    ({ file }) => file,
  );
  const files = workspace.files.flatMap(({ name, data: { kind } }) => {
    if (wholeFiles.has(name)) return [{ name, kind }];
    const editions = used.get(name);
    return editions ? [{ name, kind, editions: unique(editions.map(editionName)) }] : [];
  });
  const quotes = [...groupBy(sets, stemOf)].map(([stem, own]) => [stem, own.map(({ date }) => date).sort()] as const);
  const named = { quotes: Object.fromEntries(quotes), files, trades, checksum: '' };
  return { ...named, checksum: checksumOfData(dataNamed(workspace, [named])) };
}
