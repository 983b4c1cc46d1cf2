import { z } from 'zod';
import type { Panel } from '../../../reading/types.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import type { DayMarket } from '../../../market/days/marketOn.ts';
import type { PremiumOptions } from '../../../studies/premium/days.ts';
import { trackLabel } from '../../../studies/tracks.ts';
import { SIMULATED_FILES, SIMULATED_QUOTES } from '../../importing/simulatedSample.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { assumptionsOf, historyOf, marketOf } from '../../../workspace/market.ts';
import { filesOf, panelsOf, selectedSet } from '../../../workspace/selectors.ts';

/** A panel against the history of the index and tenor in the top bar. */
export interface Study {
  file: string;
  panel: Panel;
  index?: string;
  markets: DayMarket[];
  options: PremiumOptions;
  /** Where both the spreads and the quotes are the simulated market's: its correlation on each day. */
  truth?: Panel;
}

const choices = z.object({ scaleToIndex: z.boolean(), hasAllDates: z.boolean(), tranche: z.string().optional() });
const FIRST: z.infer<typeof choices> = { scaleToIndex: false, hasAllDates: false };
export const usePremiumChoices = () => useArrangement('premium', choices, FIRST);

/** Their values are as written, since nothing marks them as spreads, prices or returns. */
export const lossFiles = (workspace: Workspace) =>
  filesOf(workspace, 'panel').filter(({ data }) => !data.panel.measure);

/** The panel chosen on Premium, or the last one loaded. */
export function spreadsFileOf(workspace: Workspace) {
  const files = panelsOf(workspace, 'spreads');
  return files.find(({ name }) => name === workspace.premium.panel) ?? files.at(-1);
}

export function studyOf(workspace: Workspace, scaleToIndex = false): Study | undefined {
  const { lossFile, lossFileHolds: holds, window, estimator, clean, tranches, factors, paths } = workspace.premium;
  const file = spreadsFileOf(workspace);
  if (!file) return undefined;
  const onTop = selectedSet(workspace);
  const track = onTop && historyOf(workspace, onTop);
  const markets = track?.sets.map((set) => marketOf(workspace, set)) ?? [];
  const last = markets.at(-1);
  const isSimulated = file.name === SIMULATED_FILES.spreads && onTop?.source === SIMULATED_QUOTES;
  const losses = lossFiles(workspace).find(({ name }) => name === lossFile)?.data.panel;
  const { conventions, rates, recovery } = { ...assumptionsOf(workspace), ...(last && { rates: last.options.rates }) };
  return {
    file: file.name,
    panel: file.data.panel,
    index: track && trackLabel(track),
    markets,
    truth: isSimulated
      ? filesOf(workspace, 'panel').find(({ name }) => name === SIMULATED_FILES.truth)?.data.panel
      : undefined,
    options: {
      conventions,
      rates,
      recovery,
      names: last?.terms.names,
      lossData: losses && { panel: losses, holds },
      window,
      estimator,
      clean,
      scaleToIndex,
      tranches,
      factors,
      paths,
    },
  };
}
