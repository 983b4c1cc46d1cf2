import type { Panel } from '../../../files/types.ts';
import type { StoredSet, Workspace } from '../../../files/workspace/schema.ts';
import type { PremiumOptions } from '../../../studies/premium/days.ts';
import { trackLabel, tracksOf } from '../../../studies/tracks.ts';
import { assumptionsOf, filesOf, panelsOf, selectedSet } from '../../store/selectors.ts';
import { sourceOf } from '../../store/sources.ts';

/** A panel against the history of the index and tenor in the top bar. */
export interface Study {
  file: string;
  panel: Panel;
  index?: string;
  sets: StoredSet[];
  options: PremiumOptions;
}

/** Their values are as written, since nothing marks them as spreads, prices or returns. */
export const lossFiles = (workspace: Workspace) =>
  filesOf(workspace, 'panel').filter(({ data }) => !data.panel.measure);

export function studyOf(workspace: Workspace): Study | undefined {
  const {
    panel: wanted,
    lossFile,
    lossFileHolds: holds,
    window,
    estimator,
    clean,
    tranches,
    factors,
    paths,
  } = workspace.premium;
  const files = panelsOf(workspace, 'spreads');
  const file = files.find(({ name }) => name === wanted) ?? files.at(-1);
  if (!file) return undefined;
  const onTop = selectedSet(workspace);
  const track =
    onTop &&
    tracksOf(workspace.quoteSets.filter((set) => sourceOf(set) === sourceOf(onTop))).find(({ sets }) =>
      sets.includes(onTop),
    );
  const losses = lossFiles(workspace).find(({ name }) => name === lossFile)?.data.panel;
  const { conventions, rates, recovery } = assumptionsOf(workspace);
  return {
    file: file.name,
    panel: file.data.panel,
    index: track && trackLabel(track),
    sets: track?.sets ?? [],
    options: {
      conventions,
      rates,
      recovery,
      names: workspace.settings.names,
      lossData: losses && { panel: losses, holds },
      window,
      estimator,
      clean,
      tranches,
      factors,
      paths,
    },
  };
}
