import { OrderedDict } from '../dict/ordered-dict';
import type { DumpNode } from '../dump/node';

/**
 * The children of one node, addressable by name. A name comes from the key where there is one,
 * so a row keeps its name when entries before it come and go.
 */
export class Children {
  private loaded?: OrderedDict<string, number>;

  constructor(readonly node: DumpNode) {}

  /** The mapping key or set element, which is what gets hashed. */
  hashedKeyAt(index: number): DumpNode | undefined {
    if (this.node.kind === 'set') return this.node.valueAt(index);
    return this.node.kind === 'mapping' ? this.node.keyAt(index) : undefined;
  }

  nameAt(index: number): string {
    const key = this.hashedKeyAt(index);
    const name = key && nameOf(key);
    return name !== undefined && this.firstIndexes.get(name) === index ? name : `#${index}`;
  }

  indexOf(name: string): number | undefined {
    const index = /^#\d+$/.test(name) ? Number(name.slice(1)) : this.firstIndexes.get(name);
    return index !== undefined && index < this.node.size ? index : undefined;
  }

  /** Each distinct key, in order, with the index where it is first printed. */
  private get firstIndexes(): OrderedDict<string, number> {
    if (this.loaded) return this.loaded;
    this.loaded = new OrderedDict();
    for (let index = 0; index < this.node.size; index++) {
      const key = this.hashedKeyAt(index);
      if (key) this.loaded.setDefault(nameOf(key), index);
    }
    return this.loaded;
  }
}

function nameOf(key: DumpNode): string {
  const text = key.stringValue;
  return text === undefined ? `=${key.text}` : `'${text}`;
}
