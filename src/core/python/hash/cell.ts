import type { Secret } from './secret';

/**
 * The hash of one value in signed 32-bit halves, prepared so that it can be worked out under one secret after
 * another with no bigint and no allocation.
 */
export class HashCell {
  low = 0;
  high = 0;
  /** Set where the secret matters; it writes the halves. */
  update: ((secret: Secret) => void) | undefined = undefined;

  /** Wraps to 64 bits. */
  static of(hash: bigint): HashCell {
    return new HashCell().set(Number(BigInt.asIntN(32, hash)), Number(BigInt.asIntN(32, hash >> 32n)));
  }

  set(low: number, high: number): this {
    this.low = low | 0;
    this.high = high | 0;
    return this;
  }

  xor(low: number, high: number): this {
    return this.set(this.low ^ low, this.high ^ high);
  }

  add(low: number, high: number): this {
    const sum = (this.low + low) | 0;
    return this.set(sum, this.high + high + carry(this.low, low, sum));
  }

  multiply(low: number, high: number): this {
    const own = this.low;
    const inner = Math.imul(own >>> 16, low & 0xffff) + (Math.imul(own & 0xffff, low & 0xffff) >>> 16);
    const outer = Math.imul(own & 0xffff, low >>> 16) + (inner & 0xffff);
    const upper = Math.imul(own >>> 16, low >>> 16) + (inner >>> 16) + (outer >>> 16);
    return this.set(Math.imul(own, low), upper + Math.imul(own, high) + Math.imul(this.high, low));
  }

  /** -1 means an error in CPython's C, so no hash is -1. */
  avoidMinusOne(substitute = -2): this {
    return (this.low & this.high) === -1 ? this.set(substitute, substitute >> 31) : this;
  }

  toBigInt(): bigint {
    return (BigInt(this.high) << 32n) | BigInt(this.low >>> 0);
  }
}

/** What `left + right` carries out of 32 bits. */
export function carry(left: number, right: number, sum: number): number {
  return ((left & right) | ((left | right) & ~sum)) >>> 31;
}
