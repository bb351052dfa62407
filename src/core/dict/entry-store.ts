import { Column } from './column';
import { SlotOrder } from './slot-order';
import type { SortKey } from './sort-key';

/** A dict's entries as columns indexed by slot number. No method runs a caller's code, so none fails midway. */
export class EntryStore<K, V> {
  readonly slots = new Map<unknown, number>();
  readonly order = new SlotOrder();
  readonly keys = new Column<K>();
  readonly values = new Column<V>();
  /** Without keyOf a key is its own identity, and the column is shared. */
  readonly identities: Column<unknown>;
  /** Only a SortedDict has them. */
  sortKeys: Column<SortKey> | undefined;
  private freeSlots: number[] = [];

  constructor(hasKeyOf: boolean) {
    this.identities = hasKeyOf ? new Column() : this.keys;
  }

  entry(slot: number): [K, V] {
    return [this.keys.get(slot), this.values.get(slot)];
  }

  add(position: number, identity: unknown, key: K, value: V, sortKey?: SortKey): number {
    const slot = this.freeSlots.pop() ?? this.order.size;
    this.bind(slot, identity, key);
    this.values.set(slot, value);
    if (sortKey !== undefined) (this.sortKeys ??= new Column()).set(slot, sortKey);
    this.order.insert(position, slot);
    return slot;
  }

  remove(slot: number): void {
    this.unbind(slot);
    this.order.remove(slot);
    // A free slot must not keep its objects alive.
    for (const column of this.columns()) column?.set(slot, undefined);
    this.freeSlots.push(slot);
  }

  bind(slot: number, identity: unknown, key: K): void {
    this.slots.set(identity, slot);
    if (this.identities !== this.keys) this.identities.set(slot, identity);
    // A Map stores -0 as 0.
    this.keys.set(slot, Object.is(key, -0) ? (0 as K) : key);
  }

  unbind(slot: number): void {
    this.slots.delete(this.identities.get(slot));
  }

  /** Appends entries of another store, none of whose keys may be here yet. */
  copyFrom(source: EntryStore<K, V>, slots: Iterable<number>): void {
    const { identities, keys, values, sortKeys } = source;
    for (const slot of slots) {
      this.add(this.order.size, identities.get(slot), keys.get(slot), values.get(slot), sortKeys?.get(slot));
    }
  }

  clear(): void {
    this.slots.clear();
    this.order.clear();
    this.freeSlots = [];
    for (const column of this.columns()) column?.clear();
  }

  private columns(): (Column<unknown> | undefined)[] {
    return [this.keys, this.values, this.identities, this.sortKeys];
  }
}
