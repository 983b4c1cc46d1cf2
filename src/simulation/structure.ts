// How the names' latent variables are correlated, as loadings.
import type { NamedMatrix } from '../market/records.ts';
import { assumption, doubt, type Remark, unsafe } from '../market/remarks.ts';
import { counted, percentText, someOf } from '../market/units.ts';
import { dot, sum, tabulate, unique } from '../math/arrays.ts';
import {
  type Distance,
  fitFactors,
  nearestCorrelation,
  outerProducts,
  type Rows,
  squareRoot,
  withUnitDiagonal,
} from '../math/correlationMatrix.ts';
import { demand } from '../math/errors.ts';
import type { LatentRow } from './kernel/kernel.ts';

/** One of these. With `factors`, that many are fitted to the matrix and used in its place. `loadings` has a row a name, with the market first. */
export type Structure =
  | { correlation: number }
  | { sectors: { within: number; between: number; count?: number } }
  | { matrix: NamedMatrix; factors?: number }
  | { loadings: Rows };

export type Loadings = Omit<LatentRow, 'thresholds'>;

export interface Member {
  name?: string;
  sector?: string;
}

const MOST_FACTORS = 5;
const MOST_DECOMPOSED = 500;
const USUAL_SECTORS = 5;

const changeText = ({ largestChange, typicalChange }: Distance): string =>
  `by ${(100 * typicalChange).toFixed(2)} points as a root mean square, and by at most ${(100 * largestChange).toFixed(2)}`;

function checkDecomposable({ length }: Rows, what: string): void {
  demand(length <= MOST_DECOMPOSED, `${what} is limited to ${MOST_DECOMPOSED} names, and the matrix has ${length}.`);
}

function fromFactors(factors: Rows): Loadings[] {
  return factors.map(([market, ...loadings]) => ({
    market,
    loadings,
    own: Math.sqrt(Math.max(1 - market ** 2 - dot(loadings, loadings), 0)),
  }));
}

/** The market factor is the names' sum, split off first so that it can be stratified. */
function fromMatrix(matrix: Rows): Loadings[] | undefined {
  const totals = matrix.map(sum);
  const size = sum(totals);
  const market = totals.map((total) => (size > 1e-6 ? total / Math.sqrt(size) : 0));
  return squareRoot(matrix.map((row, i) => row.map((entry, j) => entry - market[i] * market[j])))?.map(
    (loadings, i) => ({ market: market[i], loadings, own: 0 }),
  );
}

function matrixFor(members: Member[], { names, rows }: NamedMatrix, remarks: Remark[]): Rows {
  demand(
    rows.length === names.length &&
      rows.every(
        (row, i) =>
          row.length === names.length &&
          row.every((entry, j) => Math.abs(entry) <= 1 && Math.abs(entry - (i === j ? 1 : rows[j][i])) < 1e-5),
      ),
    'A correlation matrix is square and symmetric, with 1 on its diagonal and entries from -1 to 1.',
  );
  const positions = new Map(names.map((name, i) => [name, i]));
  const missing = members.flatMap(({ name }) => (name === undefined || positions.has(name) ? [] : name));
  if (members[0].name === undefined || missing.length === members.length) {
    demand(
      names.length === members.length,
      `The matrix has ${counted(names.length, 'name')} and the pool ${members.length}, with no name in common.`,
    );
    if (missing.length > 0)
      remarks.push(
        doubt('matrix-matched-in-order', 'The matrix and the pool have no name in common, and are matched in order.'),
      );
    return rows;
  }
  demand(missing.length === 0, `The matrix lacks ${someOf(missing)}.`);
  const order = members.map(({ name = '' }) => positions.get(name) ?? 0);
  return order.map((i) => order.map((j) => rows[i][j]));
}

