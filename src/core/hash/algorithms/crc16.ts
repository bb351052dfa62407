import { checksumAlgorithm } from './checksum';

/** CRC-16/XMODEM, as in appendix A of the Redis Cluster specification. */
export function crc16Xmodem(bytes: Uint8Array, start: number, end: number, previous = 0): number {
  let crc = previous;
  let index = start;
  // Four look-ups that do not wait for each other are faster than four that do.
  for (; index + 4 <= end; index += 4) {
    crc =
      TABLE[768 + ((crc >>> 8) ^ bytes[index]!)]! ^
      TABLE[512 + ((crc & 0xff) ^ bytes[index + 1]!)]! ^
      TABLE[256 + bytes[index + 2]!]! ^
      TABLE[bytes[index + 3]!]!;
  }
  for (; index < end; index++) crc = TABLE[(crc >>> 8) ^ bytes[index]!]! ^ ((crc & 0xff) << 8);
  return crc;
}

export const crc16XmodemAlgorithm = checksumAlgorithm({
  name: 'crc16-xmodem',
  label: 'CRC-16/XMODEM',
  bits: 16,
  hashRange: crc16Xmodem,
});

const POLYNOMIAL = 0x1021;

/** Entry 256 * n + byte is the CRC of that byte followed by n zero bytes. */
const TABLE = Uint16Array.from({ length: 4 * 256 }, (_, entry) => {
  let crc = (entry & 0xff) << 8;
  for (let bits = 8 * (1 + (entry >>> 8)); bits > 0; bits--)
    crc = crc & 0x8000 ? (crc << 1) ^ POLYNOMIAL : crc << 1;
  return crc;
});
