// An analysis's parameters, as a workspace stores them.
import type { Workspace } from '../../workspace/schema.ts';
import { faultIn, type Option, storable } from './options.ts';
import type { Analysis, ParametersOf } from './record.ts';

type Holder = Pick<Workspace, 'parameters' | 'screens' | 'settings'>;

const IN_SETTINGS = 'settings';

/** Views are choices of what to look at. All else is work, which undoes and makes a document newer. */
const partFor = ({ isView }: Option) => (isView ? 'screens' : 'parameters');

/** One that is absent, or no longer valid, is as a screen starts. */
export function parametersIn<Some extends Analysis>(analysis: Some, holder: Holder) {
  const values = Object.entries(analysis.options).map(([id, option]) => {
    const { storedIn = analysis.id } = option;
    const stored: unknown = Object(storedIn === IN_SETTINGS ? holder.settings : holder[partFor(option)][storedIn])[id];
    const isSound = stored !== undefined && faultIn(option, stored ?? undefined) === undefined;
    return [id, isSound ? (stored ?? undefined) : (option.onPage ?? option.default)];
  });
  return Object.fromEntries(values) as ParametersOf<Some>;
}

export function withParameters<Some extends Analysis>(
  analysis: Some,
  { parameters, screens, settings }: Holder,
  change: Partial<ParametersOf<Some>>,
): Holder {
  const changed = { parameters, screens, settings };
  for (const [id, value] of Object.entries(storable(change))) {
    const option = analysis.options[id];
    const { storedIn = analysis.id } = option;
    const part = partFor(option);
    if (storedIn === IN_SETTINGS) changed.settings = { ...changed.settings, [id]: value };
    else changed[part] = { ...changed[part], [storedIn]: { ...Object(changed[part][storedIn]), [id]: value } };
  }
  return changed;
}
