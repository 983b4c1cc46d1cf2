// An import in progress. The workspace does not change until it is accepted.
import { create } from 'zustand';
import { Cancelled } from '../../../workers/pool.ts';
import type { Booked } from '../../market/ownMarks.ts';
import { identify } from '../../market/indices/names.ts';
import type { QuoteSet } from '../../market/quotes.ts';
import { unique } from '../../math/arrays.ts';
import { messageOf } from '../../math/errors.ts';
import { checkFileSize } from '../../reading/limits.ts';
import type { InputFile, Kind, Reading, ReadOptions } from '../../reading/types.ts';
import type { Workspace } from '../../workspace/schema.ts';
import { filesOf } from '../../workspace/selectors.ts';
import { isSample } from '../../workspace/sources.ts';
import { runJob } from '../jobs/runner.ts';
import { currentRoute, goTo, screenOf } from '../store/route.ts';
import { chooseOnData } from '../store/dataEntry.ts';
import { attempt, notify } from '../store/notices.ts';
import { currentWorkspace, edit, undo, whenReady } from '../store/workspace.ts';
import { openWorkspace } from '../store/workspaceFiles.ts';
import { headerKey, rememberedFor, rememberFor } from './memory.ts';
import { merge, type Merged } from './merge.ts';
import { likelyIndices } from './unnamedQuotes.ts';

/** The kinds of history that a screen works on, and so shows as soon as one is imported. */
const HISTORIES_BY_SCREEN = new Map<string, Kind[]>([
  ['dynamics', ['panel']],
  ['premium', ['panel']],
  ['events', ['panel', 'cohorts']],
]);

/** One table of one file. */
export interface PendingTable {
  id: number;
  file: InputFile;
  header: string;
  options: ReadOptions;
  reading: Reading;
  isRemembered?: boolean;
  isSkipped?: boolean;
  isReading?: boolean;
}

export const usePending = create<{ tables: PendingTable[] }>(() => ({ tables: [] }));

let nextId = 0;

function failedReading(source: string, error: unknown): Reading {
  if (error instanceof Cancelled) throw error;
  return { source, error: messageOf(error), needs: [], remarks: [], counts: {}, columns: [], units: [], preview: [] };
}

/** The quotes in the workspace, or among the tables that wait to join it. A sample yields to the user's own of its index. */
function quotesInHand(beside: PendingTable[]): QuoteSet[] {
  const { quoteSets, indices } = currentWorkspace();
  const waiting = [...usePending.getState().tables, ...beside].flatMap(({ reading: { data }, isSkipped }) =>
    data?.kind === 'quotes' && !isSkipped ? data.sets : [],
  );
  const keyOf = (set: QuoteSet) => identify(set, indices).key;
  const owned = new Set([...waiting, ...quoteSets.filter((set) => !isSample(set))].map(keyOf));
  return [...waiting, ...quoteSets.filter((set) => !isSample(set) || !owned.has(keyOf(set)))];
}

/** The trades in the book, or among the tables that wait to join it. */
function bookedTrades(beside: PendingTable[]): Booked[] {
  const waiting = [...usePending.getState().tables, ...beside].flatMap(({ reading: { data } }) =>
    data?.kind === 'trades' ? data.trades : [],
  );
  return [...currentWorkspace().trades, ...waiting].map(({ id, date }) => ({ id, date }));
}

const read = (file: InputFile, options?: ReadOptions, beside: PendingTable[] = []): Promise<Reading[]> =>
  runJob('read', {
    file,
    options: {
      ...options,
      indices: [...currentWorkspace().indices, ...(options?.indices ?? [])],
      quoted: unique(quotesInHand(beside).map(({ index }) => index)),
      booked: bookedTrades(beside),
      listed: filesOf(currentWorkspace(), 'defaults').flatMap(({ data }) => data.defaults),
    },
  }).catch((error: unknown) => [failedReading(file.name, error)]);

/** The whole sheet is read, since tables of one name each may be one reading. */
async function reread(
  file: InputFile,
  options: ReadOptions,
  { sheet, table, kind }: Pick<Reading, 'sheet' | 'table' | 'kind'>,
  beside: PendingTable[] = [],
): Promise<Reading> {
  // Only trades are checked against the quotes, which are too many to send with every file.
  const quotes = (options.kind ?? kind ?? 'trades') === 'trades' ? quotesInHand(beside) : undefined;
  const readings = await read(file, { ...options, sheet, quotes }, beside);
  return readings.find((reading) => reading.table === table) ?? readings[0];
}

async function tablesIn(source: File): Promise<PendingTable[]> {
  const file = { name: source.name, bytes: new Uint8Array() };
  let readings: Reading[];
  try {
    checkFileSize(source.name, source.size);
    file.bytes = new Uint8Array(await source.arrayBuffer());
    readings = await read(file);
  } catch (error) {
    readings = [failedReading(source.name, error)];
  }
  return Promise.all(
    readings.map(async (first) => {
      const header = headerKey(first);
      const options = header ? rememberedFor(header) : undefined;
      const reading = options ? await reread(file, options, first) : first;
      // One bad table does not hold up the good ones beside it.
      const isSkipped = (!reading.kind || Boolean(reading.error)) && readings.some(({ kind, error }) => kind && !error);
      return { id: nextId++, file, header, options: options ?? {}, reading, isRemembered: Boolean(options), isSkipped };
    }),
  );
}

