// The trade with the most expected profit under a view, in few legs and tradable sizes. Its expected shortfall over
// outcomes stays within a budget under both the view and the market.
import type { Board } from '../../copulas/implied/view.ts';
import { isWholePool } from '../../market/trade.ts';
import { tidy } from '../../market/units.ts';
import { dot, sum } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { type Budget, type Candidate, type Optimum, ShortfallProgramme, TRIFLE } from './cuttingPlanes.ts';
import { exposureOf, type Leg, legIn, profitByScenario, type Tradeable } from './instruments.ts';
import type { IndexEquivalents } from './marks.ts';
import { type Belief, BELIEFS, type Samples } from './prospects.ts';

export interface TradeLimits extends Budget {
  /** No index delta at any tenor, by the marking model. */
  deltaNeutral: boolean;
  /** Legs at every quoted tenor, and not only at the view's. */
  acrossTenors: boolean;
}

export interface Search {
  /** With the legs of the view, at its `weights`. */
  board: Board;
  weights: number[];
  tradeables: Tradeable[];
  samples: Record<Belief, Samples>;
  limits: TradeLimits;
  equivalentsOf(leg: Leg): IndexEquivalents;
}

export interface BestTrade {
  legs: Leg[];
  /** The one quote that makes most within the same limits, whatever its delta. */
  single?: Leg;
  /** Why there is no trade, or why it uses only a part of the budget. */
  restraint?: 'no-edge' | 'faint' | 'limit';
  converged: boolean;
}

/** A leg must add this share of the profit. */
const WORTH_A_LEG = 0.05;
export const MOST_LEGS = 4;
/**
 * A trade takes the whole budget where it expects to make at least this share of its shortfall. Below that it takes a part in
 * proportion, and below a tenth of it, none.
 */
export const FULL_CONVICTION = 0.05;
const LEAST_CONVICTION = FULL_CONVICTION / 10;
const TRIED_AT_ONCE = 3;
const MOST_WIDENINGS = 6;
const MOST_IDLE_WIDENINGS = 2;
/** Of the legs that may be dropped, only those that seem least missed are tried. */
const DROPS_TRIED = 2;
const MOST_ROUNDINGS = 30;

interface Side extends Candidate {
  tradeable: Tradeable;
  sign: number;
}

function sidesOf({ board, weights, tradeables, limits, equivalentsOf }: Search): Side[] {
  const allowed = tradeables.filter(({ tenor }) => limits.acrossTenors || tenor === board.tenor);
  return allowed.flatMap((tradeable) =>
    [1, -1].map((sign) => {
      const leg = legIn(tradeable, sign);
      return {
        tradeable,
        sign,
        exposure: exposureOf(tradeables, leg),
        edge: dot(weights, profitByScenario(board, tradeables, [leg])),
        deltas: limits.deltaNeutral ? equivalentsOf(leg) : undefined,
      };
    }),
  );
}

const heldIn = ({ amounts }: Optimum): number[] => [...amounts.keys()].filter((at) => amounts[at] > 0);

/** Drops the leg that is least missed, for as long as one adds little or there are too many. */
function withFewLegs(programme: ShortfallProgramme, start: Optimum): Optimum {
  const held = heldIn(start);
  if (held.length < 2) return start;
  const needed = held.length > MOST_LEGS ? 0 : (1 - WORTH_A_LEG) * start.profit;
  const trials = held
    .map((dropped) => held.filter((at) => at !== dropped))
    .map((rest) => ({ rest, bound: programme.relaxed(rest).profit }))
    .sort((a, b) => b.bound - a.bound);
  let best: Optimum | undefined;
  for (const { rest, bound } of trials.slice(0, DROPS_TRIED)) {
    const toBeat = best ? best.profit * (1 + WORTH_A_LEG / 5) : needed;
    const trial = bound > toBeat ? programme.solve(rest, toBeat) : undefined;
    if (trial && trial.profit > toBeat) best = trial;
  }
  return best ? withFewLegs(programme, { ...best, converged: best.converged && start.converged }) : start;
}

/** Adds the candidates that promise most, a few at a time, for as long as that pays. Small programmes are much the quicker. */
function widened(programme: ShortfallProgramme, start: Optimum, allowed: number[]): Optimum {
  let best = start;
  let tried = heldIn(start);
  for (let round = 0, idle = 0; round < MOST_WIDENINGS && idle < MOST_IDLE_WIDENINGS; round++) {
    const { promise, profit } = best;
    const promising = allowed.filter((at) => !tried.includes(at) && promise[at] > TRIFLE);
    if (promising.length === 0) break;
    tried = [...tried, ...promising.sort((a, b) => promise[b] - promise[a]).slice(0, TRIED_AT_ONCE)];
    const next = programme.solve(tried);
    best = next.profit >= profit ? next : { ...best, promise: next.promise };
    const hasPaid = best.profit > (1 + WORTH_A_LEG / 2) * profit;
    // A leg that did not pay may only have lacked its hedge, so it stays for the next round.
    if (hasPaid) tried = heldIn(best);
    idle = hasPaid || best.profit === 0 ? 0 : idle + 1;
  }
  return best;
}

