// The trade with the most expected profit under a view, within a budget for expected shortfall under both the view and
// the market. That is a linear programme (Rockafellar and Uryasev, 2000).
import { solve } from 'yalps';
import { tidy } from '../market/units.ts';
import { dot } from '../math/arrays.ts';
import { demand, InputError } from '../math/errors.ts';
import { BELIEFS, expectedShortfall, LEAST_EDGE, profitByScenario, type Menu, type Notionals } from './menu.ts';
import type { IndexEquivalents } from './ticketRisk.ts';

export interface TradeLimits {
  /** For the expected shortfall. */
  budget: number;
  confidence: number;
  /** On each notional. */
  limit: number;
  /** Where the trade must have no index delta at any tenor: that of one unit of each of the menu's offers. */
  deltas?: IndexEquivalents[];
  /** The labels of the offers that may be used; all unless given. */
  allowed?: string[];
}

/** A scenario this unlikely, for the tail that is measured, cannot matter. */
const UNLIKELY = 1e-7;
/** Notionals are cut to whole numbers of this share of the limit. */
const LOT = 1e-4;
/**
 * The simplex method can lose its way on a tiny pivot. Another order of rows takes another path, and a coarser precision
 * passes over that pivot.
 */
const ATTEMPTS = [1e-9, 1e-8, 1e-7, 1e-6].flatMap((precision) =>
  [false, true].map((isReversed) => ({ precision, isReversed })),
);

export function bestTrade({ menu, limits }: { menu: Menu; limits: TradeLimits }): Notionals {
  const { budget, confidence, limit, deltas = [], allowed } = limits;
  demand(budget > 0 && limit > 0, 'The loss budget and the limit must be above zero.');
  demand(confidence > 0 && confidence < 1, 'The confidence lies between 0% and 100%.');
  const { offers, weights } = menu;
  const tails = BELIEFS.map((belief) => ({
    belief,
    scenarios: weights[belief].flatMap((weight, k) =>
      weight / (1 - confidence) > UNLIKELY ? [{ k, row: `${belief} ${k}`, share: weight / (1 - confidence) }] : [],
    ),
  }));

  // Amounts are in units of the limit. In each scenario the loss, less a threshold, is at most that scenario's excess.
  const constraints = new Map<string, { max: number } | { equal: number }>(
    deltas.flatMap(Object.keys).map((tenor) => [`delta ${tenor}`, { equal: 0 }]),
  );
  const variables = new Map<string, [string, number][]>();
  for (const { belief, scenarios } of tails) {
    constraints.set(belief, { max: budget / limit });
    for (const sign of [1, -1])
      variables.set(`threshold ${belief} ${sign}`, [
        [belief, sign],
        ...scenarios.map(({ row }): [string, number] => [row, -sign]),
      ]);
    for (const { row, share } of scenarios) {
      constraints.set(row, { max: 0 });
      variables.set(`excess ${row}`, [
        [row, -1],
        [belief, share],
      ]);
    }
  }
  offers.forEach(({ label, values, costs }, i) => {
    if (allowed && !allowed.includes(label)) return;
    constraints.set(label, { max: 1 });
    for (const [sign, cost] of [
      [1, costs.buy],
      [-1, costs.sell],
    ])
      variables.set(`${sign} ${i}`, [
        ['profit', sign * dot(weights.view, values.view) - cost - LEAST_EDGE],
        [label, 1],
        ...Object.entries(deltas[i] ?? {}).map(([tenor, delta]): [string, number] => [`delta ${tenor}`, sign * delta]),
        ...tails.flatMap(({ belief, scenarios }) =>
          scenarios.map(({ k, row }): [string, number] => [row, cost - sign * values[belief][k]]),
        ),
      ]);
  });

  for (const { precision, isReversed } of ATTEMPTS) {
    const rows = isReversed ? [...constraints].reverse() : constraints;
    const solution = solve(
      { direction: 'maximize', objective: 'profit', constraints: rows, variables },
      { precision, maxPivots: 20_000 },
    );
    const amounts = new Map(solution.variables);
    const notionals = offers.map((_, i) => {
      const share = (amounts.get(`1 ${i}`) ?? 0) - (amounts.get(`-1 ${i}`) ?? 0);
      return tidy(Math.round(share / LOT) * LOT * limit) + 0;
    });
    const isWithinBudget = BELIEFS.every(
      (belief) =>
        expectedShortfall(profitByScenario(menu, notionals, belief), weights[belief], confidence) <=
        budget + 5 * LOT * limit,
    );
    if (solution.status === 'optimal' && isWithinBudget) return notionals;
  }
  throw new InputError('The search for the best trade did not converge. Change the budget or the limit a little.');
}
