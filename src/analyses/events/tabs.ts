/** The ids of the parts of each study, by the address of its tab or fold. */
export const PARTS_BY_TAB = {
  estimates: ['headline', 'estimate', 'matrix', 'estimators', 'rates'],
  intervals: ['interval-chart', 'intervals'],
  bias: ['bias-chart', 'bias'],
  barriers: ['crash-headline', 'by-estimator', 'by-horizon', 'event-by-horizon', 'frequencies', 'barriers'],
  quality: ['event-by-quality', 'asset-by-quality', 'tau-by-quality', 'quality'],
  instruments: ['instrument-chart', 'instruments'],
  credit: ['credit', 'enlarged', 'tau', 'degrees'],
  hybrid: ['hybrid-headline', 'hybrid-difference', 'hybrid'],
};

export type TabName = keyof typeof PARTS_BY_TAB;

/** Those that work from counts of any events. The others need share prices. */
export const COUNT_TABS: TabName[] = ['estimates', 'intervals', 'bias'];

export const COUNT_PARTS = COUNT_TABS.flatMap((tab) => PARTS_BY_TAB[tab]);
