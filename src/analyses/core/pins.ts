// A pin is an analysis's id, all its parameters, the names of the data that it read, and a part's address.
import { setLabel } from '../../market/quotes.ts';
import { doubt, type Remark } from '../../market/remarks.ts';
import { someOf } from '../../market/units.ts';
import { demand, within } from '../../math/errors.ts';
import { EMPTY_WORKSPACE } from '../../workspace/empty.ts';
import { historyOf } from '../../workspace/market.ts';
import { newerSet } from '../../workspace/newerSet.ts';
import { CONTEXT_PARTS, type Desk, type Pin, type Workspace } from '../../workspace/schema.ts';
import { selectedSet } from '../../workspace/selectors.ts';
import { isSample } from '../../workspace/sources.ts';
import { type Analysis, type ParametersOf, wanting } from './record.ts';
import { checksumOfData, dataNamed, dataReadBy, missingFrom } from './namedData.ts';
import { checkedValues, storable } from './options.ts';
import type { Source } from './source.ts';

/** All that `read` rests on: the names of its data, and the settings, with just the desks that it opened. */
export function groundsOf(workspace: Workspace, read: (source: Source) => unknown): Pick<Pin, 'context' | 'data'> {
  const opened = new Set<Desk>();
  const data = dataReadBy(workspace, (source) =>
    read({
      ...source,
      deskOf(index) {
        const desk = source.deskOf(index);
        opened.add(desk);
        return desk;
      },
    }),
  );
  const context = Object.fromEntries(CONTEXT_PARTS.map((key) => [key, workspace[key]])) as Pin['context'];
  return { data, context: { ...context, desks: workspace.desks.filter((desk) => opened.has(desk)) } };
}

/** It follows the newest date if it is made on the newest date of the user's own series. */
export function pinOf<Some extends Analysis>(
  analysis: Some,
  workspace: Workspace,
  parameters: ParametersOf<Some>,
  part: string,
): Pin {
  const { context, data } = groundsOf(workspace, (source) => analysis.read(source, parameters, wanting([part])));
  const set = Object.keys(data.quotes).length > 0 ? selectedSet(workspace) : undefined;
  return {
    analysis: analysis.id,
    part,
    parameters: storable(parameters),
    context: { ...context, selected: set && setLabel(set) },
    data,
    follows: set !== undefined && !isSample(set) && historyOf(workspace, set).sets.at(-1) === set,
    controls: [],
    keepsGhost: false,
  };
}

export const parametersOfPin = (analysis: Analysis, { parameters }: Pin) =>
  within('This pin holds a choice that is no longer offered', () => checkedValues(analysis.options, parameters));

const demandLoaded = (missing: string[]): void =>
  demand(missing.length === 0, `Its data is gone: ${someOf(missing, 3)}. Load it again to see these figures.`);

/** The pin as it stands on the data now loaded. One that follows moves to newer quotes, with their own pool and curve. */
export function pinNow(analysis: Analysis, pin: Pin, loaded: Workspace): Pin {
  const newer = pin.follows && pin.context.selected !== undefined && newerSet(loaded, pin.context.selected);
  if (!newer) return pin;
  // Pools, curves and defaults go with a date. Any other file was a choice, which a later arrival must not change.
  const files = loaded.files.filter(
    ({ name, data: { kind } }) =>
      kind === 'pool' || kind === 'rates' || kind === 'defaults' || pin.data.files.some((own) => own.name === name),
  );
  const workspace = { ...loaded, files, ...pin.context, selected: setLabel(newer) };
  const { context, data } = pinOf(analysis, workspace, parametersOfPin(analysis, pin), pin.part);
  // A newer curve may take the place of an older one, but a flat rate may not.
  const lacking = pin.data.files.filter(
    ({ name, kind }) =>
      !data.files.some((file) => file.kind === kind) && !loaded.files.some((file) => file.name === name),
  );
  demandLoaded(lacking.map(({ name }) => name));
  return { ...pin, context, data };
}

const SIMULATED = doubt('simulated-sample', 'A simulated sample: none of it is real.');
const EDITED = doubt('edited-since-pinned', 'The data has been edited or replaced since this was pinned.');

/** A workspace that holds the pin's data and settings and nothing else, so that nothing else can reach its figures. */
export function sceneOf(pin: Pin, loaded: Workspace): { workspace: Workspace; remarks: Remark[] } {
  const data = dataNamed(loaded, [pin.data]);
  demandLoaded(missingFrom(data, pin.data));
  return {
    workspace: { ...EMPTY_WORKSPACE, ...pin.context, ...data },
    remarks: pin.sample ? [SIMULATED] : checksumOfData(data) === pin.data.checksum ? [] : [EDITED],
  };
}
