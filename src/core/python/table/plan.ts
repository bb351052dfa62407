import type { PyValue } from '../value';

export type Container = 'set' | 'dict';

export type TableInput = { container: Container; ops: ['add' | 'remove', string][] } | { source: string };

export interface ValueKey {
  spelling: string;
  value: PyValue;
}

export interface HashedKey {
  spelling: string;
  hash: bigint;
}

/** How a table is built, as far as that is the same under every seed. A key's id is its index in `keys`. */
export interface TablePlan<Key = ValueKey> {
  container: Container;
  /** A key that is removed and comes back in another spelling (`1`, then `True`) has a second id. */
  keys: Key[];
  /** The kind of each step: one of STEP. */
  steps: Uint8Array;
  /** The key id or the table size that each step works with. */
  operands: Int32Array;
  /** Whether it iterates in insertion order on any version, as an OrderedDict does. */
  alwaysOrdered: boolean;
  python2: boolean;
  /** By pythonIdentity, the id that each key had when it was last added. */
  ids: ReadonlyMap<string, number>;
  caveats: string[];
}

export type AnyPlan = TablePlan<ValueKey | HashedKey>;

export const STEP = {
  add: 0,
  /** Adds the first key that is no str to a dict that began with a str. */
  addFirstNonStr: 1,
  /** Adds a key that is there already. */
  repeat: 2,
  remove: 3,
  /** Gives the empty table a size. */
  presize: 4,
  /** Adds the keys, in slot order, to a new table that starts at a size. */
  refill: 5,
  /** As refill, but a table that has the size already is copied slot for slot. */
  copy: 6,
} as const;

export type StepKind = (typeof STEP)[keyof typeof STEP];
