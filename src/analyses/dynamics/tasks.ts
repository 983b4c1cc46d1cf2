import type { NamedSeries } from '../../market/records.ts';
import type { Calendar, DatedPanel } from '../../series/clean.ts';
import { checkedCalendar, dynamicsOf, type DynamicsOptions } from '../../series/dynamics.ts';
import { meanLevels as meansOf } from '../../series/meanLevels.ts';
import { fitNames as fitEach, type NameOptions, type NameOutcome } from '../../series/nameFit.ts';

export { baseHistory } from '../../studies/history.ts';

export const calendar = ({ panel, options }: { panel: DatedPanel; options: NameOptions }) =>
  checkedCalendar(panel, options);

export const fitNames = (input: {
  series: NamedSeries[];
  calendar: Calendar;
  options: NameOptions;
  withDetail?: boolean;
}) => fitEach(input.series, input.calendar, input.options, input.withDetail);

export const deco = (input: {
  dates: string[];
  calendar: Calendar;
  outcomes: NameOutcome[];
  options: DynamicsOptions;
}) => dynamicsOf(input.dates, input.calendar, input.outcomes, input.options);

export const meanLevels = (input: { panel: DatedPanel; calendar: Calendar; options: NameOptions }) =>
  meansOf(input.panel, input.calendar, input.options);
