import { SlotOrder } from './slot-order';
import type { SortKey } from './sort-key';

/** A dict's entries as columns indexed by slot number. No method runs a caller's code, so none fails midway. */
export class EntryStore<K, V> {
  readonly slots = new Map<unknown, number>();
  readonly order = new SlotOrder();
  readonly keys: K[] = [];
  readonly values: V[] = [];
  /** Empty but in a SortedDict. */
  readonly sortKeys: SortKey[] = [];
  /** Without keyOf a key is its own identity, and the column is shared. */
  readonly identities: unknown[];
  private readonly freeSlots: number[] = [];

  constructor(hasKeyOf: boolean) {
    this.identities = hasKeyOf ? [] : this.keys;
  }

  entry(slot: number): [K, V] {
    return [this.keys[slot] as K, this.values[slot] as V];
  }

  add(position: number, identity: unknown, key: K, value: V, sortKey?: SortKey): number {
    const slot = this.freeSlots.pop() ?? this.keys.length;
    this.bind(slot, identity, key);
    this.values[slot] = value;
    if (sortKey !== undefined) this.sortKeys[slot] = sortKey;
    this.order.insert(position, slot);
    return slot;
  }

  remove(slot: number): void {
    this.unbind(slot);
    this.order.remove(slot);
    // A free slot must not keep its objects alive.
    this.identities[slot] = this.keys[slot] = this.values[slot] = undefined as never;
    if (this.sortKeys.length > 0) this.sortKeys[slot] = 0;
    this.freeSlots.push(slot);
  }

  bind(slot: number, identity: unknown, key: K): void {
    this.slots.set(identity, slot);
    if (this.identities !== this.keys) this.identities[slot] = identity;
    // A Map stores -0 as 0.
    this.keys[slot] = key === 0 ? (0 as K) : key;
  }

  unbind(slot: number): void {
    this.slots.delete(this.identities[slot]);
  }

  /** Appends entries of another store, none of whose keys may be here yet. */
  copyFrom(source: EntryStore<K, V>, slots: Iterable<number>): void {
    const { identities, keys, values, sortKeys } = source;
    for (const slot of slots) {
      this.add(this.order.size, identities[slot], keys[slot] as K, values[slot] as V, sortKeys[slot]);
    }
  }

  clear(): void {
    this.slots.clear();
    this.order.clear();
    for (const column of [this.keys, this.values, this.sortKeys, this.identities, this.freeSlots]) {
      column.length = 0;
    }
  }
}
