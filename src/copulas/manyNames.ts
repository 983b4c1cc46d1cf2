import { bernoulliCumulants, cappedMean, CUMULANTS } from '../loss/edgeworth.ts';
import { LossEngine, type BaseTranche } from '../loss/engine.ts';
import { Total } from '../loss/total.ts';
import { defaultProbability } from '../market/curve.ts';
import type { Market } from '../market/market.ts';
import { clamp, extent } from '../math/arrays.ts';
import { Memo } from '../math/memo.ts';
import { fastNormalCdfs } from '../math/normalTable.ts';
import { factorGrid, turningWidth, type FactorGrid } from './factorGrid.ts';
import { checkCorrelation, hamiltonStates } from './gaussian.ts';
import { rangeOf, thresholdsOf } from './thresholds.ts';
import { gathered, spacingAt, type Gathered } from './thresholdGrid.ts';

// Base tranches under the Gaussian copula on a pool of many different names, at a cost that hardly grows with them.

/** Below either of these the recursion is as quick, or the total too lumpy for a series. */
const FEWEST_CREDITS = 400;
const FEWEST_DEFAULTS_TO_A_STRIKE = 40;
const TYPICAL_LOSS = 0.6;
const SETTLED = 6;
const WIDEST_TURN = 0.25;

/** The names whose fate is open at one value of the factor lie within about this many deviations of their own noise. */
const OPEN_DEVIATIONS = 2.5;

/** The largest share of the names' amounts that so many points in a row hold. */
function mostWithin({ beyond }: Gathered, points: number): number {
  return extent(beyond.map((amount, point) => (amount - (beyond[point + points] ?? 0)) / (beyond[0] || 1))).high || 1;
}

/** For each cap, the mean over the factor of E[min(scale × total, cap)]. The scales are by node, and 1 unless given. */
function cappedMeans(
  total: Total,
  { origin, powers, beyond, certain }: Gathered,
  { nodes, weights }: FactorGrid,
  correlation: number,
  caps: number[],
  scales?: number[],
): number[] {
  const means = caps.map(() => 0);
  const [loading, noise] = [Math.sqrt(correlation), Math.sqrt(1 - correlation)];
  const spacing = spacingAt(correlation);
  const reach = (SETTLED * noise) / spacing;
  const levels = Float64Array.from({ length: beyond.length - 1 }, (_, point) => origin + point * spacing);
  const [chances, own, cumulants] = [
    new Float64Array(levels.length),
    new Float64Array(CUMULANTS),
    new Float64Array(CUMULANTS),
  ];
  const unit = total.lattice.isExact ? total.lattice.unit : 0;

  nodes.forEach((node, k) => {
    const scale = scales ? scales[k] : 1;
    if (scale === 0) return;
    const centre = (loading * node - origin) / spacing;
    const from = clamp(Math.ceil(centre - reach), 0, levels.length);
    const to = clamp(Math.floor(centre + reach) + 1, from, levels.length);
    fastNormalCdfs(levels, loading * node, noise, chances, from, to);
    let mean = certain + beyond[to];
    for (let point = from; point < to; point++) mean += chances[point] * powers[point * CUMULANTS];

    let isNear = false;
    for (let i = 0; i < caps.length && !isNear; i++) isNear = total.straddles(caps[i] / scale, mean);
    if (isNear) {
      cumulants.fill(0)[0] = mean;
      for (let point = from; point < to; point++) {
        bernoulliCumulants(chances[point], own);
        for (let order = 1; order < CUMULANTS; order++)
          cumulants[order] += own[order] * powers[point * CUMULANTS + order];
      }
    }
    for (let i = 0; i < caps.length; i++)
      means[i] +=
        weights[k] *
        scale *
        (isNear ? cappedMean(cumulants, caps[i] / scale, unit, total.largestStep) : Math.min(mean, caps[i] / scale));
  });
  return means;
}

/** `lost` is by date and then cap. */
const baseTranchesOf = (
  caps: number[],
  lost: number[][],
  amortised: (cap: number, date: number) => number,
): BaseTranche[] =>
  caps.map((notional, i) => ({
    notional,
    lost: Float64Array.from(lost, (means) => means[i]),
    retired: Float64Array.from(lost, (means, date) => means[i] + amortised(i, date)),
  }));

