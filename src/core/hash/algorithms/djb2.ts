import { checksumAlgorithm } from './checksum';

export const djb2Algorithm = checksumAlgorithm({ name: 'djb2', label: 'djb2', bits: 32, hashRange: djb2 });

/** Bernstein's hash in 32 bits, adding unsigned bytes; the variant with xor is another hash. */
function djb2(bytes: Uint8Array, start: number, end: number, previous = 5381): number {
  let hash = previous | 0;
  for (let index = start; index < end; index++) hash = (Math.imul(hash, 33) + bytes[index]!) | 0;
  return hash >>> 0;
}
