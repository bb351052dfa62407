import { checksumAlgorithm } from './checksum';

/** CRC-16/XMODEM, as in appendix A of the Redis Cluster specification. */
export function crc16Xmodem(bytes: Uint8Array, start: number, end: number, previous = 0): number {
  let crc = previous;
  for (let index = start; index < end; index++)
    crc = TABLE[(crc >>> 8) ^ bytes[index]!]! ^ ((crc & 0xff) << 8);
  return crc;
}

export const crc16XmodemAlgorithm = checksumAlgorithm({
  name: 'crc16-xmodem',
  label: 'CRC-16/XMODEM',
  bits: 16,
  hashRange: crc16Xmodem,
});

const POLYNOMIAL = 0x1021;

const TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? (crc << 1) ^ POLYNOMIAL : crc << 1;
  return crc;
});
