import { LIMITS } from '../../limits';

export const SEEDS_KEPT = 5;

/**
 * How often each order came. An order is known by a 64-bit digest, so memory does not grow with the set;
 * the odds that two of the most that are kept share a digest are under 1 in 100 million.
 */
export class OrderTally {
  distinct = 0;
  /** Some orders came after the tally was full, and were not counted. The counts of the others are whole. */
  overflowed = false;
  /** By open addressing: an entry's number plus 1, or 0. */
  private readonly index: Int32Array;
  private readonly digests: Int32Array;
  private readonly counts: Float64Array;
  private readonly seeds: Uint32Array;

  constructor(seedCount: number) {
    const most = Math.min(seedCount, LIMITS.countedOrders);
    this.index = new Int32Array(2 << (32 - Math.clz32(most)));
    this.digests = new Int32Array(2 * most);
    this.counts = new Float64Array(most);
    this.seeds = new Uint32Array(SEEDS_KEPT * most);
  }

  add(order: Int32Array, seed: number): void {
    let low = 1;
    let high = 2;
    for (let at = 0; at < order.length; at++) {
      low = scramble(low ^ order[at]!, high);
      high = scramble(high, low);
    }
    const entry = this.entryOf(low, high);
    if (entry < 0) return;
    const earlier = this.counts[entry]!++;
    if (earlier < SEEDS_KEPT) this.seeds[entry * SEEDS_KEPT + earlier] = seed;
  }

  /** Ties stay in order of their first seed. */
  commonest(most: number): { count: number; seeds: number[] }[] {
    const { counts } = this;
    const entries = Array.from(counts.subarray(0, this.distinct).keys()).sort(
      (a, b) => counts[b]! - counts[a]!,
    );
    return entries.slice(0, most).map((entry) => {
      const [count, start] = [counts[entry]!, entry * SEEDS_KEPT];
      return { count, seeds: Array.from(this.seeds.subarray(start, start + Math.min(count, SEEDS_KEPT))) };
    });
  }

  private entryOf(low: number, high: number): number {
    const { index, digests } = this;
    const mask = index.length - 1;
    let slot = high & mask;
    for (; index[slot] !== 0; slot = (slot + 1) & mask) {
      const entry = index[slot]! - 1;
      if (digests[2 * entry] === low && digests[2 * entry + 1] === high) return entry;
    }
    if (this.distinct === this.counts.length) {
      this.overflowed = true;
      return -1;
    }
    digests[2 * this.distinct] = low;
    digests[2 * this.distinct + 1] = high;
    index[slot] = ++this.distinct;
    return this.distinct - 1;
  }
}

/** One to one in `half`, so that no step of the digest loses what came before. */
function scramble(half: number, other: number): number {
  const first = Math.imul(half + other, 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 15), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
