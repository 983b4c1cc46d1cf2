// How amounts on the paths vary together. An amount's news in a step is its own value there, and the change in what lies
// ahead. Different steps' news are uncorrelated, so a covariance is the sum over steps of that of the news.
import { sum } from '../../math/arrays.ts';
import type { Loadings } from '../../math/loadings.ts';
import { memoised } from '../../math/memo.ts';
import { type Chain, FROM, LEVELS, ORIGIN, TO } from './chain.ts';
import type { Moments } from './newton.ts';
import { expectedAhead, type PathSum } from './pathSums.ts';

/** Some of a step's edges, each with the root of its chance. */
interface Edges {
  edges: Int32Array;
  roots: Float64Array;
  count: number;
}

const noEdges = (): Edges => ({ edges: new Int32Array(FROM.length), roots: new Float64Array(FROM.length), count: 0 });

/** Lists the edges of a step that have at least some chance. */
function listEdges({ moves, reached }: Chain, step: number, least: number, into: Edges): Edges {
  const before = reached[step - 1] ?? ORIGIN;
  const chances = moves[step];
  const { edges, roots } = into;
  let count = 0;
  for (let edge = 0; edge < chances.length; edge++) {
    const chance = before[FROM[edge]] * chances[edge];
    if (chance < least) continue;
    edges[count] = edge;
    roots[count++] = Math.sqrt(chance);
  }
  into.count = count;
  return into;
}

function writeNews(
  { edges, roots, count }: Edges,
  values: Float64Array,
  ahead: Float64Array,
  step: number,
  into: Float64Array,
) {
  const here = step * LEVELS.length;
  const next = here + LEVELS.length;
  for (let n = 0; n < count; n++) {
    const edge = edges[n];
    into[n] = roots[n] * (values[edge] + ahead[next + TO[edge]] - ahead[here + FROM[edge]]);
  }
}

const BLOCK = 3;
const products = new Float64Array(BLOCK * BLOCK);

/** Writes the dot products of three vectors with three others. Reading them is the cost, and nine at once read a third as much. */
function multiplyBlocks(vectors: Float64Array[], row: number, column: number, count: number): void {
  const a = vectors[row];
  const b = vectors[row + 1];
  const c = vectors[row + 2];
  const x = vectors[column];
  const y = vectors[column + 1];
  const z = vectors[column + 2];
  let ax = 0;
  let ay = 0;
  let az = 0;
  let bx = 0;
  let by = 0;
  let bz = 0;
  let cx = 0;
  let cy = 0;
  let cz = 0;
  for (let n = 0; n < count; n++) {
    const ofX = x[n];
    const ofY = y[n];
    const ofZ = z[n];
    const ofA = a[n];
    ax += ofA * ofX;
    ay += ofA * ofY;
    az += ofA * ofZ;
    const ofB = b[n];
    bx += ofB * ofX;
    by += ofB * ofY;
    bz += ofB * ofZ;
    const ofC = c[n];
    cx += ofC * ofX;
    cy += ofC * ofY;
    cz += ofC * ofZ;
  }
  products.set([ax, ay, az, bx, by, bz, cx, cy, cz]);
}

/** Adds the dot products of the first vectors to a lower triangle, in which they have these places. */
function addProducts(vectors: Float64Array[], count: number, places: number[], lower: number[][]): void {
  for (let row = 0; row < places.length; row += BLOCK)
    for (let column = 0; column <= row; column += BLOCK) {
      multiplyBlocks(vectors, row, column, count);
      for (let i = row; i < Math.min(row + BLOCK, places.length); i++)
        for (let j = column; j < Math.min(column + BLOCK, i + 1); j++)
          lower[places[i]][places[j]] += products[BLOCK * (i - row) + j - column];
    }
}

/** Edges less likely than this are left out of a covariance, which only steers Newton's steps. */
const UNLIKELY = 1e-11;

/** Room for one step's likely edges, and each amount's news on them. It is written before it is used, so every covariance shares it. */
const likely = noEdges();
const news: Float64Array[] = [];

export function momentsOf(chain: Chain, amounts: PathSum[]): Moments {
  const aheads = amounts.map((amount) => expectedAhead(chain, amount));
  const covariance = () => {
    const lower = amounts.map((_, i) => new Array<number>(i + 1).fill(0));
    while (news.length < amounts.length + BLOCK) news.push(new Float64Array(FROM.length));
    for (const step of chain.moves.keys()) {
      listEdges(chain, step, UNLIKELY, likely);
      const running = [...amounts.keys()].filter((i) => step < amounts[i].steps.length);
      running.forEach((i, at) => writeNews(likely, amounts[i].steps[step], aheads[i], step, news[at]));
      addProducts(news, likely.count, running, lower);
    }
    return lower;
  };
  return { means: amounts.map(({ constant }, i) => constant + aheads[i][0]), covariance };
}

const everyEdgeOf = memoised(
  (chain: Chain) => memoised((step: number) => listEdges(chain, step, 0, noEdges())),
  new WeakMap(),
);

/** An amount's news on every edge, times the root of the edge's chance. The dot product of two is their covariance. */
export function loadingsOf(chain: Chain, amount: PathSum): Loadings {
  const ahead = expectedAhead(chain, amount);
  const loadings = new Float64Array(sum(amount.steps.map(({ length }) => length)));
  let at = 0;
  amount.steps.forEach((values, step) =>
    writeNews(everyEdgeOf(chain)(step), values, ahead, step, loadings.subarray(at, (at += values.length))),
  );
  return loadings;
}
