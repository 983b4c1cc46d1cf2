// AssemblyScript. The same steps as ../kernel/plain.ts, four paths to a vector and sixteen to a block.

const BLOCK_BYTES: usize = 64;

function rotate(words: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(words, bits), i32x4.shr_u(words, 32 - bits));
}

/** Four xoshiro128++ generators side by side. */
function nextWords(state: usize): v128 {
  const a = v128.load(state);
  const b = v128.load(state, 16);
  const c = v128.xor(v128.load(state, 32), a);
  const d = v128.load(state, 48);
  v128.store(state, v128.xor(a, v128.xor(d, b)));
  v128.store(state, v128.xor(b, c), 16);
  v128.store(state, v128.xor(c, i32x4.shl(b, 9)), 32);
  v128.store(state, rotate(v128.xor(d, b), 11), 48);
  return i32x4.add(rotate(i32x4.add(a, d), 7), a);
}

function horner(inner: v128, x: v128, coefficient: f32): v128 {
  return f32x4.add(f32x4.mul(inner, x), f32x4.splat(coefficient));
}

/** Writes eight normals for every two draws, by Box and Muller's method. */
export function drawNormals(state: usize, from: usize, to: usize): void {
  const one = f32x4.splat(1);
  for (let at = from; at < to; at += 32) {
    // The logarithm of a uniform, from its exponent and the series of atanh on a mantissa near 1.
    const whole = f32x4.convert_i32x4_s(v128.or(i32x4.shr_u(nextWords(state), 1), i32x4.splat(1)));
    const exponent = i32x4.shr_s(i32x4.sub(whole, i32x4.splat(0x3f3504f3)), 23);
    const mantissa = i32x4.sub(whole, i32x4.shl(exponent, 23));
    const ratio = f32x4.div(f32x4.sub(mantissa, one), f32x4.add(mantissa, one));
    const square = f32x4.mul(ratio, ratio);
    const series = horner(horner(horner(f32x4.splat(4.0 / 7), square, 4.0 / 5), square, 4.0 / 3), square, 4);
    const halvings = f32x4.convert_i32x4_s(i32x4.sub(i32x4.splat(31), exponent));
    const radius = f32x4.sqrt(
      f32x4.abs(f32x4.sub(f32x4.mul(halvings, f32x4.splat(<f32>(2 * Math.LN2))), f32x4.mul(series, ratio))),
    );

    // Taylor series at half the angle, which is then doubled.
    const half = f32x4.mul(f32x4.convert_i32x4_s(nextWords(state)), f32x4.splat(<f32>(Math.PI / 4294967296.0)));
    const h2 = f32x4.mul(half, half);
    let sine = horner(horner(f32x4.splat(-1.0 / 39916800), h2, 1.0 / 362880), h2, -1.0 / 5040);
    sine = f32x4.mul(horner(horner(horner(sine, h2, 1.0 / 120), h2, -1.0 / 6), h2, 1), half);
    let cosine = horner(horner(f32x4.splat(1.0 / 479001600), h2, -1.0 / 3628800), h2, 1.0 / 40320);
    cosine = horner(horner(horner(horner(cosine, h2, -1.0 / 720), h2, 1.0 / 24), h2, -0.5), h2, 1);
    const twiceSine = f32x4.add(sine, sine);
    v128.store(at, f32x4.mul(radius, f32x4.sub(one, f32x4.mul(twiceSine, sine))));
    v128.store(at, f32x4.mul(radius, f32x4.mul(twiceSine, cosine)), 16);
  }
}

/** Stores the latent values of the four paths from `path` on, and returns a bit for each that ends in default. */
function hitsOf(rest: v128, onMarket: v128, last: v128, market: usize, latents: usize, path: i32): i32 {
  const at = (<usize>path) << 2;
  const latent = f32x4.add(f32x4.mul(onMarket, v128.load(market + at)), rest);
  v128.store(latents + at, latent);
  return i32x4.bitmask(f32x4.lt(latent, last)) << path;
}

/** The count of a name's thresholds that a latent value has not passed, which is its date of default. */
function dateOf(latent: v128, thresholds: usize, dates: i32): i32 {
  let date = 0;
  let left = dates;
  let at = thresholds;
  for (; left > 4; left -= 4, at += 16) date += popcnt(i32x4.bitmask(f32x4.ge(latent, v128.load(at))));
  return date + popcnt(i32x4.bitmask(f32x4.ge(latent, v128.load(at))) & ((1 << left) - 1));
}

