import { type QuoteSet, setLabel } from '../../market/quotes.ts';
import { indexLabel } from '../../market/indices/names.ts';
import { DEFAULT_MODEL, type ModelSpec } from '../../models/spec.ts';

/** The name under which tasks share a model's fit. The joint copula's is of all tenors, and a skew is too quick to wait for. */
export function sharedFit({ model = DEFAULT_MODEL }: ModelSpec, set?: QuoteSet): string | undefined {
  if (!set || model === DEFAULT_MODEL) return undefined;
  return `${model} ${model === 'joint' ? `${indexLabel(set)} ${set.date}` : setLabel(set)}`;
}

export const sharedJointFit = (set: QuoteSet) => sharedFit({ model: 'joint' }, set);
