// Base correlation (McGinty et al., 2004), carried to other pools and maturities by the mappings of An Empirical
// Analysis of CDO Data (2008), section 4.3.
import { MAX_CORRELATION } from '../../copulas/gaussian.ts';
import type { Market } from '../../market/market.ts';
import { indexLegs } from '../../market/pool.ts';
import { type Strikes, trancheLabel, type TrancheQuote, valueAtQuote } from '../../market/quotes.ts';
import { assumption, type Remark, unsafe } from '../../market/remarks.ts';
import { bpText, percentText } from '../../market/units.ts';
import { clamp } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import { cubicSpline, linear } from '../../math/interpolation.ts';
import { Memo, memoised, once } from '../../math/memo.ts';
import { basesByExpectedLoss } from '../../tranches/lossInterpolation.ts';
import { type MappedPoint, MAPPING_TITLES, MAPPINGS, mapSkew } from '../../tranches/mapping.ts';
import { type CorrelationModel, roundingRemarks } from '../../tranches/model.ts';
import { basesOffCurve, type BaseTranches, skewCurve, type SkewPoint, skewPoints } from '../../tranches/skewCurve.ts';
import type { Model, PoolModel } from '../model.ts';
import { DEFAULT_MODEL, DEFAULT_MODEL_TITLE, type Interpolation, INTERPOLATIONS, type ModelSpec } from '../spec.ts';
import { correlatedPool, gaussianNameMoves, withPointsAdded } from './correlatedPool.ts';
import { tailAbove } from './tail.ts';

/** The solved skew of one tenor. */
interface Skew {
  spec: ModelSpec;
  points: SkewPoint[];
  quotes: TrancheQuote[];
  poolOf(market: Market): CorrelationModel;
}

/** A skew at its strikes on one pool. */
interface MappedSkew {
  points: MappedPoint[];
  remarks: Remark[];
  /** The protection that the quoted senior has beyond the pool's own, as a share of the pool. */
  seniorBasis(): number;
}

const STRIKE_TOLERANCE = 1e-9;
/** Of the pool: a thousandth of a basis point. */
const NOTABLE_REPAIR = 1e-7;

/** A price, its ticket, its risk and each mapping and interpolation that it is compared under all rest on one skew. */
const solved = new Memo<ReturnType<typeof skewPoints>>(12);

export const forgetSolvedSkews = (): void => solved.clear();

function mapped(skew: Skew, index: Market, market: Market): Omit<MappedSkew, 'seniorBasis'> {
  const { mapping = 'lp' } = skew.spec;
  const placed = mapSkew(skew.points, skew.poolOf(index), skew.poolOf(market), mapping);
  demand(
    placed.points.length > 0,
    `Under the ${mapping} mapping none of the index's strikes has a place on this pool. Try another mapping.`,
  );
  return placed;
}

function interpolated(
  { spec: { interpolation }, quotes }: Skew,
  { points, seniorBasis }: MappedSkew,
  model: CorrelationModel,
): { bases: BaseTranches; repair?: number; shareBelow?(strike: number): number } {
  if (interpolation === 'loss') {
    const couponAt = (strike: number) => quotes.find(({ detach }) => detach === strike)?.spread ?? 0;
    const withCoupons = points.map((point) => ({ ...point, coupon: couponAt(point.indexStrike) }));
    return basesByExpectedLoss(model, withCoupons);
  }
  const bases = basesOffCurve(model, skewCurve(points, interpolation ?? 'spline'));
  return interpolation ? { bases } : tailAbove(model, points, bases, seniorBasis);
}

function beyondStrikes(tranche: Strikes, points: MappedPoint[], interpolation?: Interpolation): Remark[] {
  const first = points[0].strike;
  const last = points[points.length - 1].strike;
  const strikes = [tranche.attach, tranche.detach].filter((strike) => strike > 0 && strike < 1);
  const isAbove = strikes.some((strike) => strike > last + STRIKE_TOLERANCE);
  const label = trancheLabel(tranche);
  if (isAbove && !interpolation) {
    const text = `${label} reaches above the last base correlation, at ${percentText(last, 1)}. There it takes a share of the loss that the pool has left, which the quotes do not fix.`;
    return [assumption('above-last-strike', text)];
  }
  const isOutside = isAbove || strikes.some((strike) => strike < first - STRIKE_TOLERANCE);
  const text = `${label} lies beyond the mapped strikes, ${percentText(first, 1)} to ${percentText(last, 1)}, so its correlation is extrapolated.`;
  return isOutside && interpolation !== 'loss'
    ? [(isAbove ? unsafe : assumption)('extrapolated-correlation', text)]
    : [];
}

