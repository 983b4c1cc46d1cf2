import type { Kind, Measure } from '../reading/types.ts';
import type { StoredFile, StoredSet, Workspace } from './schema.ts';
import type { PoolName } from '../market/buildPool.ts';
import { editionOn, editionsOf, type PoolEdition } from '../market/days/editions.ts';
import { setLabel } from '../market/quotes.ts';

export const selectedSet = ({ quoteSets, selected }: Workspace): StoredSet | undefined =>
  quoteSets.find((set) => setLabel(set) === selected) ?? quoteSets[0];

export type FileOf<K extends Kind> = { name: string; data: Extract<StoredFile['data'], { kind: K }> };

export const filesOf = <K extends Kind>({ files }: Pick<Workspace, 'files'>, kind: K): FileOf<K>[] =>
  files.filter(({ data }) => data.kind === kind) as FileOf<K>[];

/** Panels of several names that hold one of these measures. */
export const panelsOf = (
  workspace: Pick<Workspace, 'files'>,
  ...measures: (Measure | undefined)[]
): FileOf<'panel'>[] =>
  filesOf(workspace, 'panel').filter(
    ({ data: { panel } }) => panel.series.length > 1 && measures.includes(panel.measure),
  );

/** A pool file as it stood on a date. */
export function poolEditionNamed(
  workspace: Pick<Workspace, 'files'>,
  name: string | undefined,
  date: string,
): PoolEdition | undefined {
  const file = filesOf(workspace, 'pool').find((pool) => pool.name === name);
  return file && editionOn(editionsOf<PoolEdition>(file.data), date);
}

export const poolNamed = (workspace: Workspace, name: string | undefined, date: string): PoolName[] | undefined =>
  poolEditionNamed(workspace, name, date)?.names;
