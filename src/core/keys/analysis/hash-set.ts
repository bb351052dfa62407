const FREE = 0;

/** 32-bit hashes other than 0, in 4 bytes a slot. */
export class HashSet {
  size = 0;
  /** Keeps the reads of `prefetch` from being optimised away. */
  prefetched = 0;
  private slots = new Int32Array(1024);

  /** False when the hash was here already. */
  add(hash: number): boolean {
    const slot = this.findSlot(hash);
    if (this.slots[slot] !== FREE) return false;
    this.slots[slot] = hash;
    if (++this.size > this.slots.length * 0.75) this.doubleSlots();
    return true;
  }

  has(hash: number): boolean {
    return this.slots[this.findSlot(hash)] !== FREE;
  }

  /**
   * Brings the slots of these hashes into the cache. These reads do not wait for each other, as those of `add` do,
   * so a large set fills several times faster.
   */
  prefetch(hashes: Int32Array): void {
    const { slots } = this;
    const mask = slots.length - 1;
    let mixed = 0;
    for (let index = 0; index < hashes.length; index++) mixed ^= slots[hashes[index]! & mask]!;
    this.prefetched = mixed;
  }

  private findSlot(hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    while (slots[slot] !== FREE && slots[slot] !== hash) slot = (slot + 1) & mask;
    return slot;
  }

  private doubleSlots(): void {
    const { slots } = this;
    this.slots = new Int32Array(slots.length * 2);
    for (let old = 0; old < slots.length; old++) {
      const hash = slots[old]!;
      if (hash !== FREE) this.slots[this.findSlot(hash)] = hash;
    }
  }
}
