import { readWord, wordDigest } from './words';

/** A 64-bit integer that changes in place and wraps around. A bigint would allocate at every step. */
export class Word64 {
  constructor(
    public high = 0,
    public low = 0,
  ) {}

  static of(value: bigint): Word64 {
    return new Word64(Number(BigInt.asIntN(32, value >> 32n)), Number(BigInt.asIntN(32, value)));
  }

  /** Takes the value of eight little-endian bytes. */
  read(bytes: Uint8Array, index: number): this {
    this.low = readWord(bytes, index);
    this.high = readWord(bytes, index + 4);
    return this;
  }

  xor(other: Word64): this {
    this.high ^= other.high;
    this.low ^= other.low;
    return this;
  }

  add(other: Word64): this {
    const low = (this.low + other.low) | 0;
    const carry = ((this.low & other.low) | ((this.low | other.low) & ~low)) >>> 31;
    this.high = (this.high + other.high + carry) | 0;
    this.low = low;
    return this;
  }

  multiply(other: Word64): this {
    const { high, low } = this;
    // The upper half of the low words' product is built from 16-bit parts, so that no sum passes 32 bits.
    const first =
      Math.imul(low >>> 16, other.low & 0xffff) + (Math.imul(low & 0xffff, other.low & 0xffff) >>> 16);
    const second = Math.imul(low & 0xffff, other.low >>> 16) + (first & 0xffff);
    const carry = Math.imul(low >>> 16, other.low >>> 16) + (first >>> 16) + (second >>> 16);
    this.high = (Math.imul(high, other.low) + Math.imul(low, other.high) + carry) | 0;
    this.low = Math.imul(low, other.low);
    return this;
  }

  /** To the left, by 1 to 63 bits. */
  rotate(bits: number): this {
    const high = bits < 32 ? this.high : this.low;
    const low = bits < 32 ? this.low : this.high;
    const shift = bits & 31;
    this.high = shift === 0 ? high : (high << shift) | (low >>> (32 - shift));
    this.low = shift === 0 ? low : (low << shift) | (high >>> (32 - shift));
    return this;
  }

  /** Big-endian. */
  toBytes(): Uint8Array {
    return wordDigest(this.high, this.low);
  }
}