function ofMatrix(matrix: Rows, factors: number | undefined, remarks: Remark[]): Loadings[] {
  if (factors !== undefined) {
    demand(
      Number.isInteger(factors) && factors >= 1 && factors <= Math.min(MOST_FACTORS, matrix.length),
      `From 1 to ${MOST_FACTORS} factors can be fitted, and no more than there are names.`,
    );
    checkDecomposable(matrix, 'Fitting factors');
    const fit = fitFactors(matrix, factors);
    const text = `With ${counted(factors, 'factor')} the correlations differ from the matrix ${changeText(fit)}.`;
    remarks.push(
      fit.converged
        ? assumption('fitted-factors', text)
        : unsafe('factors-not-converged', `${text} The fit had not quite converged.`),
    );
    return fromFactors(fit.loadings);
  }
  const direct = fromMatrix(matrix);
  if (direct) {
    const rank = 1 + direct.reduce((most, { loadings }) => Math.max(most, loadings.length), 0);
    if (rank < matrix.length)
      remarks.push(assumption('singular-matrix', `The matrix is singular, with rank ${rank}, and is used as it is.`));
    return direct;
  }
  checkDecomposable(matrix, 'The matrix is indefinite, and its repair');
  const repair = nearestCorrelation(matrix);
  remarks.push(
    doubt(
      'repaired-matrix',
      `The matrix is indefinite, with an eigenvalue of ${repair.leastEigenvalue.toPrecision(3)}. ${repair.converged ? 'The nearest' : 'A near'} correlation matrix is used, which moves its entries ${changeText(repair)}.`,
    ),
  );
  const repaired = fromMatrix(repair.matrix);
  if (!repaired) throw new Error('A repaired matrix is still indefinite.');
  return repaired;
}

export function loadingsOf(structure: Structure, members: Member[], remarks: Remark[]): Loadings[] {
  if ('matrix' in structure) return ofMatrix(matrixFor(members, structure.matrix, remarks), structure.factors, remarks);
  if ('loadings' in structure) {
    demand(
      structure.loadings.length === members.length &&
        structure.loadings.every((row) => row.length > 0 && dot(row, row) <= 1 + 1e-9),
      'Each name needs a row of loadings, whose squares add up to at most 1.',
    );
    return fromFactors(structure.loadings);
  }
  const {
    within,
    between,
    count = USUAL_SECTORS,
  } = 'sectors' in structure ? structure.sectors : { within: structure.correlation, between: structure.correlation };
  demand(between >= 0 && within <= 1, 'Correlations must lie between 0% and 100%.');
  demand(
    between <= within,
    `The correlation between sectors, ${percentText(between)}, cannot be above that within them, ${percentText(within)}.`,
  );
  if (between === within) return fromFactors(members.map(() => [Math.sqrt(between)]));
  demand(Number.isInteger(count) && count >= 1, 'The number of sectors must be a whole number above zero.');

  const isLabelled = members.some(({ sector }) => sector);
  const labels = members.map(({ sector }, i) => (isLabelled ? sector : Math.floor((i * count) / members.length)));
  const sectors = unique(labels);
  remarks.push(
    isLabelled
      ? assumption(
          'pool-sectors',
          `The pool's ${counted(sectors.length, 'sector')} are used${labels.includes(undefined) ? ', one of them for the names without any' : ''}.`,
        )
      : assumption(
          'assumed-sectors',
          `The pool names no sectors, so its names are cut in order into ${sectors.length}.`,
        ),
  );
  return fromFactors(
    labels.map((label) => [
      Math.sqrt(between),
      ...tabulate(sectors.indexOf(label) + 1, (i) => (sectors[i] === label ? Math.sqrt(within - between) : 0)),
    ]),
  );
}

/** The correlations that the loadings stand for. */
export function correlationsOf(rows: Loadings[]): Rows {
  const width = rows.reduce((most, { loadings }) => Math.max(most, loadings.length), 0);
  return withUnitDiagonal(
    outerProducts(rows.map(({ market, loadings }) => [market, ...tabulate(width, (i) => loadings[i] ?? 0)])),
  );
}
