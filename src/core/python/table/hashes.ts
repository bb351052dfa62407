import { createHasher } from '../hash/hasher';
import type { Runtime } from '../runtime';
import type { AnyPlan } from './plan';

/** Signed 64-bit hashes by key id, as 32-bit halves. */
export interface Hashes {
  low: Int32Array;
  high: Int32Array;
}

export function hashesOf({ keys }: AnyPlan, runtime: Runtime): Hashes {
  const hasher = createHasher(runtime);
  const [low, high] = [new Int32Array(keys.length), new Int32Array(keys.length)];
  keys.forEach((key, id) => {
    [low[id], high[id]] = halvesOf('hash' in key ? key.hash : hasher(key.value));
  });
  return { low, high };
}

export function halvesOf(hash: bigint): [low: number, high: number] {
  return [Number(BigInt.asIntN(32, hash)), Number(BigInt.asIntN(32, hash >> 32n))];
}
