/** The nodes of the counted B-tree behind SlotOrder. `size` is the number of slots under a node. */
export type OrderNode = Leaf | Branch;

export class Leaf {
  parent: Branch | undefined = undefined;
  size = 0;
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

  constructor(readonly children: OrderNode[]) {
    for (const child of children) {
      child.parent = this;
      this.size += child.size;
    }
  }
}

/** Changes the size of a node and of all above it. */
export function resize(node: OrderNode, change: number): void {
  for (let above: OrderNode | undefined = node; above; above = above.parent) above.size += change;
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

export function firstSlot(node: OrderNode): number {
  while (node.children) node = node.children[0]!;
  return node.slots[0]!;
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
