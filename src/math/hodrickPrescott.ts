/** Stands for knowing nothing of the first level and slope, beside a noise whose variance is 1. */
const VAGUE = 1e8;

/**
 * The one-sided Hodrick-Prescott trend: each value is the end of the trend through the values up to it, which
 * minimises the squared misses plus `smoothness` times its squared second differences. That is the Kalman filter of a
 * level whose slope walks at random. NaN is a gap, in which the trend stays where it was. The first value is no gap.
 */
export function hodrickPrescott(values: ArrayLike<number>, smoothness: number): Float64Array {
  let level = values[0];
  let latest = level;
  let slope = 0;
  let levelVariance = VAGUE;
  let slopeVariance = VAGUE;
  let covariance = 0;
  return Float64Array.from(values, (value, at) => {
    if (at > 0) {
      if (at > 1) slopeVariance += 1 / smoothness;
      level += slope;
      levelVariance += 2 * covariance + slopeVariance;
      covariance += slopeVariance;
    }
    if (Number.isNaN(value)) return latest;
    const missVariance = levelVariance + 1;
    const surprise = (value - level) / missVariance;
    level += levelVariance * surprise;
    slope += covariance * surprise;
    slopeVariance -= covariance ** 2 / missVariance;
    covariance /= missVariance;
    levelVariance /= missVariance;
    latest = level;
    return latest;
  });
}
