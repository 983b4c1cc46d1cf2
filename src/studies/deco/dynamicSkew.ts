import { LossEngine, withoutRounding, type BaseTranche } from '../../loss/engine.ts';
import { defaultProbability } from '../../market/curve.ts';
import type { Market } from '../../market/market.ts';
import { nameCount } from '../../market/pool.ts';
import { modelLevel, requote, styleOf, type QuoteSet, type Strikes, type TrancheQuote } from '../../market/quotes.ts';
import { assumption, isRemark, type Remark, unsafe } from '../../market/remarks.ts';
import { tabulate } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { Random } from '../../math/random.ts';
import { mean } from '../../math/statistics.ts';
import { baseCorrelations } from '../../tranches/base.ts';
import { correlationModel, outstandingQuotes } from '../../tranches/model.ts';
import { strikesOf } from '../../tranches/skewModel.ts';
import { defaultsOf, dynamicPaths, MOST_GARCH_PERSISTENCE, type FittedDynamics } from './paths.ts';

// The skew that the fitted dynamics alone would give: the extension that Christoffersen et al. (2009) propose in section 6.

export interface DynamicTranche extends Strikes {
  quote: TrancheQuote;
  marketBase: number | null;
  /** In the quote's own style. */
  level: number;
  levelError: number;
  base: number | null;
  /** Null where some part of the paths has no base correlation. */
  baseError: number | null;
}

export interface DynamicSkew {
  tranches: DynamicTranche[];
  /** Over the simulated paths and days. */
  meanCorrelation: number;
  paths: number;
  remarks: Remark[];
}

/** Each batch has its own thresholds, so the batches are independent and their scatter is the error. */
const BATCHES = 8;
const PATHS_A_BATCH = 500;
const MOST_NAMES = 500;

/** The base tranches at some strikes, on one batch of paths. */
function batchOf(engine: LossEngine, dynamics: FittedDynamics, strikes: number[], paths: number, random: Random) {
  const { times } = engine.schedule;
  const seats = engine.pool.credits.flatMap((credit) => tabulate(credit.count, () => credit));
  const { sums, meanCorrelation } = dynamicPaths(dynamics, seats.length, times, paths, random);
  const bases = strikes.map((strike) => ({
    notional: engine.currentStrike(strike),
    lost: new Float64Array(times.length),
    retired: new Float64Array(times.length),
  }));
  times.forEach((time, date) => {
    const [losses, recoveries] = tabulate(2, () => new Float64Array(paths));
    seats.forEach(({ hazard, weight, recovery }, name) => {
      const defaults = defaultsOf(sums[date][name], defaultProbability(hazard, time));
      for (let path = 0; path < paths; path++) {
        losses[path] += defaults[path] * weight * (1 - recovery);
        recoveries[path] += defaults[path] * weight * recovery;
      }
    });
    for (const { notional, lost, retired } of bases) {
      lost[date] = mean(losses.map((loss) => Math.min(loss, notional)));
      retired[date] = lost[date] + mean(recoveries.map((amount) => Math.max(amount - (1 - notional), 0)));
    }
  });
  return { bases, meanCorrelation };
}

function meanTranche(tranches: BaseTranche[]): BaseTranche {
  const meanOf = (path: 'lost' | 'retired') =>
    tranches[0][path].map((_, date) => mean(tranches.map((tranche) => tranche[path][date])));
  return { notional: tranches[0].notional, lost: meanOf('lost'), retired: meanOf('retired') };
}

/** Tukey's jackknife, from the estimates that each leave out one batch. */
function jackknifeError(estimates: number[]): number {
  const centre = mean(estimates);
  return Math.sqrt((estimates.length - 1) * mean(estimates.map((estimate) => (estimate - centre) ** 2)));
}

export function dynamicSkew(
  given: Market,
  set: QuoteSet,
  dynamics: FittedDynamics,
  { seed = 1, pathsABatch = PATHS_A_BATCH } = {},
): DynamicSkew {
  const names = nameCount(given.pool);
  demand(names >= 2 && names <= MOST_NAMES, `The dynamics are simulated on 2 to ${MOST_NAMES} names, not ${names}.`);
  const model = correlationModel({ ...given, recoveryModel: 'fixed', pool: { ...given.pool, isLarge: false } });
  const quotes = outstandingQuotes(model, set);
  const strikes = strikesOf(quotes);
  const batches = tabulate(BATCHES, (batch) =>
    batchOf(model.engine, dynamics, strikes, pathsABatch, new Random(seed, batch)),
  );
  const skewOf = (some: typeof batches) => {
    const at = (strike: number) => meanTranche(some.map(({ bases }) => bases[strikes.indexOf(strike)]));
    const levels = quotes.map((quote) =>
      modelLevel(quote, withoutRounding(model.engine.legsBetween(at(quote.attach), at(quote.detach)))),
    );
    const requoted = quotes.map((quote, i) => requote(quote, { [styleOf(quote)]: levels[i] }));
    return { levels, bases: baseCorrelations(model, requoted).map(({ base }) => base) };
  };
  const whole = skewOf(batches);
  const parts = batches.map((_, left) => skewOf(batches.toSpliced(left, 1)));
  const market = baseCorrelations(model, quotes);
  const capped = dynamics.volatilities.filter(({ alpha, beta }) => alpha + beta > MOST_GARCH_PERSISTENCE).length;
  return {
    tranches: quotes.map((quote, i) => {
      const bases = parts.flatMap((part) => part.bases[i] ?? []);
      return {
        attach: quote.attach,
        detach: quote.detach,
        quote,
        marketBase: market[i].base,
        level: whole.levels[i],
        levelError: jackknifeError(parts.map(({ levels }) => levels[i])),
        base: whole.bases[i],
        baseError: bases.length === BATCHES ? jackknifeError(bases) : null,
      };
    }),
    meanCorrelation: mean(batches.map(({ meanCorrelation }) => meanCorrelation)),
    paths: BATCHES * pathsABatch,
    remarks: [
      whole.bases.some((base, i) => base === null && market[i].base !== null) &&
        unsafe(
          'no-simulated-correlation',
          'A strike has no simulated base correlation where too few paths reach it, or where no correlation gives its price.',
        ),
      capped > 0 &&
        assumption(
          'garch-persistence-capped',
          `GARCH's alpha + beta is above ${MOST_GARCH_PERSISTENCE} for ${capped} of ${dynamics.volatilities.length} names, and is scaled down to that for the simulation.`,
        ),
      (given.recoveryModel !== 'fixed' || given.pool.isLarge) &&
        assumption(
          'simulated-pool',
          `The simulation has ${names} names and fixed recoveries, and so have both skews beside it.`,
        ),
    ].filter(isRemark),
  };
}
