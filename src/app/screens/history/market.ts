// The pool and rates of each date in the workspace.
import { dateWithin } from '../../../files/cells/dates.ts';
import type { StoredSet, Workspace } from '../../../files/workspace/schema.ts';
import { assumptionsText, DEFAULT_RATE } from '../../../market/assumptions.ts';
import type { Rates } from '../../../market/discount.ts';
import { counted, percentText, someOf } from '../../../market/units.ts';
import { groupBy } from '../../../math/arrays.ts';
import { InputError } from '../../../math/errors.ts';
import { type Dated, timetableOf } from '../../../studies/dated.ts';
import type { SetInMarket } from '../../../studies/history.ts';
import { assumptionsOf, equalNamesText, filesOf, setInput } from '../../store/selectors.ts';

export interface DatedMarket {
  inMarket(set: StoredSet): SetInMarket;
  assumptions: string;
  ratesRule: string;
  /** Why rates could not be taken by date. */
  problem?: string;
}

export const datedCurves = (workspace: Workspace): Dated<Rates>[] =>
  filesOf(workspace, 'rates')
    .map(({ name, data }) => ({ name, from: dateWithin(name), value: data.curve }))
    .filter(({ from }) => from);

export function datedMarket(workspace: Workspace, sets: StoredSet[], isByDate: boolean): DatedMarket {
  const { curve, method } = workspace.settings;
  const assumptions = assumptionsOf(workspace);
  const { rates = DEFAULT_RATE } = assumptions;
  const usual = { name: typeof rates === 'number' ? `a flat ${percentText(rates)}` : (curve ?? ''), value: rates };
  const dates = sets.map(({ date }) => date);

  const marketOn = (entries: Dated<Rates>[]): DatedMarket => {
    const timetable = timetableOf(entries, dates);
    return {
      inMarket: (stored) => {
        const { set, options } = setInput(workspace, stored);
        return { set, options: { ...options, rates: timetable.on(set.date), method } };
      },
      assumptions: assumptionsText(
        { ...assumptions, rates: entries[entries.length - 1].value },
        entries.length > 1 ? 'curves by date' : curve,
      ),
      ratesRule: `Rates: ${timetable.rule}`,
    };
  };
  if (!isByDate) return marketOn([usual]);
  const dated = datedCurves(workspace);
  try {
    return marketOn(dated.some(({ name }) => name === usual.name) ? dated : [usual, ...dated]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...marketOn([usual]), problem: `Rates are not taken by date. ${error.message}` };
  }
}

export function poolsRule(workspace: Workspace, sets: StoredSet[]): string {
  const equal = equalNamesText(workspace).toLowerCase();
  const uses = [...groupBy(sets, ({ pool }) => pool ?? equal)].map(
    ([name, own]) => `${name} for ${counted(own.length, 'quote set')}`,
  );
  return `Pools: ${someOf(uses, 4) || 'none'}.`;
}
