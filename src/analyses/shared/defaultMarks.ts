// Defaults as lines across a chart of dates.
import type { ChartSpec, Mark } from '../../charts/spec.ts';
import type { DayMarket } from '../../market/days/marketOn.ts';
import { whoDefaulted } from '../../market/defaults/history.ts';
import { type QuoteSet, setLabel } from '../../market/quotes.ts';
import { someOf } from '../../market/units.ts';
import { groupBy, unique } from '../../math/arrays.ts';

export interface DatedDefault {
  date: string;
  who: string;
}

/** More labels than this would run into each other. */
const MOST_LABELLED = 5;

/** An axis of a few dates has no place between them, so a default stands at the first that follows it. */
export function withDefaultMarks(spec: ChartSpec, defaults: DatedDefault[]): ChartSpec {
  const dates = unique((spec.series ?? []).flatMap(({ x }) => x.map(String))).sort();
  const placed = defaults.flatMap(({ date, who }) => {
    const next = dates.find((own) => own >= date);
    return next && date >= dates[0] ? { from: spec.x.type === 'category' ? next : date, who } : [];
  });
  const byDate = [...groupBy(placed, ({ from }) => from)];
  const marks = byDate.map(([from, own]): Mark => {
    const label = `${someOf(unique(own.map(({ who }) => who)), 2)} defaulted`;
    return { from, colour: 'red', label: byDate.length <= MOST_LABELLED ? label : undefined, isLabelLow: true };
  });
  return marks.length > 0 ? { ...spec, marks: [...(spec.marks ?? []), ...marks] } : spec;
}

/** Those of each series among the sets, from its first date among them to its last. */
export function defaultsAmong(sets: QuoteSet[], markets: DayMarket[]): DatedDefault[] {
  const labels = new Set(sets.map(setLabel));
  const drawn = markets.filter(({ set, defaults }) => defaults.length > 0 && labels.has(setLabel(set)));
  return [...groupBy(drawn, ({ defaults }) => defaults)].flatMap(([defaults, own]) => {
    const dates = own.map(({ set }) => set.date).sort();
    return defaults.flatMap((event) => {
      const { date = '' } = event;
      return date > dates[0] && date <= dates[dates.length - 1]
        ? { date, who: whoDefaulted(event, own[0].terms.names) }
        : [];
    });
  });
}
