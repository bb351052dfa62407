import { checksumAlgorithm } from './checksum';

/** The CRC-32 of zlib, gzip and PNG (RFC 1952, section 8), unsigned. */
export function crc32(bytes: Uint8Array, start: number, end: number, previous = 0): number {
  return reflectedCrc(ZLIB_TABLE, bytes, start, end, previous);
}

export const crc32Algorithm = checksumAlgorithm({
  name: 'crc32',
  label: 'CRC-32',
  bits: 32,
  hashRange: crc32,
});

/** Castagnoli's polynomial, as in iSCSI (RFC 3720). */
export const crc32cAlgorithm = checksumAlgorithm({
  name: 'crc32c',
  label: 'CRC-32C',
  bits: 32,
  hashRange: (bytes, start, end, previous = 0) => reflectedCrc(CASTAGNOLI_TABLE, bytes, start, end, previous),
});

const ZLIB_TABLE = crcTable(0xedb88320);
const CASTAGNOLI_TABLE = crcTable(0x82f63b78);

function reflectedCrc(
  table: Int32Array,
  bytes: Uint8Array,
  start: number,
  end: number,
  previous: number,
): number {
  let crc = ~previous;
  let index = start;
  // Four look-ups that do not wait for each other are faster than four that do.
  for (; index + 4 <= end; index += 4) {
    crc =
      table[768 + ((crc & 0xff) ^ bytes[index]!)]! ^
      table[512 + (((crc >>> 8) & 0xff) ^ bytes[index + 1]!)]! ^
      table[256 + (((crc >>> 16) & 0xff) ^ bytes[index + 2]!)]! ^
      table[(crc >>> 24) ^ bytes[index + 3]!]!;
  }
  for (; index < end; index++) crc = table[(crc ^ bytes[index]!) & 0xff]! ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Entry 256 * n + byte is the remainder of that byte followed by n zero bytes. */
function crcTable(reflectedPolynomial: number): Int32Array {
  return Int32Array.from({ length: 4 * 256 }, (_, entry) => {
    let crc = entry & 0xff;
    for (let bits = 8 * (1 + (entry >>> 8)); bits > 0; bits--)
      crc = crc & 1 ? (crc >>> 1) ^ reflectedPolynomial : crc >>> 1;
    return crc;
  });
}
