// Format 2's choices on Dynamics and Premium, as the parameters of their analyses.
import type { Migration } from './migrateParameters.ts';

/** Null stood for no panel, where now an empty name does. */
const panelName = (name: unknown) => (name === null ? '' : name);

function datesText(ranges: unknown): string | undefined {
  if (!Array.isArray(ranges) || ranges.length === 0) return undefined;
  return ranges
    .map(Object)
    .map(({ from, to }) => (from === to ? from : `${from}..${to}`))
    .join(', ');
}

export const RESEARCH_MIGRATIONS: Record<string, Migration> = {
  dynamics(old, screen) {
    const { cds, equity, excludeNames, excludeDates, ...rest } = Object(old.dynamics);
    const second = screen('dynamics/second');
    const { title, ...names } = screen('dynamics/names');
    return {
      inputs: {
        ...rest,
        cds: panelName(cds),
        equity: panelName(equity),
        namesLeftOut: excludeNames,
        excludeDates: datesText(excludeDates),
      },
      views: {
        ...screen('dynamics/paths'),
        ...names,
        shownPanel: title,
        secondIndex: second.index,
        secondCds: second.cds,
        secondEquity: second.equity,
      },
    };
  },

  premium(old, screen) {
    const { scaleToIndex, hasAllDates, tranche } = screen('premium');
    return {
      inputs: { ...Object(old.premium), scaleToIndex },
      views: {
        tranche,
        variantDates: hasAllDates ? null : undefined,
        decoShows: screen('premium/deco').measure,
        matrixDate: screen('premium/names').date,
      },
    };
  },
};

export const RESEARCH_SCREENS = [
  'dynamics/paths',
  'dynamics/names',
  'dynamics/second',
  'premium',
  'premium/deco',
  'premium/names',
];
