import { defineAnalysis } from '../core/record.ts';
import { fileOffer } from '../shared/panels.ts';
import { PARTS_ON_COUNTS } from './countParts.ts';
import { readEvents } from './inputs.ts';
import {
  COHORT_OPTIONS,
  DRAW_OPTIONS,
  ESTIMATOR_OPTIONS,
  FILE_OPTIONS,
  HYBRID_OPTIONS,
  idsOf,
  NO_FILE,
  OPTIONS,
} from './options.ts';
import { PARTS_ON_PRICES } from './priceParts.ts';
import { runEvents } from './result.ts';
import { onCounts } from './statements.ts';
import { PARTS_BY_TAB } from './tabs.ts';

const { intervals, bias, quality, hybrid } = PARTS_BY_TAB;

export default defineAnalysis({
  id: 'events',
  summary: 'default and asset correlations, from yearly counts or rates of defaults',
  options: OPTIONS,
  read: readEvents,
  basis: (inputs) => ({ ...onCounts(inputs), remarks: [] }),
  tasks: () => import('./tasks.ts'),
  run: runEvents,
  parts: { ...PARTS_ON_COUNTS, ...PARTS_ON_PRICES },

  optionsOf: (part) => [
    ...idsOf({ ...FILE_OPTIONS, ...COHORT_OPTIONS, ...ESTIMATOR_OPTIONS }),
    ...(part === 'matrix' ? ['matrix'] : []),
    ...([...intervals, ...bias].includes(part) ? idsOf(DRAW_OPTIONS) : []),
    ...(quality.includes(part) ? ['qualityBy'] : []),
    ...(hybrid.includes(part) ? [...idsOf(HYBRID_OPTIONS), 'seed'] : []),
  ],

  choices({ listed, prices, offered }, _, { qualityBy }) {
    const sources = [...offered.cohorts, ...offered.prices];
    const otherPrices = offered.prices.filter((name) => name !== prices?.file);
    return {
      source:
        sources.length > 0
          ? fileOffer(sources, listed?.file ?? prices?.file, (listed ?? prices) ? undefined : [undefined, 'Not chosen'])
          : undefined,
      firms: prices && fileOffer(offered.firms, prices.firmsFile ?? NO_FILE, [NO_FILE, 'None']),
      lows: prices && fileOffer(otherPrices, prices.lowsFile, [undefined, 'Its own, if any']),
      qualityBy: {
        among: [[undefined, 'Rating, if they have one'], ...(OPTIONS.qualityBy.choices ?? [])],
        inUse: qualityBy,
      },
      ...(listed?.isOfRates && { estimator: undefined, weights: undefined, withoutReplacement: undefined }),
    };
  },
});
