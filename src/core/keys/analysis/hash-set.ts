const FREE = 0;
const ONCE = 1;
const REPEATED = 2;

/** 32-bit hashes, and whether each came more than once, in 5 bytes a slot. */
export class HashSet {
  size = 0;
  private hashes = new Uint32Array(1024);
  private states = new Uint8Array(1024);

  /** True when this is the second time that the hash comes. */
  add(hash: number): boolean {
    const slot = this.findSlot(hash);
    const state = this.states[slot];
    if (state !== FREE) {
      this.states[slot] = REPEATED;
      return state === ONCE;
    }
    this.hashes[slot] = hash;
    this.states[slot] = ONCE;
    if (++this.size > this.states.length * 0.75) this.doubleSlots();
    return false;
  }

  isRepeated(hash: number): boolean {
    return this.states[this.findSlot(hash)] === REPEATED;
  }

  private findSlot(hash: number): number {
    const { hashes, states } = this;
    const mask = states.length - 1;
    let slot = hash & mask;
    while (states[slot] !== FREE && hashes[slot] !== hash) slot = (slot + 1) & mask;
    return slot;
  }

  private doubleSlots(): void {
    const { hashes, states } = this;
    this.hashes = new Uint32Array(states.length * 2);
    this.states = new Uint8Array(states.length * 2);
    for (let old = 0; old < states.length; old++) {
      if (states[old] === FREE) continue;
      const slot = this.findSlot(hashes[old]!);
      this.hashes[slot] = hashes[old]!;
      this.states[slot] = states[old]!;
    }
  }
}
