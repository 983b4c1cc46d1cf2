// A simulated market of a handful of names, loaded as a user's own files.
import { setLabel } from '../../src/market/quotes.ts';
import { SIMULATED_SERIES, simulatedPanels, simulatedQuotes } from '../../src/studies/simulatedMarket.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { saved } from './desk.ts';

export const SIZE = { days: 135, names: 3 };
export const PANELS = simulatedPanels(SIZE);
export const QUOTES = simulatedQuotes({ ...SIMULATED_SERIES[0], ...SIZE });

export const panelFile = (name, panel, measure) => ({ name, data: { kind: 'panel', panel: { ...panel, measure } } });

export const SPREADS = panelFile('spreads.csv', PANELS.spreads, 'spreads');
export const PRICES = panelFile('prices.csv', PANELS.prices, 'prices');

/** The last of the quotes is on top. A small index is quick to price. */
export const marketWith = (sets, files, source = 'quotes.csv') =>
  saved({
    ...EMPTY_WORKSPACE,
    quoteSets: sets.map((set) => ({ ...set, source })),
    overrides: [{ index: sets[0].index, names: 10 }],
    selected: setLabel(sets.at(-1)),
    files,
  });
