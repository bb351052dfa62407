import type { Column } from './column';

/** The nodes of the counted B-tree behind SlotOrder. `size` is the number of slots under a node. */
export type OrderNode = Leaf | Branch;

export class Leaf {
  parent: Branch | undefined = undefined;
  size = 0;
  firstKey: unknown = undefined;
  readonly children = undefined;
  readonly slots: Int32Array;

  constructor(
    readonly id: number,
    capacity: number,
  ) {
    this.slots = new Int32Array(capacity);
  }
}

export class Branch {
  parent: Branch | undefined = undefined;
  size = 0;
  firstKey: unknown = undefined;

  constructor(readonly children: OrderNode[]) {
    for (const child of children) {
      child.parent = this;
      this.size += child.size;
    }
  }
}

/** Tells a leaf, and all above it, that it gained or lost a slot at `offset`. */
export function resize(leaf: Leaf, offset: number, change: number): void {
  for (let node: OrderNode | undefined = leaf; node; node = node.parent) {
    node.size += change;
    if (offset === 0) node.firstKey = undefined;
  }
}

/** The position of a node's first slot in the whole order. */
export function startOf(node: OrderNode): number {
  let start = 0;
  for (let below = node; below.parent; below = below.parent) {
    const siblings = below.parent.children;
    for (let i = 0; siblings[i] !== below; i++) start += siblings[i]!.size;
  }
  return start;
}

/** The key of a node's first slot. It is cached, since fetching it would be most of a search's cache misses. */
export function firstKey<T>(node: OrderNode, keys: Column<T>): T {
  node.firstKey ??= node.children ? firstKey(node.children[0]!, keys) : keys.get(node.slots[0]!);
  return node.firstKey as T;
}

/** Links `split`, whose slots came out of `node`, in after it. Returns the new root if the tree grew one. */
export function linkAfter(node: OrderNode, split: OrderNode, fanout: number): Branch | undefined {
  const { parent } = node;
  if (!parent) return new Branch([node, split]);
  split.parent = parent;
  parent.children.splice(parent.children.indexOf(node) + 1, 0, split);
  if (parent.children.length <= fanout) return undefined;
  const upperHalf = new Branch(parent.children.splice(parent.children.length >> 1));
  parent.size -= upperHalf.size;
  return linkAfter(parent, upperHalf, fanout);
}

/** Takes out a node that holds no slots, and any branch that this leaves childless. */
export function unlink(node: OrderNode): void {
  const parent = node.parent!;
  parent.children.splice(parent.children.indexOf(node), 1);
  if (parent.children.length === 0) unlink(parent);
}
