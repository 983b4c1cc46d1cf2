import { percentText } from '../market/units.ts';
import { modelOf } from '../models/registry.ts';
import type { ModelSpec } from '../models/spec.ts';
import { MAPPING_TITLES } from '../tranches/mapping.ts';
import { INTERPOLATION_TITLES } from './pricingResults.ts';

/** A model and the options that it reads, as a phrase. */
export function modelText(spec: ModelSpec): string {
  const { correlation, degrees, mapping = 'lp', interpolation } = spec;
  const factors = degrees ? `Student-t (${degrees.factor}, ${degrees.own})` : 'Gaussian';
  if (correlation !== undefined) return `${factors} copula at ${percentText(correlation)}`;
  const { title, options } = modelOf(spec);
  const details = [
    options.includes('mapping') && `strikes mapped by ${MAPPING_TITLES[mapping].toLowerCase()}`,
    options.includes('interpolation') &&
      interpolation &&
      `${INTERPOLATION_TITLES[interpolation].toLowerCase()} interpolation`,
    options.includes('prior') && spec.prior === 'even' && 'even prior',
    options.includes('degrees') && degrees && `${factors} factors`,
  ].filter(Boolean);
  return details.length > 0 ? `${title} (${details.join(', ')})` : title;
}

/** The rule for recovery that a model puts in place of the market's, if it does. */
export const recoveryOf = (spec: ModelSpec): 'hamilton' | undefined =>
  modelOf(spec).options.includes('fixedRecovery') && !spec.fixedRecovery ? 'hamilton' : undefined;
