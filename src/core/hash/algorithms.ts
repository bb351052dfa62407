import { HashlensError } from '../errors';
import { crc16XmodemAlgorithm } from './algorithms/crc16';
import { crc32Algorithm } from './algorithms/crc32';
import { nodeCryptoAlgorithm } from './algorithms/node-crypto';
import { showValue } from './arguments';
import { foldName, suggestNames } from './near-names';

export const ALGORITHMS: readonly Algorithm[] = [
  nodeCryptoAlgorithm('md5', 'MD5', 128),
  nodeCryptoAlgorithm('sha1', 'SHA-1', 160),
  nodeCryptoAlgorithm('sha256', 'SHA-256', 256),
  crc32Algorithm,
  crc16XmodemAlgorithm,
];

export interface Algorithm {
  /** The public name, as options and settings spell it. */
  readonly name: string;
  readonly label: string;
  readonly bits: number;
  /** Designed as a cryptographic hash. MD5 and SHA-1 count, although collisions in both can be made. */
  readonly cryptographic: boolean;
  /** Absent when the algorithm takes no seed. */
  readonly seedBits?: number;
  /** The digest under the default seed, for loops over many keys. Only where it fits 32 bits. */
  readonly hashRange?: RangeHash;
  /** The seed is unsigned and fits `seedBits`. */
  load(seed?: bigint): Promise<Hasher>;
}

export interface Hasher {
  /** A checksum or other integer comes big-endian, so that its hex is the usual spelling. */
  digest(bytes: Uint8Array): Uint8Array;
  stream(): HashStream;
}

export interface HashStream {
  update(bytes: Uint8Array): void;
  /** Ends the stream. */
  digest(): Uint8Array;
}

/** The unsigned hash of the bytes from `start` up to `end`, without allocating. */
export type RangeHash = (bytes: Uint8Array, start: number, end: number) => number;

const BY_FOLDED_NAME = new Map(
  ALGORITHMS.flatMap((algorithm) => [
    [foldName(algorithm.label), algorithm],
    [foldName(algorithm.name), algorithm],
  ]),
);

/** Takes a name or a label, whatever its letter case and punctuation. */
export function findAlgorithm(name: unknown): Algorithm {
  const algorithm = typeof name === 'string' ? BY_FOLDED_NAME.get(foldName(name)) : undefined;
  if (algorithm) return algorithm;
  const names = ALGORITHMS.map((known) => known.name);
  throw new HashlensError(
    'unknown-algorithm',
    `No hash algorithm is named ${showValue(name)}; ${suggestNames(name, names)}`,
  );
}
