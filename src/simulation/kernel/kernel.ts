// What both kernels do: draw normals for a block of paths, find which names default by which date, and add up the paths.

/** Paths that are drawn together. Mirrored, a block gives twice as many. */
export const BLOCK = 16;

/** A name's latent variable is its loading on the market, on further factors, and on noise of its own. */
export interface LatentRow {
  market: number;
  loadings: number[];
  own: number;
  /** It has defaulted by a date if the variable is below that date's threshold. */
  thresholds: number[];
}

/** The rows in one array, which is cheap to send to a worker: length, market, own, thresholds and loadings for each. */
export interface PackedRows {
  values: Float32Array;
  names: number;
  dates: number;
  factors: number;
  hasOwnNoise: boolean;
}

function packedValues(rows: LatentRow[]): Float32Array {
  const values = new Float32Array(
    rows.reduce((size, row) => size + 3 + row.thresholds.length + row.loadings.length, 0),
  );
  let at = 0;
  for (const { market, own, thresholds, loadings } of rows)
    for (const part of [[loadings.length, market, own], thresholds, loadings]) {
      values.set(part, at);
      at += part.length;
    }
  return values;
}

export const packRows = (rows: LatentRow[]): PackedRows => ({
  values: packedValues(rows),
  names: rows.length,
  dates: rows[0].thresholds.length,
  factors: rows.reduce((most, { loadings }) => Math.max(most, loadings.length), 0),
  hasOwnNoise: rows.some(({ own }) => own > 0),
});

export const drawnCount = ({ factors, names, hasOwnNoise }: PackedRows): number =>
  BLOCK * (factors + (hasOwnNoise ? names : 0));

/** What a kernel simulates. */
export interface Names {
  rows: PackedRows;
  /** What each name's default loses and recovers, as fractions of the surviving pool. */
  losses: Float64Array;
  recoveries: Float64Array;
}

/** Amounts come in pairs: a loss, and then a recovery. */
export const PAIR = 2;

export interface Kernel {
  /** Four generators, word by word. */
  state: Int32Array;
  /** A block for each factor, and then for each name. The caller may change them between the first two steps. */
  normals: Float32Array;
  /** The market factor and the weight of each path, which the caller sets. */
  market: Float32Array;
  weights: Float64Array;
  /** By path and date: the pool's pair of amounts so far. */
  totals: Float64Array;
  /** By layer and date: the weighted sum of the paths' capped pairs, until the caller clears it. */
  sums: Float64Array;
  drawNormals(): void;
  /** Writes the totals. Mirrored paths follow the block's own, with all but the market negated. */
  findDefaults(isMirrored: boolean): void;
  /** Adds so many paths to a layer's sums. */
  addCapped(paths: number, layer: number, onLoss: number, onRecovery: number): void;
}
