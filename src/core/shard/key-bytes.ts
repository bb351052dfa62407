import { utf8 } from '../hash/text';
import type { Key } from './key-type';

export interface KeyBytes {
  readonly bytes: Uint8Array;
  /** How the key became these bytes, in words. */
  readonly origin: string;
}

/** What a system that hashes plain bytes is given. */
export function plainBytes(key: Key<'text' | 'hex'>): KeyBytes {
  if (key.type === 'hex') return { bytes: key.value, origin: 'raw bytes' };
  return { bytes: utf8(key.value), origin: 'UTF-8 text' };
}

/** Two's complement, in the width of the key's type. */
export function bigEndianBytes(key: Key<'int32' | 'int64'>): KeyBytes {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setBigInt64(0, key.value);
  return { bytes: key.type === 'int32' ? bytes.subarray(4) : bytes, origin: `big-endian ${key.type}` };
}
