import { isUtf8 } from 'node:buffer';
import { createHasher } from '../python/hash/hasher';
import { checkRuntime, type Runtime, type RuntimeOptions } from '../python/runtime';
import type { Candidate } from './hash-comparison';

/** `hash()` of each key as a str or an int, for `compareHashes`: in Python 2.7 as it runs by default, and in the chosen one. */
export function pythonCandidates(options: RuntimeOptions, as: 'str' | 'int' = 'str'): Candidate[] {
  const chosen = checkRuntime(options);
  const usual = checkRuntime({ runtime: '2.7', seed: 0 });
  return (isUsualPython2(chosen) ? [usual] : [usual, chosen]).map((runtime) => candidateOf(runtime, as));
}

function isUsualPython2({ python2, seed }: Runtime): boolean {
  return python2 && seed === 0;
}

function candidateOf(runtime: Runtime, as: 'str' | 'int'): Candidate {
  const hashOf = createHasher(runtime);
  const seed = isUsualPython2(runtime)
    ? ''
    : ` (seed ${runtime.seed}${runtime.unverified ? ', unverified' : ''})`;
  return {
    label: `Python ${runtime.name}${as === 'int' ? ', as int' : seed}`,
    bits: 64,
    signed: true,
    digest(bytes): Uint8Array {
      const key = Buffer.from(bytes);
      // Only the avalanche's flipped bits break the UTF-8. Read as bytes, no two such keys become one.
      const type = runtime.python2 || !isUtf8(key) ? 'bytes' : 'str';
      const digest = Buffer.allocUnsafe(8);
      const value = key.toString(type === 'str' ? 'utf8' : 'latin1');
      const isInteger = as === 'int' && /^[+-]?\d{1,19}$/.test(value);
      digest.writeBigInt64BE(hashOf(isInteger ? { type: 'int', value: BigInt(value) } : { type, value }));
      return digest;
    },
  };
}
