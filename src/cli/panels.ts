import type { Remark } from '../market/remarks.ts';
import { demand } from '../math/errors.ts';
import { canJoinPanels, joinPanels, type SourcedPanel } from '../reading/datasets.ts';
import type { Panel } from '../reading/types.ts';
import type { PanelKind } from '../series/clean.ts';
import type { FileOf } from '../workspace/selectors.ts';
import { loadAll, type ReadingFlags, readOptionsOf } from './inputs.ts';

/** Files are joined by date. Returns and residuals are taken as written, since no fit depends on their unit. */
export async function loadPanel(
  paths: string[],
  kind: PanelKind,
  flags: ReadingFlags,
  remarks: Remark[],
): Promise<Panel> {
  const given = readOptionsOf(flags);
  const options =
    kind === 'cds' || kind === 'prices'
      ? ({ ...given, measure: kind === 'cds' ? 'spreads' : kind } as const)
      : ({ ...given, measure: 'returns', units: { value: 'decimal' } } as const);
  const panels: SourcedPanel[] = [];
  for (const path of paths)
    panels.push(...(await loadAll(path, 'panel', options, remarks)).map(({ panel }) => ({ source: path, panel })));
  demand(
    panels.length === 1 || canJoinPanels(panels),
    'These panels do not join: each needs dates, and names of its own.',
  );
  return panels.length === 1 ? panels[0].panel : joinPanels(panels);
}

const MEASURES = { cds: 'spreads', prices: 'prices', returns: 'returns', residuals: 'returns' } as const;

/** The same, as a source holds it. */
export async function loadPanelFile(
  paths: string[],
  kind: PanelKind,
  flags: ReadingFlags,
  remarks: Remark[],
): Promise<FileOf<'panel'>> {
  const panel = await loadPanel(paths, kind, flags, remarks);
  return { name: paths.join(', '), data: { kind: 'panel', panel: { ...panel, measure: MEASURES[kind] } } };
}
