import type { CalibrationOptions } from '../../copulas/implied/calibrate.ts';
import type { Kind, Measure } from '../../files/types.ts';
import type { StoredFile, StoredSet, Workspace } from '../../files/workspace/schema.ts';
import { assumptionsText, quotingRecovery } from '../../market/assumptions.ts';
import type { PoolName } from '../../market/buildPool.ts';
import type { PoolAssumptions } from '../../market/market.ts';
import { type QuoteSet, setLabel } from '../../market/quotes.ts';
import { counted } from '../../market/units.ts';

export const selectedSet = ({ quoteSets, selected }: Workspace): StoredSet | undefined =>
  quoteSets.find((set) => setLabel(set) === selected) ?? quoteSets[0];

type FileOf<K extends Kind> = { name: string; data: Extract<StoredFile['data'], { kind: K }> };

export const filesOf = <K extends Kind>({ files }: Pick<Workspace, 'files'>, kind: K): FileOf<K>[] =>
  files.filter(({ data }) => data.kind === kind) as FileOf<K>[];

/** Panels of several names that hold one of these measures. */
export const panelsOf = (workspace: Workspace, ...measures: (Measure | undefined)[]): FileOf<'panel'>[] =>
  filesOf(workspace, 'panel').filter(
    ({ data: { panel } }) => panel.series.length > 1 && measures.includes(panel.measure),
  );

export const poolNamed = (workspace: Workspace, name?: string): PoolName[] | undefined =>
  filesOf(workspace, 'pool').find((file) => file.name === name)?.data.names;

export function assumptionsOf(workspace: Workspace): PoolAssumptions {
  const { conventions, rate, curve, recovery, stochasticRecovery } = workspace.settings;
  return {
    conventions,
    recovery,
    stochasticRecovery,
    rates: filesOf(workspace, 'rates').find(({ name }) => name === curve)?.data.curve ?? rate,
  };
}

/** A quote set and the market that it is priced in, as a job takes them. */
export function setInput(workspace: Workspace, stored: StoredSet): { set: QuoteSet; options: PoolAssumptions } {
  const names = poolNamed(workspace, stored.pool);
  const { names: count, largePool } = workspace.settings;
  return { set: stored, options: { ...assumptionsOf(workspace), pool: names ? { names } : { count }, largePool } };
}

export const equalNamesText = ({ settings }: Workspace): string =>
  settings.largePool ? 'Large pool of equal names' : counted(settings.names, 'equal name');

/** What a screen's results rest on, for its exports. */
export function assumptionLines(
  workspace: Workspace,
  set?: StoredSet,
  assumptions = assumptionsOf(workspace),
): string[] {
  const market = `Assumptions: ${assumptionsText(assumptions, workspace.settings.curve)}`;
  return set
    ? [`Quotes: ${setLabel(set)}, from ${set.source}`, market, `Pool: ${set.pool ?? equalNamesText(workspace)}`]
    : [market];
}

export function impliedInput(workspace: Workspace, stored: StoredSet): { set: QuoteSet; options: CalibrationOptions } {
  const { set, options } = setInput(workspace, stored);
  const { hamilton, ...calibration } = workspace.implied;
  return {
    set,
    options: {
      ...options,
      ...calibration,
      stochasticRecovery: false,
      recovery: hamilton ? 'hamilton' : quotingRecovery(options.recovery),
    },
  };
}

export const otherTenorsOf = ({ quoteSets }: Workspace, set: StoredSet): StoredSet[] =>
  quoteSets.filter((other) => other !== set && other.index === set.index && other.date === set.date);
