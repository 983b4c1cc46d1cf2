// The correlations that one day's tranches price.
import { setLabel, trancheLabel } from '../../market/quotes.ts';
import { toPercent } from '../../market/units.ts';
import type { Work } from '../core/work.ts';
import { type Estimate, type Estimates, failures } from './estimate.ts';
import type * as tasks from './tasks.ts';

export interface Quoted {
  skew: Parameters<typeof tasks.skew>[0];
  implied: Parameters<typeof tasks.impliedCorrelation>[0];
}

function rangeOver(...ends: (number | null | undefined)[]): Estimate['range'] {
  const known = ends.filter((end) => typeof end === 'number');
  return known.length === ends.length ? [Math.min(...known), Math.max(...known)] : undefined;
}

export function fromQuotes(quoted: Quoted, work: Work<typeof tasks>): Estimates {
  const skew = work.outcome('skew', quoted.skew);
  const implied = work.outcome('impliedCorrelation', quoted.implied);
  const common = { origin: 'market', source: setLabel(quoted.skew.set), route: 'skew' } as const;
  const tranches = skew?.result?.tranches ?? [];
  const equivalent = implied?.result ?? null;
  const estimates: Estimate[] = [
    ...tranches.flatMap(({ base, detach, atBid, atOffer }) =>
      base === null
        ? []
        : {
            ...common,
            title: `Base, ${toPercent(detach)}%`,
            correlation: base,
            isBase: true,
            range: rangeOver(atBid?.base, atOffer?.base),
          },
    ),
    ...tranches.flatMap(({ compound, atBid, atOffer, ...tranche }) =>
      tranche.attach === 0 || compound.length === 0
        ? []
        : {
            ...common,
            title: `Compound, ${trancheLabel(tranche)}`,
            correlation: compound[0],
            range: rangeOver(atBid?.compound[0], atOffer?.compound[0]),
          },
    ),
    ...(equivalent === null
      ? []
      : [{ ...common, route: 'price/implied', title: 'Implied copula', correlation: equivalent }]),
  ];
  return {
    estimates,
    remarks: [...failures('Base correlation', skew), ...failures('The implied copula', implied)],
    isComplete: skew !== undefined && implied !== undefined,
  };
}
