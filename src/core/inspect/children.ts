import { OrderedDict } from '../dict/ordered-dict';
import { keyIdentity } from '../dump/identity';
import { keyFlags } from '../dump/key-flags';
import type { DumpNode } from '../dump/node';

/**
 * The children of one node, addressable by name. A name comes from the key where there is one,
 * so a row keeps its name when entries before it come and go.
 */
export class Children {
  private loaded?: OrderedDict<string, number>;
  private flagged?: ReturnType<typeof keyFlags>;

  constructor(readonly node: DumpNode) {}

  get flags(): ReturnType<typeof keyFlags> {
    return (this.flagged ??= keyFlags(this.node));
  }

  nameAt(index: number): string {
    const key = hashedKeyAt(this.node, index);
    const identity = key && keyIdentity(key);
    return identity !== undefined && this.firstIndexes.get(identity) === index ? `=${identity}` : `#${index}`;
  }

  indexOf(name: string): number | undefined {
    const index = name.startsWith('#') ? Number(name.slice(1)) : this.firstIndexes.get(name.slice(1));
    return index !== undefined && index < this.node.size ? index : undefined;
  }

  indexOfKey(key: DumpNode): number | undefined {
    return this.firstIndexes.get(keyIdentity(key));
  }

  /** Each distinct key, in order, with the index where it is first printed. */
  private get firstIndexes(): OrderedDict<string, number> {
    if (this.loaded) return this.loaded;
    this.loaded = new OrderedDict();
    for (let index = 0; index < this.node.size; index++) {
      const key = hashedKeyAt(this.node, index);
      if (key) this.loaded.setDefault(keyIdentity(key), index);
    }
    return this.loaded;
  }
}

/** The mapping key or set element, which is what gets hashed. */
export function hashedKeyAt(node: DumpNode, index: number): DumpNode | undefined {
  if (node.kind === 'set') return node.valueAt(index);
  return node.kind === 'mapping' ? node.keyAt(index) : undefined;
}
