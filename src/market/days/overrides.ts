// What a user states of one index, in place of what is looked up.
import { identify, type IndexName } from '../indices/names.ts';
import type { PoolAssumptions } from '../market.ts';
import type { IndexOverride, Loaded } from './marketOn.ts';

type Stated = Pick<Loaded, 'overrides' | 'assumptions'>;

export function overrideFor(
  name: IndexName,
  { overrides, assumptions: { indices } }: Stated,
): IndexOverride | undefined {
  const { key } = identify(name, indices);
  return overrides.find((override) => identify(override, indices).key === key);
}

/** What is assumed of every index comes first. */
export function assumptionsFor(name: IndexName, stated: Stated): PoolAssumptions {
  const { assumptions } = stated;
  const override = overrideFor(name, stated);
  return {
    ...assumptions,
    recovery: assumptions.recovery ?? override?.recovery,
    indexNames: assumptions.indexNames ?? override?.names,
    calendar: assumptions.calendar ?? override?.calendar,
  };
}
