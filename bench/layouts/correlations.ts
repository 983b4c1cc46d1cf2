// Simulated base correlations, as vendors publish them in place of prices.
import type { QuoteSet } from '../../src/market/quotes.ts';
import type { Draw } from './draw.ts';
import { type Cell, type Column, dateLabel, figure, fromColumns, label, round, type Table, weekdays } from './table.ts';

const MARKETS = [
  { index: 'CDX.NA.IG', strikes: [3, 7, 15] },
  { index: 'iTraxx Europe', strikes: [3, 6, 12] },
];

export function correlationsTable(draw: Draw): Table {
  const { index, strikes } = draw.pick(MARKETS);
  const days = weekdays(draw, draw.pick([1, 3, 8]), 2021, 2025).map((date) => {
    const lowest = draw.between(35, 55);
    return {
      date,
      reference: round(draw.between(45, 90), 2),
      skew: strikes.map((_, at) => round(lowest + at * draw.between(8, 12), 2)),
    };
  });
  const sets = days.map(({ date, reference, skew }): QuoteSet => ({
    date,
    index,
    tenor: '5Y',
    indexSpread: reference / 1e4,
    tranches: skew.map((correlation, at) => ({
      attach: (strikes[at - 1] ?? 0) / 100,
      detach: strikes[at] / 100,
      upfront: 0,
      spread: 0,
      baseCorrelation: correlation / 100,
    })),
  }));
  const isDecimal = draw.has('decimal correlations', 0.3);
  const cellOf = (correlation: number): Cell => (isDecimal ? figure(correlation / 100, 4) : figure(correlation));
  const keysOf = (rows: typeof days): Column[] => [
    { label: dateLabel(draw), cells: rows.map(({ date }) => ({ date })) },
    { label: label(draw, 'Index'), cells: rows.map(() => index) },
    { label: label(draw, 'Tenor', 'Term'), cells: rows.map(() => '5Y') },
    { label: label(draw, 'Index Spread', 'Ref'), unit: 'bp', cells: rows.map(({ reference }) => figure(reference)) },
  ];
  const data = { kind: 'quotes' as const, sets };
  if (draw.oneOf('correlations', ['long', 'grid']) === 'grid') {
    const grid = strikes.map((strike, at) => ({
      label: `${strike}%`,
      cells: days.map(({ skew }) => cellOf(skew[at])),
    }));
    return { data, caption: [['Base correlations']], ...fromColumns(draw, [...keysOf(days), ...grid]) };
  }
  const rows = days.flatMap((day) => strikes.map((strike, at) => ({ ...day, strike, correlation: day.skew[at] })));
  return {
    data,
    ...fromColumns(draw, [
      ...keysOf(rows),
      {
        label: label(draw, 'Detach', 'Detachment Point'),
        unit: '%',
        cells: rows.map(({ strike }) => figure(strike, 0)),
      },
      {
        label: label(draw, 'Base Correlation', 'Base Corr'),
        unit: isDecimal ? undefined : '%',
        cells: rows.map(({ correlation }) => cellOf(correlation)),
      },
    ]),
  };
}
