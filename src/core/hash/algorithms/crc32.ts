import { checksumAlgorithm } from './checksum';

/** The CRC-32 of zlib, gzip and PNG (RFC 1952, section 8), unsigned. */
export function crc32(bytes: Uint8Array, start: number, end: number, previous = 0): number {
  let crc = ~previous;
  let index = start;
  // Four look-ups that do not wait for each other are faster than four that do.
  for (; index + 4 <= end; index += 4) {
    crc =
      TABLE[768 + ((crc & 0xff) ^ bytes[index]!)]! ^
      TABLE[512 + (((crc >>> 8) & 0xff) ^ bytes[index + 1]!)]! ^
      TABLE[256 + (((crc >>> 16) & 0xff) ^ bytes[index + 2]!)]! ^
      TABLE[(crc >>> 24) ^ bytes[index + 3]!]!;
  }
  for (; index < end; index++) crc = TABLE[(crc ^ bytes[index]!) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}

export const crc32Algorithm = checksumAlgorithm({
  name: 'crc32',
  label: 'CRC-32',
  bits: 32,
  hashRange: crc32,
});

const REFLECTED_POLYNOMIAL = 0xedb88320;

/** Entry 256 * n + byte is the remainder of that byte followed by n zero bytes. */
const TABLE = Int32Array.from({ length: 4 * 256 }, (_, entry) => {
  let crc = entry & 0xff;
  for (let bits = 8 * (1 + (entry >>> 8)); bits > 0; bits--)
    crc = crc & 1 ? (crc >>> 1) ^ REFLECTED_POLYNOMIAL : crc >>> 1;
  return crc;
});