/**
 * Writes the loss and the recovery by path and date. Each name's record in `rows` is its length, market loading, own
 * loading, thresholds and loadings, and in `amounts` what it loses and recovers.
 */
export function findDefaults(
  rows: usize,
  amounts: usize,
  names: i32,
  dates: i32,
  normals: usize,
  own: usize,
  market: usize,
  isMirrored: bool,
  latents: usize,
  totals: usize,
): void {
  const pathBytes = (<usize>dates) << 4;
  const end = totals + (isMirrored ? 32 : 16) * pathBytes;
  memory.fill(totals, 0, end - totals);
  let row = rows;
  for (let name = 0; name < names; name++) {
    const length = <usize>load<f32>(row);
    const onMarket = v128.load32_splat(row, 4);
    const onOwn = v128.load32_splat(row, 8);
    const thresholds = row + 12;
    const loadings = thresholds + ((<usize>dates) << 2);
    const last = v128.load32_splat(loadings - 4);
    row = loadings + (length << 2);

    const noise = own + <usize>name * BLOCK_BYTES;
    let a = f32x4.mul(onOwn, v128.load(noise));
    let b = f32x4.mul(onOwn, v128.load(noise, 16));
    let c = f32x4.mul(onOwn, v128.load(noise, 32));
    let d = f32x4.mul(onOwn, v128.load(noise, 48));
    for (let at = loadings, factor = normals; at < row; at += 4, factor += BLOCK_BYTES) {
      const loading = v128.load32_splat(at);
      a = f32x4.add(a, f32x4.mul(loading, v128.load(factor)));
      b = f32x4.add(b, f32x4.mul(loading, v128.load(factor, 16)));
      c = f32x4.add(c, f32x4.mul(loading, v128.load(factor, 32)));
      d = f32x4.add(d, f32x4.mul(loading, v128.load(factor, 48)));
    }

    let defaults = inline.always(hitsOf(a, onMarket, last, market, latents, 0));
    defaults |= inline.always(hitsOf(b, onMarket, last, market, latents, 4));
    defaults |= inline.always(hitsOf(c, onMarket, last, market, latents, 8));
    defaults |= inline.always(hitsOf(d, onMarket, last, market, latents, 12));
    if (isMirrored) {
      defaults |= inline.always(hitsOf(f32x4.neg(a), onMarket, last, market, latents, 16));
      defaults |= inline.always(hitsOf(f32x4.neg(b), onMarket, last, market, latents, 20));
      defaults |= inline.always(hitsOf(f32x4.neg(c), onMarket, last, market, latents, 24));
      defaults |= inline.always(hitsOf(f32x4.neg(d), onMarket, last, market, latents, 28));
    }
    const amount = v128.load(amounts + ((<usize>name) << 4));
    for (; defaults !== 0; defaults &= defaults - 1) {
      const path = <usize>ctz(defaults);
      const date = <usize>inline.always(dateOf(v128.load32_splat(latents + (path << 2)), thresholds, dates));
      const at = totals + path * pathBytes + (date << 4);
      v128.store(at, f64x2.add(v128.load(at), amount));
    }
  }
  for (let path = totals; path < end; path += pathBytes) {
    let total = f64x2.splat(0);
    for (let at = path; at < path + pathBytes; at += 16) {
      total = f64x2.add(total, v128.load(at));
      v128.store(at, total);
    }
  }
}

/** Adds the paths' weighted totals to the sums by date, with one cap on the loss and another on the recovery. */
export function addCapped(
  totals: usize,
  weights: usize,
  paths: i32,
  dates: i32,
  onLoss: f64,
  onRecovery: f64,
  sums: usize,
): void {
  const cap = f64x2(onLoss, onRecovery);
  const pathBytes = (<usize>dates) << 4;
  const end = weights + ((<usize>paths) << 3);
  for (let date: usize = 0; date < pathBytes; date += 16) {
    let even = f64x2.splat(0);
    let odd = f64x2.splat(0);
    for (let weight = weights, at = totals + date; weight < end; weight += 16, at += 2 * pathBytes) {
      even = f64x2.add(even, f64x2.mul(v128.load64_splat(weight), f64x2.pmin(v128.load(at), cap)));
      odd = f64x2.add(odd, f64x2.mul(v128.load64_splat(weight, 8), f64x2.pmin(v128.load(at + pathBytes), cap)));
    }
    v128.store(sums + date, f64x2.add(v128.load(sums + date), f64x2.add(even, odd)));
  }
}
