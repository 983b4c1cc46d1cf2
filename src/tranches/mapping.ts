// Where the index's strikes lie on another pool or maturity: An Empirical Analysis of CDO Data (2008), section 4.3.2.
import { type Credit, expectedPoolLoss, nameCount } from '../market/pool.ts';
import { type Remark, unsafe } from '../market/remarks.ts';
import { toPercent } from '../market/units.ts';
import { sum } from '../math/arrays.ts';
import { Memo } from '../math/memo.ts';
import { findRoot } from '../math/roots.ts';
import { hasOwnRecoveries } from '../loss/scenarios.ts';
import type { CorrelationModel } from './model.ts';
import type { SkewPoint } from './skewCurve.ts';

/** Equal strikes; equal strike over expected loss; equal share of expected loss; equal probability of exhaustion. */
export const MAPPINGS = ['dd', 'dp', 'lp', 'pm'] as const;
export type Mapping = (typeof MAPPINGS)[number];

export const MAPPING_TITLES: Record<Mapping, string> = {
  dd: 'Same strike',
  dp: 'Strike over expected loss',
  lp: 'Same share of loss',
  pm: 'Same probability',
};

export interface MappedPoint extends SkewPoint {
  /** The index strike that it stands for. */
  indexStrike: number;
}

const expectedLossOf = ({ engine: { pool, schedule } }: CorrelationModel): number =>
  expectedPoolLoss(pool, schedule.times[schedule.times.length - 1]);

/** What `lp` or `pm` holds equal, as a rising function of the strike in the surviving pool. Undiscounted, at the pool's own maturity. */
function invariantOf(
  mapping: 'lp' | 'pm',
  { engine, copula }: CorrelationModel,
  correlation: number,
): (strike: number) => number {
  const { realisedLoss, surviving, isLarge, credits } = engine.pool;
  const scenarios = copula(correlation);
  const losses: number[] = [];
  const chances: number[] = [];
  engine.forEachFinalLoss(scenarios, (loss, chance) => {
    losses.push((loss - realisedLoss) / surviving);
    chances.push(chance);
  });
  const baseLoss = (strike: number) => {
    let total = 0;
    for (let i = 0; i < losses.length; i++) total += chances[i] * Math.min(losses[i], strike);
    return total;
  };
  const whole = baseLoss(1);
  if (mapping === 'lp') return (strike) => baseLoss(strike) / whole;
  // Losses come in steps, so the distribution function is smoothed over one name's. The lattice's own unit would not do:
  // it leaps when a recovery moves by a point.
  const lossOf = ({ recovery }: Credit) => (hasOwnRecoveries(scenarios) ? 1 - recovery : 1);
  const meanLoss = sum(credits.map((own) => own.count * own.weight * lossOf(own))) / nameCount(engine.pool);
  const step = isLarge ? 0.002 : Math.max(meanLoss, 0.002);
  return (strike) => 1 - (baseLoss(strike + step / 2) - baseLoss(strike - step / 2)) / step;
}

const KEPT_LEVELS = 64;
const levels = new WeakMap<CorrelationModel, Memo<number>>();

/** The invariant at one of the index's strikes. It is kept, since a book maps one skew to many pools and maturities. */
function levelOf(mapping: 'lp' | 'pm', index: CorrelationModel, correlation: number, strike: number): number {
  const known = levels.get(index) ?? new Memo<number>(KEPT_LEVELS);
  levels.set(index, known);
  return known.get(`${mapping} ${correlation} ${strike}`, () => invariantOf(mapping, index, correlation)(strike));
}

export function mapSkew(
  points: SkewPoint[],
  index: CorrelationModel,
  target: CorrelationModel,
  mapping: Mapping,
): { points: MappedPoint[]; remarks: Remark[] } {
  const lossRatio = expectedLossOf(target) / expectedLossOf(index);
  const strikeFor = ({ strike, correlation }: SkewPoint): number => {
    const current = index.engine.currentStrike(strike);
    if (mapping === 'dd' || index === target) return current;
    if (mapping === 'dp') return current * lossRatio;
    const level = levelOf(mapping, index, correlation, current);
    const invariant = invariantOf(mapping, target, correlation);
    const root = findRoot((at) => invariant(at) - level, {
      low: 0,
      high: 1,
      guess: Math.min(current * lossRatio, 0.5),
      rises: true,
      tolerance: 1e-10,
    });
    return root.converged ? root.x : NaN;
  };

  const mapped: MappedPoint[] = [];
  const remarks: Remark[] = [];
  for (const point of points) {
    const current = strikeFor(point);
    const strike = target.engine.originalStrike(current);
    if (current > 0 && current < 1 && strike > (mapped.at(-1)?.strike ?? 0))
      mapped.push({ strike, correlation: point.correlation, indexStrike: point.strike });
    else
      remarks.push(
        unsafe(
          'unmapped-strike',
          `Under the mapping “${MAPPING_TITLES[mapping]}” the index's ${toPercent(point.strike)}% strike has no place on this pool, and is left out.`,
        ),
      );
  }
  return { points: mapped, remarks };
}
