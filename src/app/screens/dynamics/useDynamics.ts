import type { Panel } from '../../../reading/types.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import type { Calendar, PanelKind } from '../../../series/clean.ts';
import { type Dynamics, inChunks } from '../../../series/dynamics.ts';
import type { NameOptions } from '../../../series/nameFit.ts';
import { arrived, type Outcome, useJob, useJobs } from '../../jobs/useJob.ts';
import { assumptionsOf } from '../../../workspace/market.ts';
import { panelsOf } from '../../../workspace/selectors.ts';

export type Slot = 'cds' | 'equity';

/** A panel on its way to a DECO path. */
export interface Source {
  title: string;
  file: string;
  panel: Panel;
  options: NameOptions;
  calendar?: Calendar;
  outcome: Outcome<Dynamics>;
}

/** A panel whose file did not say what it holds can serve as prices, whose unit does not matter, but is never chosen unasked. */
export const panelsFor = (workspace: Workspace, slot: Slot) =>
  slot === 'cds' ? panelsOf(workspace, 'spreads') : panelsOf(workspace, 'prices', 'returns', undefined);

export function chosenPanel(workspace: Workspace, slot: Slot) {
  const files = panelsFor(workspace, slot);
  const name = workspace.dynamics[slot];
  return name === null
    ? undefined
    : (files.find((file) => file.name === name) ?? files.findLast(({ data }) => data.panel.measure));
}

/** Three stages: the calendar, the names in chunks over the workers, and DECO. A change of likelihood repeats only the last. */
export function useDynamics(workspace: Workspace, slot: Slot): Source | undefined {
  const { likelihood, stationary, logDifferences, excludeNames, excludeDates, asIs, areResiduals, window, horizon } =
    workspace.dynamics;
  const file = chosenPanel(workspace, slot);
  const panel = file?.data.panel;
  const kind: PanelKind =
    slot === 'cds' ? 'cds' : panel?.measure !== 'returns' ? 'prices' : areResiduals ? 'residuals' : 'returns';
  const own = excludeNames.filter((name) => panel?.series.some((series) => series.name === name));
  const options = {
    ...(slot === 'cds' && { ...assumptionsOf(workspace), logDifferences }),
    kind,
    excludeNames: own,
    excludeDates,
    asIs,
  };

  const first = useJob('calendar', panel && { panel, options });
  const calendar = arrived([first]).at(0);
  const chunks = useJobs(
    'fitNames',
    panel && calendar ? inChunks(panel.series).map((series) => ({ series, calendar, options })) : [],
  );
  const isFitted = calendar !== undefined && arrived(chunks).length === chunks.length;
  const last = useJob(
    'deco',
    panel && isFitted
      ? {
          dates: panel.dates,
          calendar,
          outcomes: arrived(chunks).flat(),
          options: { ...options, likelihood, stationary, window, horizon },
        }
      : undefined,
  );
  if (!file || !panel) return undefined;

  const stopped = [first, ...chunks].find(({ error, isCancelled }) => error ?? isCancelled);
  const outcome = stopped ? { ...stopped, result: undefined } : isFitted ? last : { ...last, isWorking: true };
  return { title: slot === 'cds' ? 'CDS' : 'Equity', file: file.name, panel, options, calendar, outcome };
}
