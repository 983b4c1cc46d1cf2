// The implied copula against base correlation: Hull and White (2006), exhibits 6 to 9.
import { calibrate, type CalibrationOptions } from '../../copulas/implied/calibrate.ts';
import { type Distribution, finalDefaultRates } from '../../copulas/implied/reshape.ts';
import { parSpread } from '../../market/legs.ts';
import { checkStrikes, type QuoteSet, type Strikes } from '../../market/quotes.ts';
import type { Remark } from '../../market/remarks.ts';
import { tidy } from '../../market/units.ts';
import { ascending, tabulate } from '../../math/arrays.ts';
import { priceCurves } from '../compound.ts';
import { fitRemark } from '../fitRemark.ts';
import { correlationModel } from '../model.ts';
import { basesOffCurve, legsOffBases, skewCurve, skewPoints } from '../skewCurve.ts';
import { pricesOn } from './price.ts';
import { fitReport } from './report.ts';
import { type Bespoke, targetOf } from './target.ts';

const METHODS = ['implied', 'low', 'high', 'linear', 'spline'] as const;
type ByMethod = Record<(typeof METHODS)[number], number | null>;

export interface Tranchelet extends Strikes {
  spreads: ByMethod;
  /** The lowest compound correlation of each spread. */
  correlations: ByMethod;
  /** The interpolations whose spread lies outside the bounds. */
  breaches: ('linear' | 'spline')[];
}

const WIDTH = 0.01;
/** A hundredth of a basis point, the accuracy of the Gaussian prices. */
const BREACH = 1e-6;

export const trancheletsUpTo = (top: number, width = WIDTH): Strikes[] =>
  tabulate(Math.round(top / width), (i) => ({ attach: tidy(i * width), detach: Math.min(tidy((i + 1) * width), 1) }));

function bothModels(set: QuoteSet, options: CalibrationOptions) {
  const calibration = calibrate(set, options);
  const target = targetOf(set, options, calibration);
  const model = correlationModel(target.market);
  const { points, remarks } = skewPoints(model, set);
  const report = fitReport(set, calibration);
  return { calibration, target, model, points, remarks: report.exact ? remarks : [fitRemark(report), ...remarks] };
}

/** Tranches 1% wide between the first and the last strike that has a base correlation. */
export function tranchelets(
  set: QuoteSet,
  options: CalibrationOptions,
): { tranchelets: Tranchelet[]; remarks: Remark[] } {
  const { calibration, target, model, points, remarks } = bothModels(set, options);
  const thin = trancheletsUpTo(Math.max(points[points.length - 1].strike, points[0].strike + 3 * WIDTH)).filter(
    (tranche) => tranche.attach >= points[0].strike && model.engine.isOutstanding(tranche),
  );
  const prices = pricesOn(target, calibration, thin);
  const [linear, spline] = (['linear', 'spline'] as const).map((interpolation) =>
    basesOffCurve(model, skewCurve(points, interpolation)),
  );
  const curves = priceCurves(
    model,
    thin.map((tranche) => ({ ...tranche, upfront: 0, spread: 0 })),
  );

  const rows = thin.map((tranche, i): Tranchelet => {
    const { parSpread: implied, low, high } = prices[i];
    const spreads = {
      implied,
      low,
      high,
      linear: parSpread(legsOffBases(model, linear, tranche)),
      spline: parSpread(legsOffBases(model, spline, tranche)),
    };
    const correlationAt = (spread: number | null) =>
      spread === null || spread <= 0 ? null : (curves[i].roots(spread, 1)[0] ?? null);
    return {
      ...tranche,
      spreads,
      correlations: Object.fromEntries(METHODS.map((method) => [method, correlationAt(spreads[method])])) as ByMethod,
      breaches: (['linear', 'spline'] as const).filter(
        (method) => spreads[method] < (low ?? 0) - BREACH || spreads[method] > (high ?? Infinity) + BREACH,
      ),
    };
  });
  return { tranchelets: rows, remarks };
}

export interface PoolSizeRow {
  names: number;
  implied: number;
  /** The Gaussian copula at the index pool's compound correlation, and at its base correlations. */
  compound: number | null;
  base: number;
}

const EXHIBIT_8_SIZES = [40, 60, 80, 100, 125, 150, 200];

/** One tranche's par spread on pools of other sizes. */
export function poolSizes(
  set: QuoteSet,
  options: CalibrationOptions & { tranche: Strikes; sizes?: number[] },
): { sizes: PoolSizeRow[]; remarks: Remark[] } {
  const { tranche, sizes = EXHIBIT_8_SIZES } = options;
  checkStrikes(tranche);
  const equal = { ...options, equalNames: true, largePool: false };
  const { calibration, target, model, points, remarks } = bothModels(set, equal);
  const spread = parSpread(target.engine.trancheLegs(target.scenarios, [tranche])[0]);
  const [correlation] = priceCurves(model, [{ ...tranche, upfront: 0, spread }])[0].roots();
  const rows = sizes.map((names) => {
    const { engine, scenarios, market } = targetOf(set, equal, calibration, { pool: { count: names } });
    const resized = correlationModel(market);
    return {
      names,
      implied: parSpread(engine.trancheLegs(scenarios, [tranche])[0]),
      compound: correlation === undefined ? null : parSpread(resized.legs(correlation, [tranche])[0]),
      base: parSpread(legsOffBases(resized, basesOffCurve(resized, skewCurve(points, 'linear')), tranche)),
    };
  });
  return { sizes: rows, remarks };
}

export interface Quantiles {
  tenor: string;
  defaultRates: number[];
  /** The probability of each default rate or less. */
  cumulative: number[];
}

function quantilesOf(tenor: string, distribution: Distribution): Quantiles {
  const rates = finalDefaultRates(distribution);
  const defaultRates = ascending(rates);
  const masses = new Map<number, number>();
  rates.forEach((rate, k) => masses.set(rate, (masses.get(rate) ?? 0) + distribution.weights[k]));
  let total = 0;
  return { tenor, defaultRates, cumulative: defaultRates.map((rate) => (total += masses.get(rate) ?? 0)) };
}

/** The distribution of the cumulative default rate at each tenor, quoted or in between. */
export function defaultRateQuantiles(
  set: QuoteSet,
  options: CalibrationOptions & Pick<Bespoke, 'otherTenors'> & { tenors: string[] },
): Quantiles[] {
  const calibration = calibrate(set, { ...options, equalNames: true });
  return options.tenors.map((tenor) =>
    quantilesOf(tenor, targetOf(set, options, calibration, { tenor, otherTenors: options.otherTenors }).distribution),
  );
}
