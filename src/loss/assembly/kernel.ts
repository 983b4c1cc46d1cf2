// AssemblyScript. The recursion of ../plainSweep.ts, two numbers to a vector.

/** The band of steps that is being built. A sweep leaves these as the first two numbers of the memory. */
let first: i32 = 0;
let last: i32 = 0;

function at(numbers: usize, index: i32): usize {
  return numbers + ((<usize>index) << 3);
}

function pairAt(pairs: usize, index: i32): usize {
  return pairs + ((<usize>index) << 4);
}

function sumOfProducts(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), f64x2.mul(c, d));
}

/** Builds two distributions side by side, each of every other name, four names a pass. */
function buildHalves(chances: usize, count: i32, cap: i32, negligible: f64, pairs: usize): void {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  const floor = f64x2.splat(negligible);
  let low = 0;
  let high = 0;
  v128.store(pairs, one);
  for (let name = chances, end = at(chances, count); name < end && low <= high; name += 64) {
    const p = v128.load(name);
    const q = v128.load(name, 16);
    const r = v128.load(name, 32);
    const s = v128.load(name, 48);
    const a2 = f64x2.mul(p, q);
    const a1 = f64x2.sub(f64x2.add(p, q), f64x2.add(a2, a2));
    const a0 = f64x2.mul(f64x2.sub(one, p), f64x2.sub(one, q));
    const b2 = f64x2.mul(r, s);
    const b1 = f64x2.sub(f64x2.add(r, s), f64x2.add(b2, b2));
    const b0 = f64x2.mul(f64x2.sub(one, r), f64x2.sub(one, s));
    const c0 = f64x2.mul(a0, b0);
    const c1 = sumOfProducts(a0, b1, a1, b0);
    const c2 = f64x2.add(sumOfProducts(a0, b2, a1, b1), f64x2.mul(a2, b0));
    const c3 = sumOfProducts(a1, b2, a2, b1);
    const c4 = f64x2.mul(a2, b2);

    // What the steps so far pass on to each of the next four.
    let next1 = zero;
    let next2 = zero;
    let next3 = zero;
    let next4 = zero;
    const top = pairAt(pairs, high);
    for (let step = pairAt(pairs, low); step <= top; step += 16) {
      const here = v128.load(step);
      v128.store(step, f64x2.add(next1, f64x2.mul(c0, here)));
      next1 = f64x2.add(next2, f64x2.mul(c1, here));
      next2 = f64x2.add(next3, f64x2.mul(c2, here));
      next3 = f64x2.add(next4, f64x2.mul(c3, here));
      next4 = f64x2.mul(c4, here);
    }
    v128.store(top, next1, 16);
    v128.store(top, next2, 32);
    v128.store(top, next3, 48);
    v128.store(top, next4, 64);
    // Tails fall steadily, so the new steps that matter can be counted, with no branch to mispredict.
    high +=
      <i32>v128.any_true(f64x2.ge(f64x2.add(f64x2.add(next1, next2), f64x2.add(next3, next4)), floor)) +
      <i32>v128.any_true(f64x2.ge(f64x2.add(next2, f64x2.add(next3, next4)), floor)) +
      <i32>v128.any_true(f64x2.ge(f64x2.add(next3, next4), floor)) +
      <i32>v128.any_true(f64x2.ge(next4, floor));
    high = min(high, cap);
    while (low <= high && !v128.any_true(f64x2.ge(v128.load(pairAt(pairs, low)), floor))) low++;
  }
  first = low;
  last = high;
}

/** Convolves the two halves into `mass`, four steps at a time. `second` is room for one of them. */
function joinHalves(pairs: usize, cap: i32, second: usize, mass: usize): void {
  const low = first;
  const high = last;
  const zero = f64x2.splat(0);
  v128.store(at(second, low - 4), zero);
  v128.store(at(second, low - 2), zero);
  for (let step = low; step <= high; step++) store<f64>(at(second, step), load<f64>(pairAt(pairs, step), 8));
  v128.store(at(second, high + 1), zero);
  v128.store(at(second, high + 3), zero);

  const top = min(2 * high, cap);
  for (let step = 2 * low; step <= top; step += 4) {
    let lower = zero;
    let upper = zero;
    const from = max(low, step - high);
    const end = pairAt(pairs, min(high, step + 3 - low));
    for (let own = pairAt(pairs, from), other = at(second, step - from); own <= end; own += 16, other -= 8) {
      const chance = v128.load64_splat(own);
      lower = f64x2.add(lower, f64x2.mul(chance, v128.load(other)));
      upper = f64x2.add(upper, f64x2.mul(chance, v128.load(other, 16)));
    }
    v128.store(at(mass, step), lower);
    v128.store(at(mass, step), upper, 16);
  }
  first = 2 * low;
  last = top;
}

function trim(mass: usize, negligible: f64): void {
  while (first <= last && load<f64>(at(mass, first)) < negligible) first++;
  while (last > first && load<f64>(at(mass, last)) < negligible) last--;
}

function reportBand(): void {
  store<f64>(0, <f64>first);
  store<f64>(8, <f64>last);
}

/** Names that lose one step each. The chances are overwritten, and need room for eight more. */
export function unitSteps(
  chances: usize,
  names: i32,
  cap: i32,
  negligible: f64,
  pairs: usize,
  second: usize,
  mass: usize,
): void {
  let count = 0;
  let certain = 0;
  for (let name = 0; name < names; name++) {
    const chance = load<f64>(at(chances, name));
    store<f64>(at(chances, count), chance);
    const isCertain = <i32>(chance >= 1);
    certain += isCertain;
    count += <i32>(chance > negligible) - isCertain;
  }
  for (let pad = 0; pad < 8; pad += 2) v128.store(at(chances, count + pad), f64x2.splat(0));
  if (certain > cap) {
    first = certain;
    last = cap;
  } else {
    buildHalves(chances, count, cap - certain, negligible, pairs);
    joinHalves(pairs, cap - certain, second, at(mass, certain));
    first += certain;
    last += certain;
    trim(mass, negligible);
  }
  reportBand();
}

/** Names that lose their own whole steps, or one more with the chance of their remainder. `margin` steps below `mass` are used. */
export function mixedSteps(
  chances: usize,
  steps: usize,
  remainders: usize,
  names: i32,
  cap: i32,
  negligible: f64,
  margin: i32,
  mass: usize,
): void {
  first = last = 0;
  store<f64>(mass, 1);
  let cleared = -margin;
  for (let name = 0; name < names && first <= last; name++) {
    const chance = load<f64>(at(chances, name));
    if (chance <= negligible) continue;
    const step = <i32>load<f64>(at(steps, name));
    const long = chance * load<f64>(at(remainders, name));
    const top = min(last + step + <i32>(long > 0), cap);
    for (; cleared < first; cleared++) store<f64>(at(mass, cleared), 0);
    for (let above = last + 1; above <= top; above++) store<f64>(at(mass, above), 0);
    last = top;

    const survives = f64x2.splat(1 - chance);
    const byShort = f64x2.splat(chance - long);
    const byLong = f64x2.splat(long);
    const reach = (<usize>step) << 3;
    for (let here = at(mass, top - 1), end = at(mass, first - 1); here >= end; here -= 16) {
      const near = sumOfProducts(survives, v128.load(here), byShort, v128.load(here - reach));
      v128.store(here, f64x2.add(near, f64x2.mul(byLong, v128.load(here - reach - 8))));
    }
    trim(mass, negligible);
  }
  reportBand();
}
