import { hasOwnRecoveries } from '../loss/scenarios.ts';
import { Total } from '../loss/total.ts';
import { parSpread, subdivided, sumLegs, type Legs, type Schedule } from '../market/legs.ts';
import type { Market } from '../market/market.ts';
import { nameCount } from '../market/pool.ts';
import { assumption, type Remark } from '../market/remarks.ts';
import { counted } from '../market/units.ts';
import { clamp, dot, extent, normalised, sum, tabulate, unique } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { referenceRemarks } from './remarks.ts';
import { type AnyModel, type ModelRequest, requested } from './request.ts';
import { mainOf } from './tenors.ts';

export interface BasketRequest extends ModelRequest {
  /** How many ranks to price, from the first that past defaults have left; all unless given. */
  ranks?: number;
}

/** Per unit of one name's notional. */
export interface RankPrice extends Legs {
  rank: number;
  parSpread: number;
  /** That this many names default by maturity. */
  probability: number;
}

export interface BasketPrices {
  ranks: RankPrice[];
  remarks: Remark[];
}

/** Mid-period is a fair place for a default while a piece of a period holds no more of them than this. */
const DEFAULTS_PER_PIECE = 0.05;
const MOST_PIECES = 32;

/** The textbook's mid-period defaults are its definition. The market's are at their own times, which matters when they come fast. */
function scheduleFor({ pool, contract: { schedule, maturity } }: Market): Schedule {
  const perYear = sum(pool.credits.map(({ count, hazard }) => count * extent(hazard.rates).high));
  return maturity ? subdivided(schedule, clamp(Math.ceil(perYear / 4 / DEFAULTS_PER_PIECE), 1, MOST_PIECES)) : schedule;
}

function pastDefaultsOf({ pool, names }: Market): number {
  const listed = names?.filter(({ defaulted }) => defaulted).length;
  return listed || Math.round(nameCount(pool) * (1 / pool.surviving - 1));
}

/** Nth-to-default swaps, under any model that is one set of scenarios. */
export function priceBasket(request: AnyModel<BasketRequest>): BasketPrices {
  demand(
    request.model !== 'joint',
    'The joint copula prices tranches. For a basket, choose the implied copula of one tenor.',
  );
  const { valuation, on } = requested(request);
  const { market, model } = mainOf(valuation.sourcesOf(on));
  const { engine, scenariosOn } = model();
  const { pool } = engine;
  demand(
    scenariosOn,
    'A skew is not a model of the whole pool. Price a basket at a correlation, or under a fitted model.',
  );
  const schedule = scheduleFor(market);
  const scenarios = scenariosOn(schedule);
  demand(
    !pool.isLarge && !scenarios.lossesGivenDefault,
    'A basket needs a finite pool, and a fixed or hamilton recovery.',
  );
  const past = pastDefaultsOf(market);
  const rankCount = Math.min(request.ranks ?? Infinity, nameCount(pool));
  const defaults = new Total(
    pool,
    pool.credits.map(() => 1),
  );
  const caps = tabulate(rankCount, (i) => i + 1);
  const lossSizes = pool.credits.map(({ recovery }) => 1 - recovery);
  const isMixed = hasOwnRecoveries(scenarios) && unique(lossSizes).length > 1;
  const [triggered, lost] = [0, 1].map(() => caps.map(() => new Float64Array(schedule.times.length)));
  const vector = () => new Float64Array(pool.credits.length);

  /** With mixed recoveries: the mean loss of the name that is nth in a period, by each name's chance of being that one. */
  const nthLossSizes = (before: Float64Array, after: Float64Array): number[] => {
    const middle = after.map((probability, i) => (probability + before[i]) / 2);
    let fewer = vector();
    return caps.map((cap) => {
      const atMost = vector();
      defaults.marginals(middle, cap, atMost);
      const chances = atMost.map((chance, i) => Math.max((chance - fewer[i]) * (after[i] - before[i]), 0) + 1e-300);
      fewer = atMost;
      return dot(normalised(chances), lossSizes);
    });
  };

  const capped = new Float64Array(rankCount);
  Array.from(scenarios.weights).forEach((weight, scenario) => {
    const size = scenarios.recoveries ? 1 - scenarios.recoveries[scenario] : lossSizes[0];
    const [reached, paid] = [new Float64Array(rankCount), new Float64Array(rankCount)];
    let before = vector();
    schedule.times.forEach((_, date) => {
      const after = vector();
      scenarios.defaultProbabilities(scenario, date, after);
      defaults.cappedMeans(after, 1, caps, capped);
      const sizes = isMixed ? nthLossSizes(before, after) : undefined;
      for (let i = 0; i < rankCount; i++) {
        const chance = Math.max(capped[i] - (capped[i - 1] ?? 0), reached[i]);
        paid[i] += (chance - reached[i]) * (sizes?.[i] ?? size);
        reached[i] = chance;
        triggered[i][date] += weight * chance;
        lost[i][date] += weight * paid[i];
      }
      before = after;
    });
  });

  const ranks = caps.map((rank, i) => {
    const legs = sumLegs(schedule, 1, lost[i], triggered[i]);
    return {
      rank: past + rank,
      parSpread: parSpread(legs),
      probability: triggered[i][schedule.times.length - 1],
      ...legs,
    };
  });
  const isUnequal = unique(pool.credits.map(({ weight }) => weight)).length > 1;
  return {
    ranks,
    remarks: [
      ...referenceRemarks(valuation, on),
      ...(past > 0
        ? [
            assumption(
              'ranks-count-defaults',
              `Ranks count the ${counted(past, 'past default')}, so the first still open is rank ${past + 1}.`,
            ),
          ]
        : []),
      ...(isUnequal
        ? [
            assumption(
              'basket-notional',
              "A basket pays on one notional whichever name defaults, so the names' notionals are not used.",
            ),
          ]
        : []),
    ],
  };
}
