import { TIMINGS } from '../choices.ts';
import { lastTimeOf } from '../../market/legs.ts';
import { tenorYears } from '../../market/tenor.ts';
import { weightsOn, type Board, type View } from '../implied/view.ts';
import { chainOf, FROM, ROWS, LEVELS, pointOfLevel, reweighted, stepAt, type Chain } from './chain.ts';
import { type DatedTilt, tiltedAtDates } from './dated.ts';
import type { JointFit } from './fit.ts';
import { meansGiven } from './pathSums.ts';
import type { JointQuote } from './quotes.ts';

// A view under the joint copula: other probabilities for H at one tenor, with the paths given that value kept.

export interface TenorView extends View {
  tenor: string;
  /** What it says of other dates. These change the paths that lead to and from each value at its tenor. */
  dated?: DatedTilt[];
}

/** One notch of timing makes a step's largest rise exp(this) times likelier against its smallest. */
const TIMING_TILT = 0.2;

/** The quoted tenor nearest to the one asked for, and the step that ends at its maturity. */
export function horizonOf(
  { quotes, problem }: JointFit,
  wanted: string,
): { tenor: string; step: number; years: number } {
  const distance = ({ tenor }: JointQuote) => Math.abs(tenorYears(tenor) - tenorYears(wanted));
  const { tenor, contract } = quotes.reduce((nearest, quote) =>
    distance(quote) < distance(nearest) ? quote : nearest,
  );
  const step = stepAt(problem.knots, lastTimeOf(contract.schedule));
  return { tenor, step, years: problem.knots[step] };
}

/**
 * Later defaults come from hazards that speed up: with the distribution at one tenor put back, there are fewer before it
 * and more after. Rises are weighted by rank, since weighting by size lets the tail take over within a few notches.
 */
function timed(chain: Chain, at: number, timing: number): Chain {
  if (timing === 0) return chain;
  const weights = chain.moves.map((chances, step) => {
    // From -1 on the first step to 1 on the tenor's last, and after it.
    const lateness = step > at ? 1 : (2 * step - at) / Math.max(at, 1);
    let below = 0;
    return chances.map((chance, edge) => {
      below = (edge === ROWS[FROM[edge]] ? 0 : below) + chance;
      return Math.log(chance) + timing * TIMING_TILT * lateness * (below - chance / 2);
    });
  });
  return chainOf(chain.knots, weights).chain;
}

export const hazardsTo = (years: number): number[] => Array.from(LEVELS.slice(1), (level) => level / years);

const marketAt = ({ tilt }: JointFit, step: number): number[] => Array.from(tilt.chain.reached[step].slice(1));

export function chainUnder(fit: JointFit, view?: TenorView): Chain {
  if (!view) return fit.tilt.chain;
  const { step, years } = horizonOf(fit, view.tenor);
  const chain = timed(tiltedAtDates(fit.tilt.chain, view.dated), step, view.timing ?? 0);
  const weights = weightsOn({ hazards: hazardsTo(years), market: marketAt(fit, step) }, view);
  return reweighted(chain, (at, level) =>
    at === step && level > 0 ? Math.log((weights[level - 1] + 1e-200) / chain.reached[step][level]) : 0,
  );
}

/** Every tenor's legs given H at one tenor, so that a view reprices them all by dot products. */
export function jointBoardOf(fit: JointFit, wanted: string, index: Board['index'], dated?: DatedTilt[]): Board {
  const { tenor, step, years } = horizonOf(fit, wanted);
  const tilted = tiltedAtDates(fit.tilt.chain, dated);
  const chains = TIMINGS.map((timing) => timed(tilted, step, timing));
  const atLevels = (table: Float64Array) => Array.from(LEVELS.slice(1), (_, i) => table[pointOfLevel(i + 1)]);
  const { lost, retired } = fit.table.base(1);
  return {
    tenor,
    index,
    hazards: hazardsTo(years),
    defaultRates: atLevels(retired),
    poolLosses: atLevels(lost),
    market: marketAt(fit, step),
    instruments: fit.quotes.map(({ tenor: own, quote, isIndex, spreadScale, level, legs }) => {
      const legsUnder = (chain: Chain) => {
        const [protections, annuities] = [legs.protection, legs.annuity].map((leg) =>
          meansGiven(chain, leg, step).slice(1),
        );
        return Array.from(protections, (protection, i) => ({ protection, annuity: annuities[i] }));
      };
      const byTiming = chains.map(legsUnder);
      return {
        tenor: own,
        quote,
        isIndex,
        spreadScale,
        fitted: level,
        outstanding: fit.table.engine.outstandingShare(quote),
        legs: tilted === fit.tilt.chain ? byTiming[TIMINGS.indexOf(0)] : legsUnder(fit.tilt.chain),
        byTiming,
      };
    }),
  };
}
