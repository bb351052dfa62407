import type { Runtime } from '../runtime';
import { HashCell } from './cell';

type Combine = (items: readonly HashCell[], hash: HashCell) => void;

export function tupleHash(items: readonly HashCell[], { version }: Runtime): HashCell {
  return combined(items, version >= 308 ? xxTuple : multiplyingTuple);
}

/** The items must be distinct. */
export function frozensetHash(items: readonly HashCell[], { python2 }: Runtime): HashCell {
  return combined(items, python2 ? python2Frozenset : frozenset);
}

function combined(items: readonly HashCell[], combine: Combine): HashCell {
  const hash = new HashCell();
  const updates = items.flatMap((item) => item.update ?? []);
  if (updates.length === 0) combine(items, hash);
  else {
    hash.update = (secret) => {
      for (const update of updates) update(secret);
      combine(items, hash);
    };
  }
  return hash;
}

// The constants are those of CPython's tupleobject.c and setobject.c.
const PRIME_1 = HashCell.of(11400714785074694791n);
const PRIME_2 = HashCell.of(14029467366897019727n);
const PRIME_5 = HashCell.of(2870177450012600261n);

const scratch = new HashCell();

function xxTuple(items: readonly HashCell[], hash: HashCell): void {
  hash.set(PRIME_5.low, PRIME_5.high);
  for (const item of items) {
    scratch.set(item.low, item.high).multiply(PRIME_2.low, PRIME_2.high);
    const { low, high } = hash.add(scratch.low, scratch.high);
    hash.set((low << 31) | (high >>> 1), (high << 31) | (low >>> 1)).multiply(PRIME_1.low, PRIME_1.high);
  }
  hash.add(items.length ^ PRIME_5.low ^ 3527539, PRIME_5.high).avoidMinusOne(1546275796);
}

function multiplyingTuple(items: readonly HashCell[], hash: HashCell): void {
  const multiplier = scratch.set(1_000_003, 0);
  let remaining = items.length;
  hash.set(0x345678, 0);
  for (const item of items) {
    hash.xor(item.low, item.high).multiply(multiplier.low, multiplier.high);
    multiplier.add(82520 + 2 * --remaining, 0);
  }
  hash.add(97531, 0).avoidMinusOne();
}

function frozenset(items: readonly HashCell[], hash: HashCell): void {
  const { low, high } = shuffleTogether(items, hash);
  hash.xor((low >>> 11) ^ (high << 21) ^ (low >>> 25) ^ (high << 7), (high >>> 11) ^ (high >>> 25));
  disperse(hash);
}

function python2Frozenset(items: readonly HashCell[], hash: HashCell): void {
  disperse(shuffleTogether(items, hash));
}

function shuffleTogether(items: readonly HashCell[], hash: HashCell): HashCell {
  hash.set(items.length + 1, 0).multiply(1927868237, 0);
  for (const { low, high } of items) {
    scratch.set(low ^ (low << 16) ^ 89869747, high ^ (high << 16) ^ (low >>> 16)).multiply(3644798167 | 0, 0);
    hash.xor(scratch.low, scratch.high);
  }
  return hash;
}

function disperse(hash: HashCell): void {
  hash.multiply(69069, 0).add(907133923, 0).avoidMinusOne(590923713);
}
