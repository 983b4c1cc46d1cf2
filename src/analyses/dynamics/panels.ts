// From a chosen panel to its DECO path.
import { parseDateRanges } from '../../reading/cells/dateRanges.ts';
import type { Panel } from '../../reading/types.ts';
import type { PanelKind } from '../../series/clean.ts';
import { type Dynamics, type DynamicsOptions, inChunks } from '../../series/dynamics.ts';
import type { NameOptions } from '../../series/nameFit.ts';
import { type FileOf, panelsOf } from '../../workspace/selectors.ts';
import type { Source } from '../core/source.ts';
import type { Outcome, Work } from '../core/work.ts';
import { takePanel } from '../shared/panels.ts';
import { type FitChoices, NO_PANEL } from './options.ts';
import type * as tasks from './tasks.ts';

export type Slot = 'cds' | 'equity';

export interface PanelToFit {
  title: string;
  file: string;
  panel: Panel;
  options: NameOptions;
  /** Kept apart, so that a change of these refits no name. */
  decoOptions: Pick<DynamicsOptions, 'likelihood' | 'stationary' | 'window' | 'horizon'>;
}

/** A panel whose file did not say what it holds can serve as prices, whose unit does not matter, but is never chosen unasked. */
export const panelsFor = (source: Pick<Source, 'files'>, slot: Slot) =>
  slot === 'cds' ? panelsOf(source, 'spreads') : panelsOf(source, 'prices', 'returns', undefined);

export function chosenFile(source: Source, slot: Slot, name: string | undefined): FileOf<'panel'> | undefined {
  if (name === NO_PANEL) return undefined;
  const files = panelsFor(source, slot);
  return files.find((file) => file.name === name) ?? files.findLast(({ data }) => data.panel.measure);
}

type Choices = FitChoices & { horizon: number; tenor?: string };

export function panelToFit(
  source: Source,
  { file, title, kind }: { file: FileOf<'panel'>; title: string; kind: PanelKind },
  { likelihood, stationary, window, horizon, logDifferences, tenor, namesLeftOut, excludeDates = '', asIs }: Choices,
): PanelToFit {
  return {
    title,
    file: file.name,
    panel: takePanel(source, file).panel,
    options: {
      ...(kind === 'cds' && { ...source.panelAssumptions().assumptions, logDifferences, tenor }),
      kind,
      excludeNames: namesLeftOut,
      excludeDates: parseDateRanges(excludeDates),
      asIs,
    },
    decoOptions: { likelihood, stationary, window, horizon },
  };
}

/** One list of names is left out of all the slots' panels, so each takes those that it has. */
export function panelInSlot(source: Source, slot: Slot, file: FileOf<'panel'>, title: string, choices: Choices) {
  const { measure, series } = file.data.panel;
  const ofEquity = measure !== 'returns' ? 'prices' : choices.areResiduals ? 'residuals' : 'returns';
  const namesLeftOut = choices.namesLeftOut.filter((name) => series.some((own) => own.name === name));
  return panelToFit(source, { file, title, kind: slot === 'cds' ? slot : ofEquity }, { ...choices, namesLeftOut });
}

export type FitWork = Work<Pick<typeof tasks, 'calendar' | 'fitNames' | 'deco'>>;

/** Three stages: the calendar, the names in chunks over the workers, and DECO. */
export function fitPanel(
  { file, panel, options, decoOptions }: PanelToFit,
  work: FitWork,
): Outcome<Dynamics> | undefined {
  const { result: calendar, error } = work.outcome('calendar', { panel, options }) ?? {};
  if (!calendar) return error === undefined ? undefined : { error };
  const chunks = inChunks(panel.series).map((series) => ({ series, calendar, options }));
  const names = work.stream('fitNames', chunks, { total: panel.series.length, noun: `names of ${file}` });
  if (!names?.isComplete) return undefined;
  return work.outcome('deco', {
    dates: panel.dates,
    calendar,
    outcomes: names.items,
    options: { ...options, ...decoOptions },
  });
}

export const decoText = ({ likelihood, stationary }: Pick<FitChoices, 'likelihood' | 'stationary'>): string =>
  `${likelihood} likelihood, ${stationary ? 'alpha + beta below 1' : 'no stationarity constraint'}`;
