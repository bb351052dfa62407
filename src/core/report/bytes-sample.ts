import { toHex } from '../hash/output';

export interface BytesSample {
  total: number;
  /** The first of them. */
  hex: string;
}

const BYTES_SHOWN = 1024;

export function bytesSample(bytes: Uint8Array): BytesSample {
  return { total: bytes.length, hex: toHex(bytes.subarray(0, BYTES_SHOWN)) };
}
