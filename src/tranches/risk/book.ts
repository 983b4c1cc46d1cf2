import { groupBy, sum } from '../../math/arrays.ts';
import type { Risks } from './dealRisk.ts';

/** The risks of positions against one index, added up. Names are matched by name, across pools. */
export function bookRisk(deals: Risks[]): Risks {
  const total = (pick: (deal: Risks) => number) => sum(deals.map(pick));
  const grid = (part: 'profit' | 'hedgedProfit') =>
    deals[0][part].map((row, i) => row.map((_, j) => total((deal) => deal[part][i][j])));
  const strikes = groupBy(
    deals.flatMap((deal) => deal.correlationByStrike),
    ({ strike }) => strike,
  );
  const names = groupBy(
    deals.flatMap((deal) => deal.names),
    ({ name }) => name,
  );
  return {
    value: total(({ value }) => value),
    indexEquivalent: total(({ indexEquivalent }) => indexEquivalent),
    spread01: total(({ spread01 }) => spread01),
    gamma: total(({ gamma }) => gamma),
    correlation01: total(({ correlation01 }) => correlation01),
    correlationByStrike: [...strikes]
      .map(([strike, parts]) => ({ strike, change: sum(parts.map(({ change }) => change)) }))
      .sort((a, b) => a.strike - b.strike),
    recovery01: deals.some(({ recovery01 }) => recovery01 === null) ? null : total(({ recovery01 }) => recovery01 ?? 0),
    rate01: total(({ rate01 }) => rate01),
    carry: total(({ carry }) => carry),
    theta: total(({ theta }) => theta),
    names: [...names].map(([name, parts]) => ({
      name,
      spread01: sum(parts.map(({ spread01 }) => spread01)),
      jumpToDefault: sum(parts.map(({ jumpToDefault }) => jumpToDefault)),
    })),
    profit: grid('profit'),
    hedgedProfit: grid('hedgedProfit'),
  };
}
