// Weights to chances. A fit takes millions of exponentials here, and a table in place of `Math.exp` saves a quarter of the time.

/** A weight is held at no less than the exponential of minus this, so that no path is ruled out by underflow. */
const MOST_FALL = 200;
const PER_UNIT = 32;
const TABLE = new Float64Array(MOST_FALL * PER_UNIT + 1);
for (let at = 0; at < TABLE.length; at++) TABLE[at] = Math.exp(-at / PER_UNIT);

/** Turns the logarithms of some weights into chances, in place, and gives the logarithm of their total. */
export function normalise(weights: Float64Array, first = 0, end = weights.length): number {
  const table = TABLE;
  let most = -Infinity;
  for (let at = first; at < end; at++) if (weights[at] > most) most = weights[at];
  let total = 0;
  for (let at = first; at < end; at++) {
    const below = most - weights[at];
    const fall = below > MOST_FALL ? MOST_FALL : below;
    const nearest = (fall * PER_UNIT + 0.5) | 0;
    // What is left is under 1/64, so the series is exact to rounding.
    const x = nearest / PER_UNIT - fall;
    const square = x * x;
    const series = 1 + x + square * (1 / 2 + x * (1 / 6) + square * (1 / 24 + x * (1 / 120) + square * (1 / 720)));
    total += weights[at] = table[nearest] * series;
  }
  const inverse = 1 / total;
  for (let at = first; at < end; at++) weights[at] *= inverse;
  return most + Math.log(total);
}