/** Returns base tranches at rising strikes, or undefined where the pool or a strike needs the recursion. */
export function manyNameBases(
  engine: LossEngine,
): (correlation: number, strikes: number[]) => BaseTranche[] | undefined {
  const { pool, schedule } = engine;
  if (pool.isLarge || pool.credits.length < FEWEST_CREDITS) return () => undefined;
  const counts = pool.credits.map(({ count }) => count);
  const thresholds = thresholdsOf(pool, schedule.times);
  const range = rangeOf(thresholds);

  const gatherings = new Memo<Gathered[]>(Infinity);
  const cappedMeansOf = (total: Total, correlation: number, caps: number[]) => {
    const spacing = spacingAt(correlation);
    const byDate = gatherings.get(`${total === losses} ${spacing}`, () =>
      thresholds.map((levels) => gathered(levels, Float64Array.from(total.amounts), counts, spacing)),
    );
    // The fewer names are in doubt at once, the more gently a tranche's loss turns, and the fewer nodes it needs.
    const window = Math.ceil((OPEN_DEVIATIONS * Math.sqrt(1 - correlation)) / spacing);
    const open = Math.max(...byDate.map((own) => mostWithin(own, window)));
    const grid = factorGrid(correlation, Math.min(turningWidth(pool) / Math.sqrt(open), WIDEST_TURN), range);
    total.weigh(1);
    return byDate.map((own) => cappedMeans(total, own, grid, correlation, caps));
  };
  const meansOf = (total: Total) =>
    schedule.times.map((time) =>
      total.mean(Float64Array.from(pool.credits, ({ hazard }) => defaultProbability(hazard, time))),
    );
  const [losses, recoveries] = [engine.total('loss'), engine.total('recovery')];
  const meanRecovered = meansOf(recoveries);
  const isSmooth = (total: Total, cap: number) => cap === 0 || cap >= FEWEST_DEFAULTS_TO_A_STRIKE * total.largestStep;

  return (correlation, strikes) => {
    checkCorrelation(correlation);
    const caps = strikes.map((strike) => engine.currentStrike(strike));
    if (!caps.every((cap) => isSmooth(losses, cap) && isSmooth(recoveries, 1 - cap))) return undefined;
    const lost = cappedMeansOf(losses, correlation, caps);
    // Recoveries reach a base tranche once they pass the notional above it.
    const isCushioned = caps.some((cap) => cap < 1 && 1 - cap < recoveries.greatest);
    const cushioned = isCushioned
      ? cappedMeansOf(
          recoveries,
          correlation,
          caps.map((cap) => 1 - cap),
        )
      : undefined;
    const amortised = (i: number, date: number) =>
      caps[i] === 1 ? meanRecovered[date] : cushioned ? meanRecovered[date] - cushioned[date][i] : 0;
    return baseTranchesOf(caps, lost, amortised);
  };
}

/** The same under Hamilton's recovery, where every name at a node of the factor recovers alike. */
export function manyNameHamiltonBases(
  engine: LossEngine,
  market: Market,
): (correlation: number, strikes: number[]) => BaseTranche[] | undefined {
  const { pool, schedule } = engine;
  if (pool.isLarge || pool.credits.length < FEWEST_CREDITS) return () => undefined;
  const total = engine.total('notional');
  const amounts = Float64Array.from(total.amounts);
  const counts = pool.credits.map(({ count }) => count);
  const statesAt = hamiltonStates(market);
  const isSmooth = (cap: number) => cap === 0 || cap >= FEWEST_DEFAULTS_TO_A_STRIKE * TYPICAL_LOSS * total.largestStep;

  return (correlation, strikes) => {
    checkCorrelation(correlation);
    const caps = strikes.map((strike) => engine.currentStrike(strike));
    if (!caps.every((cap) => isSmooth(cap) && isSmooth(1 - cap))) return undefined;
    const { thresholds, grid, recoveries } = statesAt(correlation);
    const byDate = schedule.times.map((_, date) => gathered(thresholds[date], amounts, counts, spacingAt(correlation)));
    total.weigh(1);
    const cappedMeansOf = (levels: number[], scales: number[]) =>
      byDate.map((own) => cappedMeans(total, own, grid, correlation, levels, scales));
    const lost = cappedMeansOf(
      caps,
      recoveries.map((recovery) => 1 - recovery),
    );
    // The last level caps nothing, so it gives the mean.
    const isCushioned = extent(recoveries).high > 1 - extent(caps).high;
    const recovered = isCushioned ? cappedMeansOf([...caps.map((cap) => 1 - cap), 2], recoveries) : undefined;
    const amortised = (i: number, date: number) => (recovered ? recovered[date][caps.length] - recovered[date][i] : 0);
    return baseTranchesOf(caps, lost, amortised);
  };
}
