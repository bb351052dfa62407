import { sum } from './skew';

/** Flips one bit of a key at a time and counts the bits of the digest that change. */
export function measureAvalanche(
  keys: readonly Uint8Array[],
  bits: number,
  digest: (bytes: Uint8Array) => Uint8Array,
): Avalanche {
  const flips = new Array<number>(bits).fill(0);
  let trials = 0;
  for (const key of keys) {
    const input = new Uint8Array(key);
    const original = new Uint8Array(digest(input));
    const inputBits = input.length * 8;
    const tries = Math.min(inputBits, MOST_TRIES_PER_KEY);
    for (let attempt = 0; attempt < tries; attempt++, trials++) {
      // Spaced over a long key, counting back from its last bit, which a weak hash mixes least.
      const bit = inputBits - 1 - Math.floor((attempt * inputBits) / tries);
      input[bit >>> 3]! ^= 1 << (bit & 7);
      countFlips(original, digest(input), flips);
      input[bit >>> 3]! ^= 1 << (bit & 7);
    }
  }
  if (trials === 0) return { avalanche: 0, worstBias: 0 };
  return {
    avalanche: sum(flips) / bits / trials,
    worstBias: Math.max(...flips.map((count) => Math.abs(count / trials - 0.5))),
  };
}

export interface Avalanche {
  /** The mean share of the digest's bits that flip. 0.5 is ideal. */
  avalanche: number;
  /** How far from 0.5 the worst bit of the digest is in its share of flips: 0 is ideal, 0.5 the worst. */
  worstBias: number;
}

const MOST_TRIES_PER_KEY = 127;

function countFlips(original: Uint8Array, changed: Uint8Array, flips: number[]): void {
  const last = original.length - 1;
  for (let bit = 0; bit < flips.length; bit++) {
    const index = last - (bit >>> 3);
    flips[bit]! += ((original[index]! ^ changed[index]!) >>> (bit & 7)) & 1;
  }
}
