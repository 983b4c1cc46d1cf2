// Simulated samples. They are generated on demand, so they add nothing to the first page.
import { WHOLE_POOL } from '../../copulas/implied/states.ts';
import { termsOf } from '../../market/indices/terms.ts';
import type { QuoteSet } from '../../market/quotes.ts';
import { numbered, type Trade } from '../../market/trade.ts';
import type { SimulatedYear } from '../../studies/simulatedYear.ts';
import type { Workspace } from '../../workspace/schema.ts';
import { type MarketSize, SIMULATED_SERIES, type SimulatedPanels } from '../../studies/simulatedMarket.ts';
import { runJob } from '../jobs/runner.ts';
import { attempt, notify } from '../store/notices.ts';
import { currentRoute, goTo } from '../store/route.ts';
import { SIMULATED_FILES, SIMULATED_QUOTES } from '../../workspace/simulatedNames.ts';
import { SAMPLE_MARK } from '../../workspace/sources.ts';
import { edit } from '../store/workspace.ts';
import { type Arrival, merge } from './merge.ts';

export const SIMULATED_HIGH_YIELD = `${SAMPLE_MARK}simulated high yield`;

export const ECONOMY_FILES = {
  cohorts: 'Simulated default counts',
  firms: 'Simulated firms',
  prices: 'Simulated monthly prices',
};

/** Loading a sample again replaces its files. */
export function withArrivals(workspace: Workspace, arrivals: Arrival[]): Workspace {
  const files = workspace.files.filter(({ name }) => arrivals.every(({ source }) => source !== name));
  return merge({ ...workspace, files }, arrivals).workspace;
}

export const panelArrivals = (panels: SimulatedPanels): Arrival[] => [
  { source: SIMULATED_FILES.truth, data: { kind: 'panel', panel: panels.truth } },
  ...(['prices', 'spreads'] as const).map((measure): Arrival => ({
    source: SIMULATED_FILES[measure],
    data: { kind: 'panel', panel: { ...panels[measure], measure } },
  })),
];

export const highYieldArrivals = (sets: QuoteSet[]): Arrival[] => [
  { source: SIMULATED_HIGH_YIELD, data: { kind: 'quotes', sets } },
];

export async function simulatedMarket(size: MarketSize = {}, series = SIMULATED_SERIES): Promise<Arrival[]> {
  const [panels, ...quotes] = await Promise.all([
    runJob('simulatedPanels', size),
    ...series.map((one) => runJob('simulatedQuotes', { ...one, ...size })),
  ]);
  return [{ source: SIMULATED_QUOTES, data: { kind: 'quotes', sets: quotes.flat() } }, ...panelArrivals(panels)];
}

export async function simulatedEconomy(size: { names?: number; seed?: number } = {}): Promise<Arrival[]> {
  const [cohorts, { prices, firms }] = await Promise.all([
    runJob('simulatedCohorts', { seed: size.seed }),
    runJob('simulatedFirms', size),
  ]);
  return [
    { source: ECONOMY_FILES.cohorts, data: { kind: 'cohorts', cohorts } },
    { source: ECONOMY_FILES.firms, data: { kind: 'firms', firms } },
    { source: ECONOMY_FILES.prices, data: { kind: 'panel', panel: { ...prices, measure: 'prices' } } },
  ];
}

const loader = (generate: () => Promise<Arrival[]>, what: string) => (): void =>
  attempt(async () => {
    const arrivals = await generate();
    edit((workspace) => withArrivals(workspace, arrivals));
    if (currentRoute().startsWith('data') && arrivals.every(({ data }) => data.kind === 'quotes')) goTo('skew');
    notify({ text: `Loaded ${what}. None of it is real.` });
  });

export const loadSimulatedMarket = loader(
  simulatedMarket,
  'a simulated market: two indices, three tenors and 800 days',
);
export const loadSimulatedEconomy = loader(
  simulatedEconomy,
  '13 simulated industries over 23 years, with prices and defaults',
);
export const loadSimulatedHighYield = loader(
  async () => highYieldArrivals(await runJob('simulatedHighYield', {})),
  'a simulated high-yield index: 40 days in prices, with one default',
);

/** Sold equity against the index, and a mezzanine bought later, through the simulated index's default. */
function simulatedTrades(sets: QuoteSet[]): Omit<Trade, 'id'>[] {
  const on = ({ date, index, series, tenor }: QuoteSet) => ({ date, index, series, tenor });
  const at = (set: QuoteSet, rank: number) => {
    const { attach, detach, spread: coupon, upfront } = set.tranches[rank];
    return { ...on(set), attach, detach, coupon, upfront };
  };
  return [
    { ...at(sets[0], 0), notional: -1e7 },
    { ...on(sets[0]), ...WHOLE_POOL, notional: 2.5e7, coupon: termsOf(sets[0]).coupon, upfront: sets[0].indexUpfront },
    { ...at(sets[10], 1), notional: 5e6 },
  ];
}

/** Resolves to the change, so that it is made on the workspace as it stands by then. */
export async function simulatedBook(): Promise<(workspace: Workspace) => Workspace> {
  const sets = await runJob('simulatedHighYield', {});
  return (workspace) => ({
    ...withArrivals(workspace, highYieldArrivals(sets)),
    trades: [...workspace.trades, ...numbered(simulatedTrades(sets), workspace.trades)],
  });
}

export const loadSimulatedBook = (): void =>
  attempt(async () => {
    edit(await simulatedBook());
    notify({
      text: 'Loaded three trades on a simulated high-yield index, over 40 days with one default. None of it is real.',
    });
  });

export const SIMULATED_YEAR = { quotes: `${SAMPLE_MARK}a simulated year`, defaults: 'Simulated defaults' };

export const yearArrivals = ({ sets, defaults }: SimulatedYear): Arrival[] => [
  { source: SIMULATED_YEAR.quotes, data: { kind: 'quotes', sets } },
  { source: SIMULATED_YEAR.defaults, data: { kind: 'defaults', defaults } },
];

export const loadSimulatedYear = (): void =>
  attempt(async () => {
    const year = await runJob('simulatedYear', {});
    const trades: Arrival = { source: 'Simulated trades', data: { kind: 'trades', trades: year.trades } };
    edit((workspace) => withArrivals(workspace, [...yearArrivals(year), trades]));
    goTo('book');
    notify({
      text: 'Loaded a simulated book through a year of defaults, a roll and gaps in its files. None of it is real.',
    });
  });