/** At the view's own tenor, unless other tenors add enough. */
function optimumOf(programme: ShortfallProgramme, sides: Side[], { tenor }: Board): Optimum {
  const all = [...sides.keys()];
  const own = all.filter((at) => sides[at].tradeable.tenor === tenor);
  const none = { amounts: sides.map(() => 0), profit: 0, converged: true };
  const promise = sides.map(({ edge }, at) => edge / Math.max(programme.risks[at], TRIFLE));
  const atTenor = widened(programme, { ...none, promise }, own);
  const best = withFewLegs(programme, atTenor);
  if (own.length === all.length) return best;
  const toBeat = (1 + WORTH_A_LEG) * best.profit;
  const across = widened(programme, atTenor, all);
  const pruned = across.profit > toBeat ? withFewLegs(programme, across) : best;
  return pruned.profit > toBeat ? pruned : best;
}

/** For a budget of a million, sizes go in steps of 100,000, and of 500,000 from ten million. */
function lotOf(size: number, budget: number): number {
  const powerBelow = (amount: number) => 10 ** Math.floor(Math.log10(amount) + 1e-9);
  return Math.max(powerBelow(budget) / 10, powerBelow(size) / 20);
}

function roundedLegs(legs: Leg[], scale: number, { limits, equivalentsOf }: Search, isNeutral: boolean): Leg[] {
  const sized = (leg: Leg, size: number, lot = lotOf(size, limits.budget)): Leg => {
    const lots = Math.min(Math.round(size / lot), Math.floor(limits.limit / lot + 1e-9));
    return { ...leg, notional: tidy(Math.sign(leg.notional) * Math.max(lots, 0) * lot) };
  };
  const rounded = legs.map((leg) => sized(leg, scale * Math.abs(leg.notional)));
  // A lot of a junior tranche is many lots of the index, which therefore takes up the delta that rounding leaves.
  const hedged = (leg: Leg) => {
    const others = sum(rounded.map((other) => (other === leg ? 0 : (equivalentsOf(other)[leg.tenor] ?? 0))));
    return sized(leg, -Math.sign(leg.notional) * others);
  };
  return rounded
    .map((leg) => (isNeutral && isWholePool(leg) ? hedged(leg) : leg))
    .filter(({ notional }) => notional !== 0);
}

/** The legs in round sizes, as large as the budget allows on both the searched and the fresh outcomes. */
function sizedTrade(search: Search, legs: Leg[], isNeutral: boolean): Pick<BestTrade, 'legs' | 'restraint'> {
  const { board, weights, tradeables, samples, limits } = search;
  const profitOf = (own: Leg[]) => dot(weights, profitByScenario(board, tradeables, own));
  const shortfallOf = (own: Leg[]) => {
    const exposures = own.map((leg) => exposureOf(tradeables, leg));
    const all = BELIEFS.flatMap((belief) => [samples[belief].search(), samples[belief].fresh()]);
    return Math.max(...all.map((sample) => sample.shortfallOf(exposures, limits.confidence)), TRIFLE * limits.budget);
  };
  const shortfall = shortfallOf(legs);
  const conviction = profitOf(legs) / shortfall;
  if (conviction < LEAST_CONVICTION) return { legs: [], restraint: 'faint' };
  const allowed = limits.budget * Math.min(conviction / FULL_CONVICTION, 1);
  const isAtLimit = shortfall < (1 - 2 * WORTH_A_LEG) * allowed;
  const restraint = isAtLimit ? 'limit' : conviction < FULL_CONVICTION ? 'faint' : undefined;

  let scale = Math.min(allowed / shortfall, 1);
  for (let round = 0; round < MOST_ROUNDINGS; round++) {
    const rounded = roundedLegs(legs, scale, search, isNeutral);
    const room = allowed / shortfallOf(rounded);
    if (room >= 1 && profitOf(rounded) > 0) return { legs: rounded, restraint };
    // Other sizes round in other ways, and a small step is likelier to keep a hedge's proportions than the full one.
    scale *= 0.99 - 0.005 * round;
  }
  return { legs: [], restraint: 'faint' };
}

export function bestTrade(search: Search): BestTrade {
  const { board, samples, limits } = search;
  const { budget, limit, confidence, deltaNeutral } = limits;
  demand(budget > 0 && limit > 0, 'The loss budget and the limit must be above zero.');
  demand(confidence > 0 && confidence < 1, 'The confidence lies between 0% and 100%.');
  const sides = sidesOf(search);
  if (sides.every(({ edge }) => edge * limit <= TRIFLE * budget))
    return { legs: [], restraint: 'no-edge', converged: true };

  const searched = BELIEFS.map((belief) => samples[belief].search());
  const programme = new ShortfallProgramme(sides, searched, limits);
  const legsOf = (amounts: number[]) =>
    sides.flatMap(({ tradeable, sign }, at) => (amounts[at] > 0 ? legIn(tradeable, sign * amounts[at]) : []));
  const alone = programme.risks.map((risk) => Math.min(budget / Math.max(risk, 0), limit));
  const profits = sides.map(({ edge }, at) => edge * alone[at]);
  const first = profits.indexOf(Math.max(...profits));
  const single = sizedTrade(search, legsOf(alone.map((amount, at) => (at === first ? amount : 0))), false);

  const { amounts, converged } = optimumOf(programme, sides, board);
  const legs = legsOf(amounts);
  const found = legs.length > 0 ? sizedTrade(search, legs, deltaNeutral) : { legs, restraint: 'no-edge' as const };
  // Rounding and the fresh outcomes can take away what the further legs added.
  const profitOf = (own: Leg[]) => dot(search.weights, profitByScenario(board, search.tradeables, own));
  const isSingleEnough = !deltaNeutral && profitOf(single.legs) > (1 - WORTH_A_LEG) * profitOf(found.legs);
  return { ...(isSingleEnough ? single : found), single: single.legs.at(0), converged };
}
