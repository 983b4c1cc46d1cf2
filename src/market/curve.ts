/**
 * A piecewise flat rate: `rates[i]` holds up to `ends[i]`, and the last one for ever. With forward interest rates
 * it is a log-linear discount curve; with hazard rates, a survival curve.
 */
export interface Curve {
  ends: number[];
  rates: number[];
}

export const flatCurve = (rate: number): Curve => ({ ends: [1], rates: [rate] });

/** The integral of the rate from 0 to `time`. */
export function cumulativeRate({ ends, rates }: Curve, time: number): number {
  let total = 0;
  let from = 0;
  let piece = 0;
  for (; piece < ends.length - 1 && ends[piece] < time; piece++) {
    total += rates[piece] * (ends[piece] - from);
    from = ends[piece];
  }
  return total + rates[piece] * (time - from);
}

/** A discount factor, or a survival probability. */
export const decay = (curve: Curve, time: number): number => Math.exp(-cumulativeRate(curve, time));

export const defaultProbability = (hazard: Curve, time: number): number => -Math.expm1(-cumulativeRate(hazard, time));

export const scaleCurve = ({ ends, rates }: Curve, factor: number): Curve => ({
  ends,
  rates: rates.map((rate) => rate * factor),
});

export const extendCurve = ({ ends, rates }: Curve, end: number, rate: number): Curve => ({
  ends: [...ends, end],
  rates: [...rates, rate],
});

/** The curve whose integral takes the given values at the given rising times. */
export function curveThrough(ends: number[], integrals: number[]): Curve {
  return { ends, rates: ends.map((end, i) => (integrals[i] - (integrals[i - 1] ?? 0)) / (end - (ends[i - 1] ?? 0))) };
}
