import { legWeights, type Legs, type Schedule } from '../../market/legs.ts';
import { sum, tabulate } from '../../math/arrays.ts';
import { memoised } from '../../math/memo.ts';
import { edgesOf, FROM, LEVELS, momentAt, ORIGIN, ROWS, TO, type Chain, type Moment } from './chain.ts';
import type { TrancheTable } from './lossTable.ts';

// Amounts that add up along a path, as the legs of a tranche do, and their moments under a chain.

export interface PathSum {
  constant: number;
  /** By step and edge, as far as the contract runs. */
  steps: Float64Array[];
}

export type PathLegs = Record<keyof Legs, PathSum>;

/** Adds what one date pays on each edge to both legs. */
function addDate(
  { below, share }: Moment,
  weights: Legs,
  { lost, retired }: TrancheTable,
  protection: Float64Array,
  annuity: Float64Array,
): void {
  const { protection: perLoss, annuity: perRetired } = weights;
  for (let edge = 0; edge < below.length; edge++) {
    const point = below[edge];
    const along = share[edge];
    protection[edge] += perLoss * (lost[point] + along * (lost[point + 1] - lost[point]));
    annuity[edge] += perRetired * (retired[point] + along * (retired[point + 1] - retired[point]));
  }
}

/** The legs of each tranche on one schedule, edge by edge. */
export function pathLegsOf(knots: number[], schedule: Schedule, tranches: TrancheTable[]): PathLegs[] {
  const { riskless, byDate } = legWeights(schedule);
  const moments = schedule.times.map((time) => momentAt(knots, time));
  const zeros = () => tabulate(moments[moments.length - 1].step + 1, (step) => new Float64Array(edgesOf(step)));
  return tranches.map((table) => {
    const protection = zeros();
    const annuity = zeros();
    moments.forEach((moment, date) =>
      addDate(moment, byDate[date], table, protection[moment.step], annuity[moment.step]),
    );
    return {
      protection: { constant: riskless.protection, steps: protection },
      annuity: { constant: riskless.annuity, steps: annuity },
    };
  });
}

/** What protection is worth on each path, after an upfront and a running coupon, in units of `size`. */
export function valueSum({ protection, annuity }: PathLegs, upfront: number, coupon: number, size = 1): PathSum {
  const steps = protection.steps.map((paid, step) => {
    const [values, earned] = [new Float64Array(paid.length), annuity.steps[step]];
    for (let edge = 0; edge < paid.length; edge++) values[edge] = (paid[edge] - coupon * earned[edge]) / size;
    return values;
  });
  return { constant: (protection.constant - coupon * annuity.constant - upfront) / size, steps };
}

/** By step and level: what is still expected from the start of that step. The last entry is after the last step. */
function expectedAhead({ moves }: Chain, { steps }: PathSum): Float64Array[] {
  const ahead = tabulate(steps.length + 1, () => new Float64Array(LEVELS.length));
  for (let step = steps.length - 1; step >= 0; step--) {
    const [values, chances, here, next] = [steps[step], moves[step], ahead[step], ahead[step + 1]];
    for (let from = 0; ROWS[from] < values.length; from++) {
      let total = 0;
      for (let edge = ROWS[from], to = from; to < next.length; edge++, to++)
        total += chances[edge] * (values[edge] + next[to]);
      here[from] = total;
    }
  }
  return ahead;
}

export const meanOf = (chain: Chain, amount: PathSum): number => amount.constant + expectedAhead(chain, amount)[0][0];

export const legsUnder = (chain: Chain, { protection, annuity }: PathLegs): Legs => ({
  protection: meanOf(chain, protection),
  annuity: meanOf(chain, annuity),
});

/** By level: the mean over the paths that end a step there. */
export function meansGiven(chain: Chain, amount: PathSum, last: number): Float64Array {
  let gathered = new Float64Array(LEVELS.length);
  for (let step = 0; step <= last; step++) {
    const [chances, before, values] = [chain.moves[step], chain.reached[step - 1] ?? ORIGIN, amount.steps.at(step)];
    const next = new Float64Array(LEVELS.length);
    for (let edge = 0; edge < chances.length; edge++)
      next[TO[edge]] += chances[edge] * (gathered[FROM[edge]] + (values ? before[FROM[edge]] * values[edge] : 0));
    gathered = next;
  }
  const ahead = expectedAhead(chain, amount).at(last + 1);
  return gathered.map((total, level) => amount.constant + total / chain.reached[last][level] + (ahead?.[level] ?? 0));
}

