// Simulated defaults of an index, and marks of trades.
import { toBp, toPercent } from '../../src/market/units.ts';
import type { Draw } from './draw.ts';
import { type Column, figure, fromColumns, label, namesOf, round, type Table, weekdays } from './table.ts';

export function defaultsTable(draw: Draw): Table {
  const index = draw.pick(['CDX.NA.HY.37', 'iTraxx Crossover S36', 'CDX IG37']);
  const hasWeights = draw.chance(0.3);
  const defaults = namesOf(draw, draw.whole(2, 6)).map((name) => ({
    index,
    name,
    date: weekdays(draw, 1, 2022, 2024)[0],
    recovery: round(draw.between(0.02, 0.7), 4),
    ...(hasWeights && { weight: draw.pick([0.008, 0.01]) }),
  }));
  const columns: Column[] = [
    { label: label(draw, 'Index', 'Index Name'), cells: defaults.map(() => index) },
    { label: label(draw, 'Name', 'Reference Entity', 'Issuer'), cells: defaults.map(({ name }) => name) },
    { label: label(draw, 'Date', 'Default Date', 'Credit Event Date'), cells: defaults.map(({ date }) => ({ date })) },
    {
      label: label(draw, 'Recovery', 'Final Price', 'Auction Price'),
      unit: '%',
      cells: defaults.map(({ recovery }) => figure(toPercent(recovery))),
    },
  ];
  if (hasWeights)
    columns.push({
      label: label(draw, 'Weight'),
      unit: '%',
      cells: defaults.map(({ weight = 0 }) => figure(toPercent(weight))),
    });
  return { data: { kind: 'defaults', defaults }, ...fromColumns(draw, columns) };
}

export function marksTable(draw: Draw): Table {
  const form = draw.oneOf('marks', ['upfront', 'price', 'spread']);
  const ids = Array.from({ length: draw.whole(2, 5) }, (_, at) => `T${101 + at}`);
  const dates = weekdays(draw, draw.whole(1, 4));
  const marks = dates.flatMap((date) =>
    ids.map((id) => ({
      id,
      date,
      ...(form === 'spread'
        ? { spread: round(draw.between(0.003, 0.06), 6) }
        : { upfront: round(draw.between(0.015, 0.4), 4) }),
    })),
  );
  const levels = marks.map((mark) =>
    'spread' in mark ? toBp(mark.spread) : toPercent(form === 'price' ? 1 - mark.upfront : mark.upfront),
  );
  const header = {
    upfront: ['Upfront', 'Mark Upfront'],
    price: ['Price', 'MTM Price'],
    spread: ['Spread', 'Mark Spread'],
  }[form];
  return {
    data: { kind: 'marks', marks },
    loaded: { booked: ids.map((id) => ({ id, date: dates[0] })) },
    ...fromColumns(draw, [
      { label: label(draw, 'Trade ID', 'Deal', 'ID'), cells: marks.map(({ id }) => id) },
      { label: label(draw, 'Date', 'Mark Date', 'As Of'), cells: marks.map(({ date }) => ({ date })) },
      {
        label: label(draw, ...header),
        unit: { upfront: '%', price: undefined, spread: 'bp' }[form],
        cells: levels.map((level) => figure(level)),
      },
    ]),
  };
}
