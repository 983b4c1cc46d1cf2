const SECOND_DIFFERENCE = [1, -2, 1];

/** The trend that minimises the squared misses plus `smoothness` times its squared second differences. NaN is a gap, which the trend bridges. */
export function hodrickPrescott(values: ArrayLike<number>, smoothness: number): Float64Array {
  const count = values.length;
  const trend = Float64Array.from(values, (value) => value || 0);
  // The diagonal of the symmetric system and the two bands above it, solved by elimination.
  const bands = Array.from(values, (value) => [Number.isNaN(value) ? 0 : 1, 0, 0]);
  for (let row = 0; row + 2 < count; row++)
    for (let i = 0; i < 3; i++)
      for (let j = i; j < 3; j++) bands[row + i][j - i] += smoothness * SECOND_DIFFERENCE[i] * SECOND_DIFFERENCE[j];
  for (let row = 0; row < count; row++) {
    for (let i = 1; i < 3 && row + i < count; i++) {
      const ratio = bands[row][i] / bands[row][0];
      for (let j = i; j < 3; j++) bands[row + i][j - i] -= ratio * bands[row][j];
      trend[row + i] -= ratio * trend[row];
    }
  }
  for (let row = count - 1; row >= 0; row--) {
    const [diagonal, next, second] = bands[row];
    trend[row] = (trend[row] - next * (trend[row + 1] ?? 0) - second * (trend[row + 2] ?? 0)) / diagonal;
  }
  return trend;
}