/** Edges less likely than this are left out of a covariance, which only steers Newton's steps. */
const UNLIKELY = 1e-11;

/** Adds the dot products of one vector with four others to a row. Four at once read the first a quarter as often. */
function addProducts(own: Float64Array, vectors: Float64Array[], others: number[], count: number, row: number[]): void {
  const [a, b, c, d] = tabulate(4, (k) => vectors[others[k] ?? others[0]]);
  let withA = 0;
  let withB = 0;
  let withC = 0;
  let withD = 0;
  for (let n = 0; n < count; n++) {
    const value = own[n];
    withA += value * a[n];
    withB += value * b[n];
    withC += value * c[n];
    withD += value * d[n];
  }
  const products = [withA, withB, withC, withD];
  others.forEach((other, k) => (row[other] += products[k]));
}

function writeNews(
  { edges, roots, count }: { edges: Int32Array; roots: Float64Array; count: number },
  values: Float64Array,
  here: Float64Array,
  next: Float64Array,
  into: Float64Array,
): void {
  for (let n = 0; n < count; n++) {
    const edge = edges[n];
    into[n] = roots[n] * (values[edge] + next[TO[edge]] - here[FROM[edge]]);
  }
}

/** Room for one step's likely edges, and each amount's news on them. It is written before it is read, so every covariance shares it. */
const edges = new Int32Array(FROM.length);
const roots = new Float64Array(FROM.length);
const news: Float64Array[] = [];

/** The covariance is the sum over steps of that of each step's news: its own value, and the change in what lies ahead. */
export function momentsOf(chain: Chain, amounts: PathSum[]): { means: number[]; covariance(): number[][] } {
  const aheads = amounts.map((amount) => expectedAhead(chain, amount));
  const covariance = () => {
    const lower = amounts.map((_, i) => new Array<number>(i + 1).fill(0));
    while (news.length < amounts.length) news.push(new Float64Array(FROM.length));
    chain.moves.forEach((chances, step) => {
      const before = chain.reached[step - 1] ?? ORIGIN;
      let count = 0;
      for (let edge = 0; edge < chances.length; edge++) {
        const chance = before[FROM[edge]] * chances[edge];
        if (chance < UNLIKELY) continue;
        edges[count] = edge;
        roots[count++] = Math.sqrt(chance);
      }
      const running = [...amounts.keys()].filter((i) => step < amounts[i].steps.length);
      const likely = { edges, roots, count };
      for (const i of running) {
        const own = news[i];
        writeNews(likely, amounts[i].steps[step], aheads[i][step], aheads[i][step + 1], own);
        const done = running.filter((j) => j <= i);
        for (let k = 0; k < done.length; k += 4) addProducts(own, news, done.slice(k, k + 4), count, lower[i]);
      }
    });
    return lower;
  };
  return { means: amounts.map(({ constant }, i) => constant + aheads[i][0][0]), covariance };
}

const rootChancesOf = memoised(
  ({ moves, reached }: Chain) =>
    moves.map((chances, step) =>
      chances.map((chance, edge) => Math.sqrt((reached[step - 1] ?? ORIGIN)[FROM[edge]] * chance)),
    ),
  new WeakMap(),
);

/** An amount's news on every edge, times the root of the edge's chance. The dot product of two is their covariance. */
export function loadingsOf(chain: Chain, amount: PathSum): Float64Array {
  const ahead = expectedAhead(chain, amount);
  const loadings = new Float64Array(sum(amount.steps.map(({ length }) => length)));
  let at = 0;
  amount.steps.forEach((values, step) => {
    const roots = rootChancesOf(chain)[step];
    const here = ahead[step];
    const next = ahead[step + 1];
    for (let edge = 0; edge < values.length; edge++)
      loadings[at++] = roots[edge] * (values[edge] + next[TO[edge]] - here[FROM[edge]]);
  });
  return loadings;
}
