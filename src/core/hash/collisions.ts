import { findAlgorithm } from './algorithms';
import { type DigestFormat, formatDigest, type OutputForm } from './output';

export interface CollisionEstimate {
  /** The size of an evenly spread hash that collides as often. Not a whole number for base62 and decimal prefixes. */
  readonly bits: number;
  /** The fewest items among which two share a value with a chance of at least 50%. */
  readonly even: number;
  /** The same for a chance of 1%. */
  readonly onePercent: number;
}

/** The birthday bound. It takes digests to be random, which those of a checksum, or of chosen input, are not. */
export function itemsBeforeCollision({
  algorithm = 'sha256',
  output = 'hex',
  length,
}: DigestFormat & { readonly algorithm?: string }): CollisionEstimate {
  const digestBits = findAlgorithm(algorithm).bits;
  formatDigest(new Uint8Array(digestBits / 8), { output, length });
  const bits =
    length === undefined ? digestBits : Math.min(digestBits, PREFIX_BITS[output](length, digestBits));
  return { bits, even: itemsForChance(0.5, 2 ** bits), onePercent: itemsForChance(0.01, 2 ** bits) };
}

const PREFIX_BITS: Record<OutputForm, (length: number, digestBits: number) => number> = {
  hex: (length) => 4 * length,
  base32: (length) => 5 * length,
  base64: (length) => 6 * length,
  base64url: (length) => 6 * length,
  base62(length, digestBits) {
    // The first digit takes only some of its 62 values.
    const width = formatDigest(new Uint8Array(digestBits / 8), { output: 'base62' }).length;
    const perPrefix = 62n ** BigInt(width - length);
    const digests = 1n << BigInt(digestBits);
    return bitsOfPairs((digests / perPrefix) * perPrefix ** 2n + (digests % perPrefix) ** 2n, digestBits);
  },
  unsigned: (length, digestBits) =>
    bitsOfPairs(1n + decimalPairs((1n << BigInt(digestBits)) - 1n, length), digestBits),
  signed(length, digestBits) {
    const half = 1n << BigInt(digestBits - 1);
    return bitsOfPairs(1n + decimalPairs(half - 1n, length) + decimalPairs(half, length - 1), digestBits);
  },
};

/** `pairs` counts the ordered pairs of digests that print alike, each digest with itself included. */
function bitsOfPairs(pairs: bigint, digestBits: number): number {
  return digestBits - Math.log2(Number(pairs) / 2 ** digestBits);
}

/** Ordered pairs of the numbers from 1 to `most` whose first `length` digits are alike. Low first digits are commoner. */
function decimalPairs(most: bigint, length: number): bigint {
  if (length === 0) return most ** 2n;
  const width = String(most).length;
  if (length >= width) return most;
  const first = 10n ** BigInt(length - 1);
  const fullWidthPerPrefix = 10n ** BigInt(width - length);
  const shorterPerPrefix = (fullWidthPerPrefix - 1n) / 9n;
  const prefixOfMost = most / fullWidthPerPrefix;
  const printedWhole = first - 1n;
  return (
    printedWhole +
    (prefixOfMost - first) * (shorterPerPrefix + fullWidthPerPrefix) ** 2n +
    (shorterPerPrefix + (most % fullWidthPerPrefix) + 1n) ** 2n +
    (10n * first - 1n - prefixOfMost) * shorterPerPrefix ** 2n
  );
}

const MOST_VALUES_COUNTED = 2 ** 32;

function itemsForChance(chance: number, values: number): number {
  if (values > MOST_VALUES_COUNTED) return Math.ceil(0.5 + Math.sqrt(-2 * values * Math.log1p(-chance)));
  let items = 1;
  for (let allDiffer = 1; allDiffer > 1 - chance; items++) allDiffer *= 1 - items / values;
  return items;
}
