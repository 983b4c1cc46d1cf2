// Every model, by name. Pickers, flags, the book and the test of hedges all read this list.
import { FAMILY_NAMES } from '../copulas/families.ts';
import { demand } from '../math/errors.ts';
import { baseCorrelation } from './correlation/baseCorrelation.ts';
import { oneCorrelation } from './correlation/oneCorrelation.ts';
import { impliedCopula } from './implied.ts';
import { jointCopula } from './joint/jointCopula.ts';
import type { Model } from './model.ts';
import { parametricCopula } from './parametric.ts';
import { DEFAULT_MODEL, type ModelSpec } from './spec.ts';

export const MODELS: Model[] = [
  baseCorrelation,
  jointCopula,
  impliedCopula,
  oneCorrelation,
  ...FAMILY_NAMES.filter((family) => family !== oneCorrelation.name).map(parametricCopula),
];

export const modelNames = (): string[] => MODELS.map(({ name }) => name);

export function modelOf({ model: name = DEFAULT_MODEL }: ModelSpec): Model {
  const model = MODELS.find((known) => known.name === name);
  demand(model, `There is no model "${name}". The models are ${modelNames().join(', ')}.`);
  return model;
}
