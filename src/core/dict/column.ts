const CHUNK_BITS = 15;
const CHUNK_MASK = (1 << CHUNK_BITS) - 1;

/**
 * An array that grows a chunk at a time. A plain one is copied whole as it grows and ends up to a third
 * empty, which at a million entries costs about as much time as the Map beside it.
 */
export class Column<T> {
  private chunks: (T | undefined)[][] = [[]];

  get(slot: number): T {
    return this.chunks[slot >> CHUNK_BITS]![slot & CHUNK_MASK] as T;
  }

  /** Slots must first be set in ascending order. */
  set(slot: number, item: T | undefined): void {
    const chunk = slot >> CHUNK_BITS;
    if (chunk === this.chunks.length) this.chunks.push(new Array<T>(CHUNK_MASK + 1));
    this.chunks[chunk]![slot & CHUNK_MASK] = item;
  }

  clear(): void {
    this.chunks = [[]];
  }
}
