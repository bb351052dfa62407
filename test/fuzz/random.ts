/** SplitMix32. Each input has a generator of its own, so it can be made again from its seed and number. */
export class Random {
  private state: number;

  constructor(seed: number, input: number) {
    this.state = Math.imul(seed, 0x85ebca6b) ^ Math.imul(input + 1, 0xc2b2ae35);
  }

  below(limit: number): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return Math.floor((((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32) * limit);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** From 1 to `most`, with each order of magnitude as likely as the next. */
  size(most: number): number {
    return Math.ceil(most ** (this.below(1001) / 1000));
  }

  /** Up to `most` items. */
  several<T>(most: number, make: () => T): T[] {
    return Array.from({ length: this.below(most + 1) }, make);
  }
}
