import type { Calendar, DatedPanel, NamedSeries } from '../src/series/clean.ts';
import { checkedCalendar, type DynamicsOptions, dynamicsOf } from '../src/series/dynamics.ts';
import { fitGarch } from '../src/series/garch.ts';
import { fitNames, type NameOptions, type NameOutcome } from '../src/series/nameFit.ts';
import { simulatedPanels, simulatedQuotes } from '../src/studies/simulatedMarket.ts';

export const dynamicsJobs = {
  garch: (values: Float64Array) => fitGarch(values),
  calendar: ({ panel, options }: { panel: DatedPanel; options: NameOptions }) => checkedCalendar(panel, options),
  fitNames: (input: { series: NamedSeries[]; calendar: Calendar; options: NameOptions; withDetail?: boolean }) =>
    fitNames(input.series, input.calendar, input.options, input.withDetail),
  deco: (input: { dates: string[]; calendar: Calendar; outcomes: NameOutcome[]; options: DynamicsOptions }) =>
    dynamicsOf(input.dates, input.calendar, input.outcomes, input.options),
  simulatedPanels,
  simulatedQuotes,
};
