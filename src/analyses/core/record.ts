// The record of an analysis: options and data give inputs, inputs give a result, and a result gives parts.
import { distinctRemarks, type Remark } from '../../market/remarks.ts';
import type { Choice, Options, ValuesOf } from './options.ts';
import { addressOf, type Basis, type Content, idIn, type Part } from './parts.ts';
import type { Source } from './source.ts';
import type { Tasks, Work } from './work.ts';

export interface Remarked {
  remarks: Remark[];
}

/** Whether any of these parts will be shown. Data and work that no such part needs are best left alone. */
export type Wants = (...ids: string[]) => boolean;

/** One part, several with keys, or none. Declared as a method, so that any analysis is also an `Analysis`. */
export type Draw<Result, Values> = {
  draw(result: Result, parameters: Values): Content | Content[] | false | undefined;
}['draw'];

export interface Analysis<
  Declared extends Options = Options,
  Own extends Tasks = Tasks,
  Inputs = unknown,
  Result extends Remarked = Remarked,
> {
  /** The name of its folder and of its command. Pins hold it, so it never changes. */
  id: string;
  /** A phrase, for the command's help. */
  summary: string;
  /** The command that already prints what it shows. It then gets none of its own. */
  commandInstead?: string;
  /** It is about one quote set. Its command then answers for each set in turn. */
  isDaily?: boolean;
  options: Declared;
  /** Takes all that `run` needs, as plain data. It does no heavy work. */
  read(source: Source, parameters: ValuesOf<Declared>, wants: Wants): Inputs;
  basis(inputs: Inputs): Basis;
  /** The heavy functions, which run in workers. Always `() => import('./tasks.ts')`. */
  tasks?(): Promise<Own>;
  /** Called again as tasks finish. Gives the result so far, or undefined while there is nothing to show. */
  run(inputs: Inputs, work: Work<Own>): Result | undefined;
  /** By id, in the order of a report. Pins hold the ids, so they never change. */
  parts: Record<string, Draw<Result, ValuesOf<Declared>>>;
  /** The options that bear on a part, where not all do. Only those are offered as its live controls. */
  optionsOf?(part: string): string[];
  /** Its parts are there to be played with, so a new pin keeps those options live on its slide. */
  staysLive?: boolean;
  /** For options whose choices come from the data: what is offered, and which of them is in use. */
  choices?(
    inputs: Inputs,
    result: Result | undefined,
    parameters: ValuesOf<Declared>,
  ): Record<string, Offer | undefined>;
}

export interface Offer {
  among: Choice[];
  inUse: unknown;
}

export const defineAnalysis = <Declared extends Options, Own extends Tasks, Inputs, Result extends Remarked>(
  analysis: Analysis<Declared, Own, Inputs, Result>,
) => analysis;

export type ParametersOf<Some extends Analysis> = ValuesOf<Some['options']>;
export type InputsOf<Some extends Analysis> = ReturnType<Some['read']>;
export type ResultOf<Some extends Analysis> = NonNullable<ReturnType<Some['run']>>;

/** Wants the parts at these addresses, or without any, all of them. */
export const wanting =
  (addresses?: string[]): Wants =>
  (...ids) =>
    addresses?.some((address) => ids.includes(idIn(address))) ?? true;

/** The parts at these addresses. An id alone stands for every part that has it. */
export function partsOf<Some extends Analysis>(
  analysis: Some,
  { basis, result, parameters }: { basis: Basis; result: Remarked; parameters: ParametersOf<Some> },
  addresses = Object.keys(analysis.parts),
): Part[] {
  return addresses.flatMap((address) => {
    const id = idIn(address);
    const drawn = Object.hasOwn(analysis.parts, id) && analysis.parts[id](result, parameters);
    return [drawn || []]
      .flat()
      .map((content): Part => {
        const remarks = distinctRemarks([...basis.remarks, ...result.remarks, ...(content.remarks ?? [])]);
        return { ...basis, ...content, id, remarks };
      })
      .filter((part) => address === id || address === addressOf(part));
  });
}
