import { trancheLabels } from '../../studies/premium/comparison.ts';
import { defineAnalysis } from '../core/record.ts';
import { fileOffer } from '../shared/panels.ts';
import { PRICED_PARTS, trancheInUse } from './dayParts.ts';
import { AGAINST_DECO_PARTS } from './decoParts.ts';
import { basisOf, readPremium } from './inputs.ts';
import { SINGLE_NAME_PARTS } from './nameParts.ts';
import { OPTIONS } from './options.ts';
import { runPremium } from './result.ts';

export default defineAnalysis({
  id: 'premium',
  summary: 'how much more correlation tranches price than single names show',
  options: OPTIONS,
  read: readPremium,
  basis: basisOf,
  tasks: () => import('./tasks.ts'),
  run: runPremium,
  parts: { ...PRICED_PARTS, ...AGAINST_DECO_PARTS, ...SINGLE_NAME_PARTS },

  choices({ offered, file, lossFile }, result, { tranche }) {
    const days = result?.isOneDate ? [] : (result?.priced?.days ?? []);
    const names = result?.names;
    return {
      panel: fileOffer(offered.spreads, file),
      lossFile: fileOffer(offered.losses, lossFile, [undefined, 'A fixed figure']),
      tranche:
        days.length > 0
          ? { among: trancheLabels(days).map((label) => [label, label]), inUse: trancheInUse(days, tranche) }
          : undefined,
      matrixDate: names && { among: names.summary.dates.map((date) => [date, date]), inUse: names.date },
    };
  },
});
