import { calibrate } from '../copulas/implied/calibrate.ts';
import type { Smoothing } from '../copulas/implied/fit.ts';
import { type Remark, unsafe } from '../market/remarks.ts';
import { defaultRateQuantiles } from '../tranches/implied/comparisons.ts';
import { EXHIBIT_9, ITRAXX, ITRAXX_10Y, TEXTBOOK } from './hullWhite.ts';

// What the smoothing and the number of scenarios do to the fit of iTraxx: Hull and White (2006), exhibits 3 and 9.

export interface SmoothingCase {
  smoothing: Smoothing;
  scenarios: number;
  hazards: number[];
  /** Probability per unit of hazard rate, which can be compared between grids. */
  densities: number[];
  /** The 90% quantile of the default rate at each tenor of exhibit 9. */
  quantiles: number[];
  remarks: Remark[];
}

export function smoothingCase({ smoothing, scenarios }: Pick<SmoothingCase, 'smoothing' | 'scenarios'>): SmoothingCase {
  const options = { ...TEXTBOOK, smoothing, scenarios };
  const { hazards, weights, family, isMet, isSmoothest } = calibrate(ITRAXX, options);
  const widthAt = (k: number) => (hazards[Math.min(k + 1, hazards.length - 1)] - hazards[Math.max(k - 1, 0)]) / 2;
  const tenors = EXHIBIT_9.map(({ tenor }) => tenor);
  return {
    smoothing,
    scenarios,
    hazards,
    densities: hazards.map((_, k) => weights[k] / widthAt(k)),
    quantiles: defaultRateQuantiles(ITRAXX, { ...options, otherTenors: [ITRAXX_10Y], tenors }).map(
      ({ defaultRates, cumulative }) => defaultRates[cumulative.findIndex((total) => total >= 0.9)],
    ),
    remarks:
      family === 'flat' && isMet && isSmoothest
        ? []
        : [
            unsafe(
              'smoothness-unconfirmed',
              `The ${smoothing} fit on ${scenarios} scenarios is not confirmed as the smoothest exact one.`,
            ),
          ],
  };
}
