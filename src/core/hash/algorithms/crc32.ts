import { checksumAlgorithm } from './checksum';

/** The CRC-32 of zlib, gzip and PNG (RFC 1952, section 8), unsigned. */
export function crc32(bytes: Uint8Array, start: number, end: number, previous = 0): number {
  let crc = ~previous;
  for (let index = start; index < end; index++) crc = TABLE[(crc ^ bytes[index]!) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}

export const crc32Algorithm = checksumAlgorithm({
  name: 'crc32',
  label: 'CRC-32',
  bits: 32,
  hashRange: crc32,
});

const REFLECTED_POLYNOMIAL = 0xedb88320;

const TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ REFLECTED_POLYNOMIAL : crc >>> 1;
  return crc;
});
