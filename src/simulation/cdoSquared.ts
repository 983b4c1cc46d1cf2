// Hull and White (2006), section VIII.
import { gaussianCopula } from '../copulas/gaussian.ts';
import { equalPool, MAX_POOL_NAMES } from '../market/buildPool.ts';
import { marketOfQuotes } from '../market/market.ts';
import { poolMean } from '../market/pool.ts';
import { checkStrikes, type Strikes } from '../market/quotes.ts';
import type { Membership } from '../market/records.ts';
import { assumption } from '../market/remarks.ts';
import { counted, percentText } from '../market/units.ts';
import { sum, tabulate, unique } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { Random } from '../math/random.ts';
import { pricesOf, type SimulatedPrice } from './estimate.ts';
import { namesIn, REPLICATE, type Child, type Plan } from './plan.ts';
import { impliedScenarios, type ImpliedSource, type Prepared, scenarioSource, withSamples } from './prepare.ts';
import { runBatch } from './tally.ts';

export interface CdoSquaredRequest extends ImpliedSource {
  /** Read, or drawn at random from a universe sized for the mean overlap. */
  children: Membership[] | { count: number; names: number; overlap: number };
  /** One for all children, or one each. */
  childTranches?: Strikes[];
  /** Of the parent. */
  tranches: Strikes[];
  seed?: number;
}

export interface PreparedCdoSquared extends Prepared {
  /** Names in common over the mean size of the two children. */
  overlaps: { names: string[]; rows: number[][] };
  meanOverlap: number;
  universe: number;
}

const MOST_CHILDREN = 100;
const DRAWS = 12;

function overlapsOf(lists: number[][]): { rows: number[][]; mean: number } {
  const sets = lists.map((list) => new Set(list));
  const rows = lists.map((left) =>
    sets.map((right) => (2 * left.filter((name) => right.has(name)).length) / (left.length + right.size)),
  );
  return { rows, mean: lists.length > 1 ? (sum(rows.flat()) - lists.length) / (lists.length * (lists.length - 1)) : 0 };
}

/** The nearest to the overlap of a few draws. They have streams of their own, so the paths' seed does not move the deal. */
function drawnChildren({ count, names, overlap }: { count: number; names: number; overlap: number }): number[][] {
  demand(
    Number.isInteger(count) && count >= 1 && count <= MOST_CHILDREN,
    `There can be from 1 to ${MOST_CHILDREN} children.`,
  );
  demand(
    Number.isInteger(names) && names >= 1 && names * count <= 10 * MAX_POOL_NAMES,
    `A child needs a whole number of names, and all together at most ${counted(10 * MAX_POOL_NAMES, 'name')}.`,
  );
  demand(overlap === 0 || (overlap >= 0.005 && overlap <= 1), 'The overlap must be 0%, or from 0.5% to 100%.');
  if (overlap === 0) return tabulate(count, (child) => tabulate(names, (i) => child * names + i));
  const universe = Int32Array.from({ length: Math.round(names / overlap) }, (_, name) => name);
  const draws = tabulate(DRAWS, (draw) => {
    const random = new Random(0, -2 - draw);
    const lists = tabulate(count, () => tabulate(names, (i) => random.drawInto(universe, i)));
    return { lists, miss: Math.abs(overlapsOf(lists).mean - overlap) };
  });
  return draws.reduce((best, draw) => (draw.miss < best.miss ? draw : best)).lists;
}

function childrenOf({ children, childTranches = [] }: CdoSquaredRequest): {
  children: Child[];
  labels: string[];
  universe: number;
} {
  const listed = Array.isArray(children) ? children : undefined;
  const lists: (string | number)[][] = Array.isArray(children)
    ? children.map(({ members }) => unique(members))
    : drawnChildren(children);
  demand(
    lists.length > 0 && lists.length <= MOST_CHILDREN && lists.every((list) => list.length > 0),
    `There must be from 1 to ${MOST_CHILDREN} children, each with a name in it.`,
  );
  demand(
    childTranches.length <= 1 || childTranches.length === lists.length,
    `There are ${counted(lists.length, 'child', 'children')} and ${childTranches.length} child tranches. Give one for all, or one each.`,
  );
  const numbers = new Map(unique(lists.flat()).map((name, number) => [name, number]));
  const labels = lists.map((_, i) => listed?.[i].name ?? `Child ${i + 1}`);
  const built = lists.map((list, i) => {
    const fallback = childTranches.at(i) ?? childTranches.at(0);
    const { attach = fallback?.attach, detach = fallback?.detach } = listed?.[i] ?? {};
    demand(attach !== undefined && detach !== undefined, `${labels[i]} has no tranche. Supply the child tranches.`);
    checkStrikes({ attach, detach });
    return { attach, detach, members: list.map((name) => numbers.get(name) ?? 0) };
  });
  return { children: built, labels, universe: numbers.size };
}

export function prepareCdoSquared(request: CdoSquaredRequest): PreparedCdoSquared {
  const { tranches, seed = 1 } = request;
  tranches.forEach(checkStrikes);
  const { children, labels, universe } = childrenOf(request);
  const {
    scenarios,
    market: {
      contract: { schedule },
    },
    remarks,
  } = impliedScenarios(request);
  const { rows, mean } = overlapsOf(children.map(({ members }) => members));
  const plan = {
    source: scenarioSource(scenarios, universe, schedule.times.length),
    schedule,
    tranches: tranches.map(({ attach, detach }) => ({ attach, detach, current: { attach, detach } })),
    children,
    seed,
  };
  const structure = assumption(
    'child-overlap',
    `The children hold ${counted(universe, 'name')}, each at the index spread, and overlap by ${percentText(mean, 1)} on average.`,
  );
  return {
    ...withSamples(plan),
    overlaps: { names: labels, rows },
    meanOverlap: mean,
    universe,
    remarks: [...remarks, structure],
  };
}

const SCENARIOS_A_PATH = 24;
const MATCHING_REPLICATES = 160;

/** The same deal under the Gaussian copula, with the same recovery rule. */
export function gaussianCdoSquared({
  plan,
  quotes,
  calibration,
  correlation,
}: ImpliedSource & { plan: Plan; correlation: number }): SimulatedPrice[] {
  const market = marketOfQuotes(quotes, {
    ...calibration,
    recovery: calibration?.recovery ?? 'hamilton',
    stochasticRecovery: false,
  });
  const { contract, indexSpread, pool: own, recoveryModel } = market;
  const names = namesIn(plan);
  const recovery = recoveryModel === 'hamilton' ? market.recovery : poolMean(own, (credit) => credit.recovery);
  const pool = equalPool({ count: Math.min(names, MAX_POOL_NAMES), spread: indexSpread }, contract, recovery);
  const source = scenarioSource(
    gaussianCopula({ ...market, pool })(correlation),
    names,
    contract.schedule.times.length,
    recovery,
  );
  const stride = Math.min(
    2 ** Math.max(Math.ceil(Math.log2(source.scenarios.length / SCENARIOS_A_PATH)), 0),
    REPLICATE,
  );
  const gaussian = { ...plan, source: { ...source, stride } };
  return pricesOf(gaussian, runBatch(gaussian, { first: 0, count: MATCHING_REPLICATES }));
}
