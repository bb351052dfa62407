import { createHash } from 'node:crypto';
import type { Algorithm, Hasher } from '../algorithms';

/** For MD5, SHA-1 and SHA-2 only: Electron's crypto lacks the rest of Node's. */
export function nodeCryptoAlgorithm(name: string, label: string, bits: number): Algorithm {
  const hasher: Hasher = {
    digest: (bytes) => createHash(name).update(bytes).digest(),
    stream: () => createHash(name),
  };
  return { name, label, bits, cryptographic: true, load: () => Promise.resolve(hasher) };
}
