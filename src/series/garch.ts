import { isRemark, type Remark, unsafe } from '../market/remarks.ts';
import { dot, type Numbers, sum } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { bestOf, minimise, type Slope } from '../math/optimise.ts';

export interface Garch {
  mean: number;
  omega: number;
  alpha: number;
  beta: number;
  logLikelihood: number;
  converged: boolean;
}

const FEWEST_VALUES = 30;
/** Alpha and beta. The optima lie at usual, long and short memory, at a mere drift of the variance, and at outliers. */
const STARTS = [
  [0.08, 0.88],
  [0.02, 0.97],
  [0.05, 0.4],
  [0, 0.999],
  [0.3, 0],
  [0.6, 0.39],
];
/** With thin tails and this much more log-likelihood than a constant variance has, the first two starts suffice. */
const CLEAR_GAIN = 30;
const WILD_KURTOSIS = 10;
/** Logarithms are dear, so one is taken of each product of this many variances. */
const LOG_EVERY = 8;

/** The variance on each day, from h1 = omega + (alpha + beta) × the mean squared residual. */
export function garchVariances(
  series: Numbers,
  { mean, omega, alpha, beta }: Pick<Garch, 'mean' | 'omega' | 'alpha' | 'beta'>,
  into = new Float64Array(series.length),
): Float64Array {
  let squares = 0;
  for (let t = 0; t < series.length; t++) squares += (series[t] - mean) * (series[t] - mean);
  let variance = omega + ((alpha + beta) * squares) / series.length;
  for (let t = 0; t < series.length; t++) {
    into[t] = variance;
    variance = omega + alpha * (series[t] - mean) * (series[t] - mean) + beta * variance;
  }
  return into;
}

function minusLogLikelihood(series: Float64Array, mean: number, variances: Float64Array): number {
  let total = 0;
  let product = 1;
  for (let t = 0; t < series.length; t++) {
    total += ((series[t] - mean) * (series[t] - mean)) / variances[t];
    product *= variances[t];
    if (t % LOG_EVERY === 0) {
      total += Math.log(product);
      product = 1;
    }
  }
  return (total + Math.log(product)) / 2;
}

/** The score and Fisher's information, in mean, omega, alpha and beta. */
function scoreOf(series: Float64Array, [mean, omega, alpha, beta]: number[], variances: Float64Array): Slope {
  const startSquare = alpha + beta > 0 ? (variances[0] - omega) / (alpha + beta) : dot(series, series) / series.length;
  // The variance's derivatives, and the running sums, are plain locals: destructured ones are boxed in this hot loop.
  let dm = -2 * (alpha + beta) * (sum(series) / series.length - mean);
  let dw = 1;
  let da = startSquare;
  let db = startSquare;
  let gm = 0;
  let gw = 0;
  let ga = 0;
  let gb = 0;
  let mm = 0;
  let ww = 0;
  let wa = 0;
  let wb = 0;
  let aa = 0;
  let ab = 0;
  let bb = 0;
  for (let t = 0; t < series.length; t++) {
    const residual = series[t] - mean;
    const inverse = 1 / variances[t];
    const surprise = 0.5 * inverse * (1 - residual * residual * inverse);
    const weight = 0.5 * inverse * inverse;
    gm += surprise * dm - residual * inverse;
    gw += surprise * dw;
    ga += surprise * da;
    gb += surprise * db;
    mm += weight * dm * dm + inverse;
    ww += weight * dw * dw;
    wa += weight * dw * da;
    wb += weight * dw * db;
    aa += weight * da * da;
    ab += weight * da * db;
    bb += weight * db * db;
    dm = beta * dm - 2 * alpha * residual;
    dw = beta * dw + 1;
    da = beta * da + residual * residual;
    db = beta * db + variances[t];
  }
  return {
    gradient: [gm, gw, ga, gb],
    curvature: [
      [mm, 0, 0, 0],
      [0, ww, wa, wb],
      [0, wa, aa, ab],
      [0, wb, ab, bb],
    ],
  };
}

/**
 * GARCH(1,1) by Gaussian quasi-likelihood, with a constant mean fitted jointly unless `hasMean` is false. It is
 * fitted at unit scale, so the estimates do not depend on the series' own. `starts` replace the usual ones.
 */
export function fitGarch(
  values: Numbers,
  { hasMean = true, starts }: { hasMean?: boolean; starts?: number[][] } = {},
): Garch {
  const given = Float64Array.from(values);
  demand(
    given.length >= FEWEST_VALUES && given.every(Number.isFinite),
    `GARCH needs at least ${FEWEST_VALUES} numbers, and has ${given.filter(Number.isFinite).length}.`,
  );
  demand(
    given.some((value) => value !== given[0]),
    'The series is constant, so it has no variance to model.',
  );
  const centre = hasMean ? sum(given) / given.length : 0;
  const centred = given.map((value) => value - centre);
  const scale = Math.sqrt(dot(centred, centred) / given.length);
  const series = centred.map((value) => value / scale);
  const variances = new Float64Array(series.length);
  const value = ([mean, omega, alpha, beta]: number[]) =>
    minusLogLikelihood(series, mean, garchVariances(series, { mean, omega, alpha, beta }, variances));
  const search = ([alpha, beta]: number[]) =>
    minimise({
      value,
      slope: (x) => scoreOf(series, x, variances),
      start: [0, Math.max(1 - alpha - beta, 1e-4), alpha, beta],
      lower: [hasMean ? -10 : 0, 1e-8, 0, 0],
      upper: [hasMean ? 10 : 0, 10, 3, 0.9999],
      tolerance: 1e-10,
      maxSteps: 400,
    });

  const first = bestOf((starts ?? STARTS.slice(0, 2)).map(search));
  const isClear =
    series.length / 2 - first.value > CLEAR_GAIN &&
    sum(series.map((x) => (x * x) ** 2)) / series.length < WILD_KURTOSIS;
  const {
    x: [mean, omega, alpha, beta],
    value: least,
    converged,
  } = starts || isClear ? first : bestOf([first, ...STARTS.slice(2).map(search)]);
  const logLikelihood = -least - series.length * (Math.log(scale) + Math.log(2 * Math.PI) / 2);
  return { mean: centre + scale * mean, omega: omega * scale * scale, alpha, beta, logLikelihood, converged };
}

/** Where a fit's figures do not mean what they usually do. */
export const garchRemarks = ({ alpha, beta, converged }: Garch): Remark[] =>
  [
    !converged && unsafe('garch-not-converged', 'The fit did not converge.'),
    alpha === 0 &&
      unsafe(
        'garch-alpha-zero',
        'Alpha is zero: shocks do not move the variance, so beta is no measure of their persistence.',
      ),
    alpha + beta >= 1 &&
      unsafe('garch-not-stationary', 'Alpha + beta is 1 or more, so the variance has no long-run level.'),
  ].filter(isRemark);
