// The sample that each study shows while the workspace has nothing for it, and when that is.
import type { StandIns } from '../../analyses/core/screenPins.ts';
import { groupBy } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { SIMULATED_SERIES } from '../../studies/simulatedMarket.ts';
import { EMPTY_WORKSPACE } from '../../workspace/empty.ts';
import type { Workspace } from '../../workspace/schema.ts';
import type { Arrival } from './merge.ts';
import {
  loadSimulatedEconomy,
  loadSimulatedMarket,
  simulatedEconomy,
  simulatedMarket,
  withArrivals,
} from './simulatedSample.ts';
import { filesOf, panelsOf } from '../../workspace/selectors.ts';
import { isSample, sourceOf } from '../../workspace/sources.ts';

export interface Sample {
  /** Pins hold it, so it never changes, and nor does what `generate` gives. */
  name: string;
  /** A workspace that holds a small version of it, and nothing else. */
  generate(): Promise<Workspace>;
  loadLabel: string;
  /** Adds the full version to the user's workspace. */
  load(): void;
}

/** Generated once a visit, unless that fails or is cancelled. */
function once(arrivals: () => Promise<Arrival[]>): Sample['generate'] {
  let made: Promise<Workspace> | undefined;
  const make = async () => withArrivals(EMPTY_WORKSPACE, await arrivals());
  return () =>
    (made ??= make().catch((error: unknown) => {
      made = undefined;
      throw error;
    }));
}

const MARKET: Sample = {
  name: 'market',
  generate: once(() => simulatedMarket({ days: 260, names: 20 }, SIMULATED_SERIES.slice(0, 2))),
  loadLabel: 'Load the simulated market',
  load: loadSimulatedMarket,
};

/** DECO needs a year of spreads before the month of the first quotes. */
export const LONGER_MARKET_SIZE = { days: 410, names: 20, daysBeforeQuotes: 280 };

const LONGER_MARKET: Sample = {
  ...MARKET,
  name: 'longer-market',
  generate: once(async () => {
    const { daysBeforeQuotes, ...size } = LONGER_MARKET_SIZE;
    const arrivals = await simulatedMarket(size, SIMULATED_SERIES.slice(0, 1));
    return arrivals.map(({ source, data }) => ({
      source,
      data: data.kind === 'quotes' ? { ...data, sets: data.sets.slice(daysBeforeQuotes) } : data,
    }));
  }),
};

const ECONOMY: Sample = {
  name: 'economy',
  generate: once(() => simulatedEconomy({ names: 520 })),
  loadLabel: 'Load the simulated industries',
  load: loadSimulatedEconomy,
};

export interface Need {
  sample: Sample;
  /** For a tab that needs more. Pins of release 0.2 rest on `sample`, whatever their tab. */
  byTab?: Record<string, Sample>;
  what: string;
  isUnmet(workspace: Workspace, tab?: string): boolean;
}

const hasHistory = ({ quoteSets }: Workspace): boolean =>
  [...groupBy(quoteSets, sourceOf).values()].some((sets) => sets.some(({ date }) => date !== sets[0].date));

const NEEDS: Record<string, Need> = {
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
    byTab: { deco: LONGER_MARKET },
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

/** The need that a route's sample now meets, unless the user has hidden it. */
export function unmetNeed(workspace: Workspace, route: string): Need | undefined {
  const [screen, tab] = route.split('/');
  const need = Object.hasOwn(NEEDS, screen) ? NEEDS[screen] : undefined;
  const isHidden = Object(workspace.screens[`${screen}/sample`]).isHidden === true;
  return !isHidden && need?.isUnmet(workspace, tab) ? need : undefined;
}

export function sampleOn({ sample, byTab = {} }: Need, route: string): Sample {
  const [, tab] = route.split('/');
  return Object.hasOwn(byTab, tab) ? byTab[tab] : sample;
}

export const STAND_INS: StandIns = {
  shownOn: (workspace, route) => unmetNeed(workspace, route)?.sample.name,
  async load(name) {
    const sample = [MARKET, LONGER_MARKET, ECONOMY].find((own) => own.name === name);
    demand(sample, `This release has no sample called “${name}”. The pin is kept.`);
    return sample.generate();
  },
};
