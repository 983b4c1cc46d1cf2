// A belief about a pool's defaults, as scenarios from which single outcomes can be drawn.
import type { Calibration } from '../../copulas/implied/calibrate.ts';
import { type Chain, FROM, LEVELS, ORIGIN, ROWS, stepAt } from '../../copulas/joint/chain.ts';
import type { LossTable } from '../../copulas/joint/lossTable.ts';
import { tabulate } from '../../math/arrays.ts';
import { memoised } from '../../math/memo.ts';
import type { Random } from '../../math/random.ts';
import { defaultsDrawer, nextLevel, pathSource } from '../../simulation/pathSampler.ts';

export interface World {
  /** The chance of each scenario. */
  chances: number[];
  dates: number;
  /** Draws each name's default in a scenario, and writes what is lost and recovered in each period. */
  draw(scenario: number, random: Random, lost: Float64Array, recovered: Float64Array): void;
}

/** By level: the chances of the levels that a step may come from, where `weightOf` an edge is its joint chance. */
const originsOf = (weightOf: (edge: number) => number): Float64Array[] =>
  Array.from(LEVELS, (_, to) => Float64Array.from({ length: to + 1 }, (_, from) => weightOf(ROWS[from] + to - from)));

/** The joint copula's paths. A scenario is the cumulative hazard at the end of one step, and the rest of the path is drawn given that. */
export function jointWorld(chain: Chain, table: LossTable, times: number[], step: number): World {
  const { knots, moves, reached } = chain;
  const drawDefaults = defaultsDrawer(pathSource(chain, table), times);
  const origins = tabulate(step + 1, (at) =>
    originsOf((edge) => (reached[at - 1] ?? ORIGIN)[FROM[edge]] * (moves[at][edge] ?? 0)),
  );
  const last = stepAt(knots, times[times.length - 1]);
  const atKnots = new Float64Array(knots.length + 1);
  return {
    chances: Array.from(reached[step]),
    dates: times.length,
    draw(scenario, random, lost, recovered) {
      atKnots[step + 1] = LEVELS[scenario];
      for (let at = step, level = scenario; at > 0; at--) {
        const chances = origins[at][level];
        let left = random.uniform() * reached[at][level] - chances[level];
        while (left > 0 && level > 1) left -= chances[--level];
        atKnots[at] = LEVELS[level];
      }
      for (let at = step + 1, level = scenario; at <= last; at++) {
        level = nextLevel(moves[at], level, random);
        atKnots[at + 1] = LEVELS[level];
      }
      drawDefaults(atKnots, random, lost, recovered);
    },
  };
}

/** The states of Hull and White's copula of one tenor, at any probabilities. */
export function oneTenorWorld({ engine, scenarios }: Calibration, chances: number[]): World {
  const { credits } = engine.pool;
  const dates = engine.schedule.times.length;
  const curvesOf = memoised((state: number) =>
    tabulate(dates, (date) => {
      const defaulted = new Float64Array(credits.length);
      scenarios.defaultProbabilities(state, date, defaulted);
      return defaulted;
    }),
  );
  return {
    chances,
    dates,
    draw(state, random, lost, recovered) {
      const curves = curvesOf(state);
      lost.fill(0);
      recovered.fill(0);
      for (let credit = 0; credit < credits.length; credit++) {
        const { count, weight } = credits[credit];
        const recovery = scenarios.recoveries?.[state] ?? credits[credit].recovery;
        const byMaturity = curves[dates - 1][credit];
        for (let name = 0; name < count; name++) {
          const draw = random.uniform();
          if (draw > byMaturity) continue;
          let date = 0;
          while (curves[date][credit] < draw) date++;
          lost[date] += weight * (1 - recovery);
          recovered[date] += weight * recovery;
        }
      }
    },
  };
}
