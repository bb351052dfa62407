import type { Runtime } from '../runtime';
import { carry, HashCell } from './cell';
import type { Secret } from './secret';

/** The hash of a str, given its code points, or of bytes. */
export function textHash(units: readonly number[], { python2, version }: Runtime): HashCell {
  const cell = new HashCell();
  if (units.length === 0) return cell;
  if (python2) {
    cell.update = (secret) => multiplyingHash(units, secret, cell);
    return cell;
  }
  const message = sipMessage(units);
  const [blockRounds, finalRounds] = version >= 311 ? [1, 3] : [2, 4];
  cell.update = (secret) => sipHash(message, secret, blockRounds, finalRounds, cell);
  return cell;
}

/** string_hash of Python 2.7. A wide build hashes unicode alike, a code point at a time. */
function multiplyingHash(units: readonly number[], secret: Secret, cell: HashCell): void {
  cell.set(secret[0]! ^ (units[0]! << 7), secret[1]!);
  for (const unit of units) cell.multiply(1_000_003, 0).xor(unit, 0);
  cell.xor(units.length ^ secret[2]!, secret[3]!).avoidMinusOne();
}

/** The text as CPython stores it, in 1, 2 or 4 bytes a code point, padded as SipHash asks. */
function sipMessage(units: readonly number[]): number[] {
  const bits = units.reduce((all, unit) => all | unit, 0);
  const width = bits < 0x100 ? 1 : bits < 0x10000 ? 2 : 4;
  const length = units.length * width;
  const halves = new Array<number>(2 * (length >>> 3) + 2).fill(0);
  units.forEach((unit, index) => (halves[(index * width) >>> 2]! |= unit << (((index * width) & 3) * 8)));
  halves[halves.length - 1]! |= length << 24;
  return halves;
}

/**
 * The streaming SipHash of the algorithm table keeps its state in objects and is keyed once.
 * A seed search changes the key at every call, and needs the state in registers.
 */
function sipHash(
  message: number[],
  secret: Secret,
  blockRounds: number,
  finalRounds: number,
  cell: HashCell,
): void {
  let low0 = secret[0]! ^ 0x70736575,
    high0 = secret[1]! ^ 0x736f6d65;
  let low1 = secret[2]! ^ 0x6e646f6d,
    high1 = secret[3]! ^ 0x646f7261;
  let low2 = secret[0]! ^ 0x6e657261,
    high2 = secret[1]! ^ 0x6c796765;
  let low3 = secret[2]! ^ 0x79746573,
    high3 = secret[3]! ^ 0x74656462;
  for (let at = 0; at <= message.length; at += 2) {
    const isFinal = at === message.length;
    const low = isFinal ? 0 : message[at]! | 0;
    const high = isFinal ? 0 : message[at + 1]! | 0;
    if (isFinal) low2 ^= 0xff;
    low3 ^= low;
    high3 ^= high;
    for (let rounds = isFinal ? finalRounds : blockRounds; rounds > 0; rounds--) {
      const lowA = (low0 + low1) | 0,
        highA = (high0 + high1 + carry(low0, low1, lowA)) | 0;
      const lowC = (low2 + low3) | 0,
        highC = (high2 + high3 + carry(low2, low3, lowC)) | 0;
      const lowB = ((low1 << 13) | (high1 >>> 19)) ^ lowA,
        highB = ((high1 << 13) | (low1 >>> 19)) ^ highA;
      const lowD = ((low3 << 16) | (high3 >>> 16)) ^ lowC,
        highD = ((high3 << 16) | (low3 >>> 16)) ^ highC;
      // A rotation by 32 swaps the halves: of A here, and of the third word below.
      low0 = (highA + lowD) | 0;
      high0 = (lowA + highD + carry(highA, lowD, low0)) | 0;
      high2 = (lowC + lowB) | 0;
      low2 = (highC + highB + carry(lowC, lowB, high2)) | 0;
      low1 = ((lowB << 17) | (highB >>> 15)) ^ high2;
      high1 = ((highB << 17) | (lowB >>> 15)) ^ low2;
      low3 = ((lowD << 21) | (highD >>> 11)) ^ low0;
      high3 = ((highD << 21) | (lowD >>> 11)) ^ high0;
    }
    low0 ^= low;
    high0 ^= high;
  }
  cell.set(low0 ^ low1 ^ low2 ^ low3, high0 ^ high1 ^ high2 ^ high3).avoidMinusOne();
}
