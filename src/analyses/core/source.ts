import type { DayMarket } from '../../market/days/marketOn.ts';
import type { SeriesHistory } from '../../market/defaults/history.ts';
import type { IndexName } from '../../market/indices/names.ts';
import type { PoolAssumptions } from '../../market/market.ts';
import type { Trade } from '../../market/trade.ts';
import { demand } from '../../math/errors.ts';
import { deskOf } from '../../workspace/desks.ts';
import { assumptionsOf, knownMarketOf, marketOf, seriesIn } from '../../workspace/market.ts';
import type { Desk, StoredFile, StoredSet, Workspace } from '../../workspace/schema.ts';
import { selectedSet } from '../../workspace/selectors.ts';

/**
 * An analysis's only way to data, on the page and on the command line. The lists are for choosing from. What is then
 * taken through a method is what a pin names and a link holds.
 */
export interface Source extends Pick<Workspace, 'quoteSets' | 'files' | 'indices' | 'marking' | 'implied'> {
  /** The quotes in the top bar. A command has none, unless its analysis is daily. */
  setOnTop(): StoredSet | undefined;
  marketOf(set: StoredSet): DayMarket;
  /** With no pool or curve of a later date. */
  knownMarketOf(set: StoredSet): DayMarket;
  /** Each quoted series of an index with its defaults, and the one that is named even if it has no quotes. */
  seriesOf(index: IndexName): SeriesHistory[];
  /** For work that spans many dates, or is on no index: one recovery, and one rate or curve. */
  panelAssumptions(): { assumptions: PoolAssumptions; curveName?: string };
  file(name: string): StoredFile;
  trades(): Trade[];
  /** The views, locks and draft trade on one index. */
  deskOf(index: IndexName): Desk;
}

export function fileNamed(files: StoredFile[], name: string): StoredFile {
  const file = files.find((other) => other.name === name);
  demand(file, `There is no file called ${name}.`);
  return file;
}

export const sourceIn = (workspace: Workspace): Source => ({
  quoteSets: workspace.quoteSets,
  files: workspace.files,
  indices: workspace.indices,
  marking: workspace.marking,
  implied: workspace.implied,
  setOnTop: () => selectedSet(workspace),
  marketOf: (set) => marketOf(workspace, set),
  knownMarketOf: (set) => knownMarketOf(workspace, set),
  seriesOf: (index) => seriesIn(workspace, index),
  panelAssumptions: () => ({ assumptions: assumptionsOf(workspace), curveName: workspace.settings.curve ?? undefined }),
  file: (name) => fileNamed(workspace.files, name),
  trades: () => workspace.trades,
  deskOf: (index) => deskOf(workspace, index),
});

/** For a daily analysis. */
export function requiredSet(source: Source): StoredSet {
  const set = source.setOnTop();
  demand(set, 'This needs tranche quotes, and none are loaded.');
  return set;
}
