import type { CohortOptions, EquityData } from '../../../events/equity/cohorts.ts';
import { type EstimatorOptions, estimatorOptionsOf } from '../../../events/estimate.ts';
import type { EventHistory } from '../../../events/history.ts';
import { areRates } from '../../../market/records.ts';
import type { Remark } from '../../../market/remarks.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import { type Outcome, useJob } from '../../jobs/useJob.ts';
import { changePart } from '../../store/edits.ts';
import { filesOf, panelsOf } from '../../../workspace/selectors.ts';

export const changeEvents = changePart('events');

export const priceFiles = (workspace: Workspace) => panelsOf(workspace, 'prices', undefined);

export interface Prices {
  file: string;
  firmsFile?: string;
  /** As the jobs take it. */
  study: { data: EquityData; barrier: number; options: CohortOptions & EstimatorOptions };
}

/** The chosen prices, or else the newest; with the chosen list of firms, or else the newest that shares a name with them. */
export function pricesOf(workspace: Workspace): Prices | undefined {
  const { source, firms, lows, barrier, horizon, frequency, subset, vanished, excludeNames } = workspace.events;
  const panels = priceFiles(workspace);
  const file =
    panels.find(({ name }) => name === source) ??
    panels.findLast(({ name, data }) => data.panel.measure && name !== lows);
  if (!file) return undefined;
  const names = new Set(file.data.panel.series.map(({ name }) => name));
  const lists = firms === null ? [] : filesOf(workspace, 'firms');
  const list =
    lists.find(({ name }) => name === firms) ??
    lists.findLast(({ data }) => data.firms.some(({ name }) => names.has(name)));
  return {
    file: file.name,
    firmsFile: list?.name,
    study: {
      data: {
        prices: file.data.panel,
        lows: panels.find(({ name }) => name === lows)?.data.panel,
        firms: list?.data.firms,
      },
      barrier,
      options: {
        ...estimatorOptionsOf(workspace.events),
        horizon,
        frequency,
        subset,
        vanished,
        excludeNames: excludeNames.filter((name) => names.has(name)),
      },
    },
  };
}

/** The file of counts to estimate from. Undefined when events come from prices. */
export function cohortsFileOf(workspace: Workspace) {
  const { source } = workspace.events;
  const files = filesOf(workspace, 'cohorts');
  return priceFiles(workspace).some(({ name }) => name === source)
    ? undefined
    : (files.find(({ name }) => name === source) ?? files.at(-1));
}

export function isFromRates(workspace: Workspace): boolean {
  const file = cohortsFileOf(workspace);
  return file !== undefined && areRates(file.data.cohorts);
}

export interface Counted {
  counts: EventHistory;
  remarks: Remark[];
}

export function useCounts(workspace: Workspace): Outcome<Counted> {
  const file = cohortsFileOf(workspace);
  const study = file ? undefined : pricesOf(workspace)?.study;
  const listed = useJob('countsOfCohorts', file?.data.cohorts);
  const crashed = useJob('barrierEvents', study && { ...study, barriers: [study.barrier] });
  return file
    ? { ...listed, result: listed.result && { counts: listed.result, remarks: [] } }
    : { ...crashed, result: crashed.result && { ...crashed.result, counts: crashed.result.barriers[0].counts } };
}
