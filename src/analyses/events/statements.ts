// What a part rests on. The tabs differ in their file and their estimator, so each part says its own.
import type { EstimatorOptions } from '../../events/estimate.ts';
import { ascending } from '../../math/arrays.ts';
import { cohortText, estimatorText } from '../../tables/eventResults.ts';
import type { Basis, Content } from '../core/parts.ts';
import type { Draw } from '../core/record.ts';
import type { EventInputs } from './inputs.ts';
import type { EventParameters } from './options.ts';
import type { EventResult } from './result.ts';

export type Statement = Pick<Basis, 'asOf' | 'assumptions'>;
export type EventParts = Record<string, Draw<EventResult, EventParameters>>;

export function onPrices({ prices }: EventInputs, method?: EstimatorOptions): Statement {
  if (!prices) return { asOf: 'Jobst and de Servigny (2005)', assumptions: [] };
  const { data, barrier, options } = prices.study;
  return {
    asOf: `${prices.file}, ${data.prices.dates[0]} to ${data.prices.dates.at(-1)}`,
    assumptions: [
      `Events: ${prices.file}, at ${cohortText(barrier, options)}`,
      `Method: ${estimatorText({ ...options, ...method })}`,
    ],
  };
}

export function onCounts(inputs: EventInputs): Statement {
  const { listed, estimating } = inputs;
  if (!listed) return onPrices(inputs);
  const years = ascending(listed.cohorts.map(({ year }) => year));
  return {
    asOf: `${listed.file}, ${years[0]} to ${years.at(-1)}`,
    assumptions: [`Events: ${listed.file}`, `Method: ${estimatorText(estimating)}`],
  };
}

export const byPairs = (inputs: EventInputs): Statement => onPrices(inputs, { estimator: 'jpd' });

export const andAlso = ({ asOf, assumptions }: Statement, ...lines: string[]): Statement => ({
  asOf,
  assumptions: [...assumptions, ...lines],
});

/** The parts, each with the statement. */
export function stating(statementOf: (inputs: EventInputs) => Statement, parts: EventParts): EventParts {
  const stated = (draw: EventParts[string]) => (result: EventResult, parameters: EventParameters) =>
    [draw(result, parameters) || []].flat().map((content): Content => ({ ...content, ...statementOf(result.inputs) }));
  return Object.fromEntries(Object.entries(parts).map(([id, draw]) => [id, stated(draw)]));
}
