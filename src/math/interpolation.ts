export type Interpolant = (x: number) => number;

/** The piece that holds x, or the nearest one. */
function pieceOf(xs: number[], x: number): number {
  const above = xs.findIndex((knot) => knot > x);
  return above < 0 ? xs.length - 2 : Math.max(above - 1, 0);
}

/** Through rising xs, and straight on beyond both ends. */
export function linear(xs: number[], ys: number[]): Interpolant {
  if (xs.length === 1) return () => ys[0];
  return (x) => {
    const i = pieceOf(xs, x);
    return ys[i] + ((ys[i + 1] - ys[i]) * (x - xs[i])) / (xs[i + 1] - xs[i]);
  };
}

/** The natural cubic spline, and straight on along its tangents beyond both ends. */
export function cubicSpline(xs: number[], ys: number[]): Interpolant {
  const last = xs.length - 1;
  if (last < 2) return linear(xs, ys);
  const widths = xs.slice(1).map((x, i) => x - xs[i]);
  const slopes = widths.map((width, i) => (ys[i + 1] - ys[i]) / width);
  // Second derivatives, by Thomas's algorithm.
  const bends = xs.map(() => 0);
  const carried = xs.map(() => 0);
  for (let i = 1; i < last; i++) {
    const pivot = 2 * (widths[i - 1] + widths[i]) - widths[i - 1] * carried[i - 1];
    carried[i] = widths[i] / pivot;
    bends[i] = (6 * (slopes[i] - slopes[i - 1]) - widths[i - 1] * bends[i - 1]) / pivot;
  }
  for (let i = last - 1; i > 0; i--) bends[i] -= carried[i] * bends[i + 1];

  return (x) => {
    if (x > xs[last]) return ys[last] + (slopes[last - 1] + (widths[last - 1] * bends[last - 1]) / 6) * (x - xs[last]);
    const i = pieceOf(xs, x);
    const t = x - xs[i];
    const straight = ys[i] + (slopes[i] - (widths[i] * (2 * bends[i] + bends[i + 1])) / 6) * t;
    return t < 0
      ? straight
      : straight + (bends[i] * t * t) / 2 + ((bends[i + 1] - bends[i]) * t ** 3) / (6 * widths[i]);
  };
}
