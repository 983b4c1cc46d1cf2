import { normalQuantile } from './normal.ts';

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** MurmurHash3's finaliser: every bit of the input moves every bit of the output. */
function scramble(word: number): number {
  let mixed = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** One step of xoshiro128++ (Blackman and Vigna, 2021) on the four words that lie `stride` apart from `at`. */
export function nextWord(state: Int32Array, at = 0, stride = 1): number {
  const a = state[at];
  const b = state[at + stride];
  const c = state[at + 2 * stride] ^ a;
  const d = state[at + 3 * stride];
  state[at] = a ^ d ^ b;
  state[at + stride] = b ^ c;
  state[at + 2 * stride] = c ^ (b << 9);
  state[at + 3 * stride] = rotate(d ^ b, 11);
  return (rotate((a + d) | 0, 7) + a) | 0;
}

/** A seed has any number of independent streams, so that work can be split in any way and still give one result. */
export class Random {
  private readonly state: Int32Array;

  constructor(seed: number, stream = 0) {
    const key = scramble(scramble(seed | 0) + Math.floor(seed / 2 ** 32));
    this.state = Int32Array.from([1, 2, 3, 4], (word) =>
      scramble(scramble(key + Math.imul(word, 0x9e3779b9)) + scramble(stream + Math.imul(word, 0x7f4a7c15))),
    );
  }

  word(): number {
    return nextWord(this.state);
  }

  /** Strictly between 0 and 1. */
  uniform(): number {
    return ((this.word() >>> 0) + 0.5) / 2 ** 32;
  }

  normal(): number {
    return normalQuantile(this.uniform());
  }

  /** Swaps a random one of the items from `position` on into that position, and returns it. */
  drawInto(items: Int32Array, position: number): number {
    const from = position + Math.floor(this.uniform() * (items.length - position));
    const drawn = items[from];
    items[from] = items[position];
    return (items[position] = drawn);
  }
}