function skewOn(skew: Skew, market: Market, placed: MappedSkew): PoolModel {
  const { interpolation, degrees } = skew.spec;
  const { points } = placed;
  const model = skew.poolOf(market);
  const { engine } = model;
  const basesOff = (own: CorrelationModel) => interpolated(skew, placed, own).bases;
  const { bases, repair = 0, shareBelow } = interpolated(skew, placed, model);
  const top = points[points.length - 1].strike;
  const extrapolates = interpolation === 'linear' || interpolation === 'spline';
  const curve = skewCurve(points, interpolation === 'linear' ? 'linear' : 'spline');
  const repairText = `The base tranches themselves hold an arbitrage. Removing it moves an expected loss by ${bpText(repair, 3)} of the pool.`;

  return {
    engine,
    bases,
    movedTo: (moved, index) => skewOn(skew, moved, index ? { ...placed, ...mapped(skew, index, moved) } : placed),
    reshaped(at) {
      const shareAt = (interpolation === 'linear' ? linear : cubicSpline)(
        points.map(({ strike }) => strike),
        points.map(({ indexStrike }) => Number(indexStrike === skew.points[at].strike)),
      );
      return basesOff(withPointsAdded(model, (strike) => shareAt(extrapolates ? strike : Math.min(strike, top))));
    },
    withCorrelations(shiftAt) {
      const shifted = points.map((point) => ({
        ...point,
        correlation: clamp(point.correlation + shiftAt(point.indexStrike), 0, MAX_CORRELATION),
      }));
      return skewOn(skew, market, { ...placed, points: shifted });
    },
    withSeniorBasis: (added) => skewOn(skew, market, { ...placed, seniorBasis: () => placed.seniorBasis() + added }),
    correlations: {
      points,
      at: (strike) =>
        extrapolates || (!interpolation && strike <= top + STRIKE_TOLERANCE) ? curve(strike) : undefined,
    },
    // A default bends the curve of expected loss, so that interpolation has to price each name afresh.
    nameMoves: degrees || interpolation === 'loss' ? undefined : gaussianNameMoves(market, model, basesOff),
    basisShare: shareBelow && ((strike) => engine.currentStrike(Math.min(strike, top)) + shareBelow(strike)),
    remarksOn: (tranche) => beyondStrikes(tranche, points, interpolation),
    remarks: [
      ...roundingRemarks(engine, model.hasFixedRecovery),
      ...placed.remarks,
      ...(repair > NOTABLE_REPAIR ? [unsafe('arbitrage-removed', repairText)] : []),
    ],
  };
}

/** For a senior that is quoted from the last base correlation to 100%. */
function seniorBasisOf({ points, quotes, poolOf }: Skew, index: Market): number {
  const { strike, correlation } = points[points.length - 1];
  const senior = quotes.find(({ attach, detach }) => attach === strike && detach === 1);
  if (!senior) return 0;
  const { engine, baseTranche } = poolOf(index);
  const legs = engine.legsBetween(baseTranche(correlation, strike), baseTranche(correlation, 1));
  return -valueAtQuote(senior, legs) * (1 - engine.currentStrike(strike));
}

export const baseCorrelation: Model = {
  name: DEFAULT_MODEL,
  title: DEFAULT_MODEL_TITLE,
  options: ['mapping', 'interpolation', 'degrees'],
  variants: [
    ...MAPPINGS.map((mapping) => ({
      title: `Base correlation, ${MAPPING_TITLES[mapping].toLowerCase()}`,
      spec: { mapping },
    })),
    { title: 'Base correlation, joined by straight lines', spec: { interpolation: 'linear' } },
    { title: 'Base correlation, joined by expected loss', spec: { interpolation: 'loss' } },
  ],
  fit(spec, { set, options, index }) {
    const { mapping = 'lp', interpolation = 'spline' } = spec;
    demand(
      MAPPINGS.includes(mapping) && INTERPOLATIONS.includes(interpolation),
      `There is no mapping "${mapping}" with interpolation "${interpolation}".`,
    );
    const poolOf = memoised((market: Market) => correlatedPool(market, spec.degrees), new WeakMap());
    const { points, quotes, remarks } = solved.get(JSON.stringify([set, options, spec.degrees]), () =>
      skewPoints(poolOf(index), set),
    );
    const skew = { spec, points, quotes, poolOf };
    const protectionOf = ({ pool, contract }: Market) => indexLegs(pool, contract).protection;
    return {
      on({ market, pool }) {
        const seniorBasis = once(() =>
          pool ? 0 : (seniorBasisOf(skew, index) * protectionOf(market)) / protectionOf(index),
        );
        return skewOn(skew, market, { ...mapped(skew, index, market), seniorBasis });
      },
      reshapings: points.map(({ strike }) => ({ indexStrike: strike })),
      meetsQuotes: remarks.length === 0,
      setsRecovery: index.recoveryModel === 'hamilton',
      remarks,
    };
  },
};
