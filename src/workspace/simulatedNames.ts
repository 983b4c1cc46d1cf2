// The names under which the simulated market is loaded, by which its known truth is found again.
import { toPercent } from '../market/units.ts';
import { PLANTED_PREMIUM } from '../studies/simulatedMarket.ts';
import { SAMPLE_MARK } from './sources.ts';

export const SIMULATED_FILES = {
  spreads: 'Simulated CDS spreads',
  prices: 'Simulated share prices',
  truth: 'Simulated true correlation',
};

/** It states the premium, so that quotes saved with another are not taken for these. */
export const SIMULATED_QUOTES = `${SAMPLE_MARK}simulated market, with a ${toPercent(PLANTED_PREMIUM)}-point premium`;
