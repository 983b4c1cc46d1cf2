import { nextWord } from '../../math/random.ts';
import { BLOCK, drawnCount, type Kernel, type Names, PAIR } from './kernel.ts';

const LANES = 4;

/** The reference for the SIMD kernel, and its fallback. It draws the same numbers, and works in double precision. */
export function plainKernel({ rows, losses, recoveries }: Names, layers: number): Kernel {
  const { values, names, dates, factors } = rows;
  const state = new Int32Array(4 * LANES);
  const normals = new Float32Array(BLOCK * (factors + names));
  const market = new Float32Array(2 * BLOCK);
  const weights = new Float64Array(2 * BLOCK);
  const totals = new Float64Array(2 * BLOCK * dates * PAIR);
  const sums = new Float64Array(layers * dates * PAIR);
  const rest = new Float64Array(BLOCK);
  const drawn = drawnCount(rows);

  function drawNormals(): void {
    for (let at = 0; at < drawn; at += 2 * LANES) {
      for (let lane = 0; lane < LANES; lane++) {
        const radius = Math.sqrt(-2 * Math.log(((nextWord(state, lane, LANES) >>> 1) | 1) / 2 ** 31));
        const angle = (nextWord(state, lane, LANES) * Math.PI) / 2 ** 31;
        normals[at + lane] = radius * Math.cos(angle);
        normals[at + LANES + lane] = radius * Math.sin(angle);
      }
    }
  }

  function findDefaults(isMirrored: boolean): void {
    totals.fill(0);
    for (let name = 0, row = 0; name < names; name++) {
      const thresholds = row + 3;
      const loadings = thresholds + dates;
      const end = loadings + (values[row] | 0);
      // Four paths at a time, so that each loading is read once for all four.
      for (let path = 0; path < BLOCK; path += LANES) {
        let a = 0;
        let b = 0;
        let c = 0;
        let d = 0;
        for (let at = loadings, factor = path; at < end; at++, factor += BLOCK) {
          const loading = values[at];
          a += loading * normals[factor];
          b += loading * normals[factor + 1];
          c += loading * normals[factor + 2];
          d += loading * normals[factor + 3];
        }
        rest[path] = a;
        rest[path + 1] = b;
        rest[path + 2] = c;
        rest[path + 3] = d;
      }
      for (let path = 0; path < (isMirrored ? 2 * BLOCK : BLOCK); path++) {
        const others = rest[path % BLOCK] + values[row + 2] * normals[(factors + name) * BLOCK + (path % BLOCK)];
        const latent = values[row + 1] * market[path] + (path < BLOCK ? others : -others);
        let date = dates;
        while (date > 0 && latent < values[thresholds + date - 1]) date--;
        if (date === dates) continue;
        totals[(path * dates + date) * PAIR] += losses[name];
        totals[(path * dates + date) * PAIR + 1] += recoveries[name];
      }
      row = end;
    }
    for (let start = 0; start < totals.length; start += dates * PAIR)
      for (let at = start + PAIR; at < start + dates * PAIR; at++) totals[at] += totals[at - PAIR];
  }

  function addCapped(paths: number, layer: number, onLoss: number, onRecovery: number): void {
    for (let path = 0, at = 0; path < paths; path++)
      for (let date = 0, into = layer * dates * PAIR; date < dates; date++) {
        sums[into++] += weights[path] * Math.min(totals[at++], onLoss);
        sums[into++] += weights[path] * Math.min(totals[at++], onRecovery);
      }
  }

  return { state, normals, market, weights, totals, sums, drawNormals, findDefaults, addCapped };
}
