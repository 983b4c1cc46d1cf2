export type Numbers = ArrayLike<number> & Iterable<number>;

export function sum(values: Numbers): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function dot(left: Numbers, right: Numbers): number {
  let total = 0;
  for (let i = 0; i < left.length; i++) total += left[i] * right[i];
  return total;
}

/** For long vectors. `dot` sees every kind of array, which slows it several times over, and this sees only one. */
export function denseDot(left: Float64Array, right: Float64Array, offset = 0): number {
  // Each addition waits for the last, so four sums at once take a third of the time of one.
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let i = 0;
  for (; i + 3 < left.length; i += 4) {
    first += left[i] * right[offset + i];
    second += left[i + 1] * right[offset + i + 1];
    third += left[i + 2] * right[offset + i + 2];
    fourth += left[i + 3] * right[offset + i + 3];
  }
  for (; i < left.length; i++) first += left[i] * right[offset + i];
  return first + second + (third + fourth);
}

/** For long vectors: four sums at once, which do not wait on each other. */
export function denseSum(values: Float64Array): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let i = values.length;
  for (; i >= 4; i -= 4) {
    a += values[i - 1];
    b += values[i - 2];
    c += values[i - 3];
    d += values[i - 4];
  }
  while (i > 0) a += values[--i];
  return a + b + c + d;
}

export function addScaled(into: Float64Array, scale: number, values: Float64Array): void {
  for (let i = 0; i < into.length; i++) into[i] += scale * values[i];
}

/** The least and the greatest value. Unlike `Math.min(...values)`, it takes any length. */
export function extent(values: Iterable<number>): { low: number; high: number } {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return { low, high };
}

export const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

export function tabulate<T>(count: number, valueAt: (index: number) => T): T[] {
  const values: T[] = [];
  for (let index = 0; index + 1 <= count; index++) values.push(valueAt(index));
  return values;
}

/** `Float64Array.from` with a function, which takes several times as long. */
export function numbersOf<T>(items: ArrayLike<T>, valueOf: (item: T, index: number) => number): Float64Array {
  const values = new Float64Array(items.length);
  for (let index = 0; index < values.length; index++) values[index] = valueOf(items[index], index);
  return values;
}

/** In order, `size` at a time. */
export const chunksOf = <T>(items: T[], size: number): T[][] =>
  tabulate(Math.ceil(items.length / size), (i) => items.slice(i * size, (i + 1) * size));

/** `count` evenly spaced points, both ends included. */
export const evenGrid = (from: number, to: number, count: number): number[] =>
  tabulate(count, (i) => (i === count - 1 ? to : from + ((to - from) * i) / (count - 1)));

export const unique = <T>(values: Iterable<T>): T[] => [...new Set(values)];

export const ascending = (values: Iterable<number>): number[] => unique(values).sort((a, b) => a - b);

/** Groups keep the order in which their keys first appear. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Scaled to sum to one. */
export function normalised(values: Numbers): number[] {
  const total = sum(values);
  return Array.from(values, (value) => value / total);
}

/** At most `most` of the items, evenly spaced, with the first and the last. */
export const thinned = <T>(items: T[], most = Infinity): T[] =>
  items.length > most ? evenGrid(0, items.length - 1, most).map((position) => items[Math.round(position)]) : items;

/** The items that pass a test, or all of them where none does. */
export const preferring = <T>(items: T[], test: (item: T) => unknown): T[] =>
  items.some(test) ? items.filter(test) : items;

export const recordOf = <Key extends string, T>(keys: readonly Key[], valueAt: (key: Key) => T): Record<Key, T> =>
  Object.fromEntries(keys.map((key) => [key, valueAt(key)])) as Record<Key, T>;