/** Reads again the tables of some kinds: trades, to check them against the quotes, and others whose error may be only for lack of what came with them. */
const besideOthers = (all: PendingTable[], ...kinds: Kind[]): Promise<PendingTable[]> =>
  Promise.all(
    all.map(async (table) => {
      const { kind, error } = table.reading;
      if (!kinds.some((own) => own === kind) || (kind !== 'trades' && (!error || all.length === 1))) return table;
      const reading = await reread(table.file, table.options, table.reading, all);
      return reading.error ? { ...table, reading } : { ...table, reading, isSkipped: false };
    }),
  );

/** What accepting would do, or why it cannot be done yet. */
export function planOf(workspace: Workspace, tables: PendingTable[]): Merged | string {
  const chosen = tables.filter(({ isSkipped }) => !isSkipped);
  const arrivals = chosen.flatMap(({ reading: { source, data }, isReading }) =>
    data && !isReading ? { source, data } : [],
  );
  if (chosen.some(({ isReading }) => isReading)) return 'Reading…';
  if (chosen.length === 0 || arrivals.length < chosen.length)
    return 'Nothing is imported until every ticked table is settled.';
  try {
    // An answer about an unknown index defines it.
    const defined = new Map(chosen.flatMap(({ options }) => options.indices ?? []).map((own) => [own.name, own]));
    const indices =
      defined.size > 0
        ? [...workspace.indices.filter(({ name }) => !defined.has(name)), ...defined.values()]
        : workspace.indices;
    return merge({ ...workspace, indices }, arrivals, currentRoute().startsWith('price'));
  } catch (error) {
    return messageOf(error);
  }
}

export const cancelImport = (): void => usePending.setState({ tables: [] });

export function acceptImport(tables: PendingTable[], { workspace, changes }: Merged): void {
  const chosen = tables.filter(({ isSkipped }) => !isSkipped);
  for (const { header, options } of chosen) rememberFor(header, options);
  edit(() => workspace);
  cancelImport();
  const kinds = chosen.map(({ reading }) => reading.kind);
  const isShownHere = HISTORIES_BY_SCREEN.get(screenOf(currentRoute()))?.some((kind) => kinds.includes(kind));
  if (kinds.includes('trades') || kinds.includes('marks')) goTo('book');
  else if (kinds.includes('quotes') && currentRoute().startsWith('data')) goTo('skew');
  else if (kinds.every((kind) => kind === 'panel' || kind === 'cohorts') && !isShownHere) goTo('data');
  // Files that come with quotes only support them.
  if (kinds.includes('quotes') && kinds.some((kind) => kind === 'pool' || kind === 'rates')) chooseOnData();
  const review = () => {
    if ((['quoteSets', 'files', 'trades'] as const).every((part) => currentWorkspace()[part] === workspace[part]))
      undo();
    usePending.setState({ tables });
  };
  notify({ text: `Imported. ${changes.join(' ')}`, action: { label: 'Review', run: review } });
}

/** Files that were read without any assumption go straight in. All others are shown first, and so is any desk's own blotter. */
export function importFiles(files: File[]): void {
  attempt(async () => {
    // What arrives during start-up waits for the document that it is meant for.
    await whenReady();
    const [saved, others] = [true, false].map((isJson) => files.filter(({ name }) => /\.json$/i.test(name) === isJson));
    for (const file of saved) await openWorkspace(file);
    if (others.length === 0) return;
    const alone = (await Promise.all(others.map(tablesIn))).flat();
    // Trades and defaults need their index's quotes, and marks their trades.
    const arrived = await besideOthers(await besideOthers(alone, 'trades', 'defaults'), 'marks');
    const tables = [...usePending.getState().tables, ...arrived];
    const plan = planOf(currentWorkspace(), tables);
    const isPlain = tables.every(
      ({ reading, isRemembered, isSkipped }) =>
        reading.remarks.length === 0 &&
        (reading.kind !== 'trades' || reading.columns.some(({ header }) => header === 'trade_date')) &&
        !isRemembered &&
        !isSkipped &&
        likelyIndices(currentWorkspace(), reading).length === 0,
    );
    if (typeof plan !== 'string' && isPlain && !plan.isReplacing) acceptImport(tables, plan);
    else usePending.setState({ tables });
  });
}

export const importText = (text: string): void => importFiles([new File([text], 'pasted cells')]);

export function changeTable(id: number, change: Partial<PendingTable>): void {
  usePending.setState(({ tables }) => ({
    tables: tables.map((table) => (table.id === id ? { ...table, ...change } : table)),
  }));
}

export function correct(
  { id, file, reading: { sheet, table: number, kind } }: PendingTable,
  options: ReadOptions,
): void {
  changeTable(id, { options, isReading: true, isSkipped: false, isRemembered: false });
  const isLatest = () => usePending.getState().tables.some((table) => table.id === id && table.options === options);
  attempt(async () => {
    const reading = await reread(file, options, { sheet, table: number, kind });
    if (!isLatest()) return;
    changeTable(id, { reading: { ...reading, sheet, table: number }, isReading: false });
    // Trades that came with these quotes can now be checked against them.
    if (reading.data?.kind === 'quotes')
      for (const other of usePending.getState().tables)
        if (other.reading.kind === 'trades' && !other.isSkipped) correct(other, { ...other.options });
  });
}
