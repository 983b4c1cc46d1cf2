// The sample that each study shows while the workspace has nothing for it, and when that is.
import { groupBy } from '../../../math/arrays.ts';
import { SIMULATED_SERIES } from '../../../studies/simulatedMarket.ts';
import { EMPTY_WORKSPACE } from '../../../workspace/empty.ts';
import type { Workspace } from '../../../workspace/schema.ts';
import type { Arrival } from '../../importing/merge.ts';
import {
  loadSimulatedEconomy,
  loadSimulatedMarket,
  simulatedEconomy,
  simulatedMarket,
  withArrivals,
} from '../../importing/simulatedSample.ts';
import { filesOf, panelsOf } from '../../../workspace/selectors.ts';
import { isSample, sourceOf } from '../../../workspace/sources.ts';

export interface Sample {
  /** A workspace that holds a small version of it, and nothing else. */
  generate(): Promise<Workspace>;
  loadLabel: string;
  /** Adds the full version to the user's workspace. */
  load(): void;
}

/** Generated once a visit, unless that fails or is cancelled. */
function once(arrivals: () => Promise<Arrival[]>): Sample['generate'] {
  let made: Workspace | undefined;
  return async () => (made ??= withArrivals(EMPTY_WORKSPACE, await arrivals()));
}

const MARKET: Sample = {
  generate: once(() => simulatedMarket({ days: 260, names: 20 }, SIMULATED_SERIES.slice(0, 2))),
  loadLabel: 'Load the simulated market',
  load: loadSimulatedMarket,
};

const ECONOMY: Sample = {
  generate: once(() => simulatedEconomy({ names: 520 })),
  loadLabel: 'Load the simulated industries',
  load: loadSimulatedEconomy,
};

export interface Need {
  sample: Sample;
  what: string;
  isUnmet(workspace: Workspace, tab?: string): boolean;
}

const hasHistory = ({ quoteSets }: Workspace): boolean =>
  [...groupBy(quoteSets, sourceOf).values()].some((sets) => sets.some(({ date }) => date !== sets[0].date));

export const NEEDS: Record<string, Need> = {
  history: {
    sample: MARKET,
    what: 'tranche quotes on several dates',
    // A backtest compares tenors, so one date of the user's own will do.
    isUnmet: (workspace, tab) => !hasHistory(workspace) && (tab !== 'backtest' || workspace.quoteSets.every(isSample)),
  },
  dynamics: {
    sample: MARKET,
    what: 'daily CDS spreads, share prices or returns, one column a name',
    isUnmet: (workspace) => panelsOf(workspace, 'spreads', 'prices', 'returns', undefined).length === 0,
  },
  premium: {
    sample: MARKET,
    what: 'tranche quotes, and daily CDS spreads for the six months before them',
    isUnmet: (workspace, tab) => tab !== 'all' && panelsOf(workspace, 'spreads').length === 0,
  },
  events: {
    sample: ECONOMY,
    what: 'yearly counts of defaults, or share prices over some years',
    isUnmet: (workspace, tab) =>
      tab !== 'hybrid' && filesOf(workspace, 'cohorts').length + panelsOf(workspace, 'prices', undefined).length === 0,
  },
};
