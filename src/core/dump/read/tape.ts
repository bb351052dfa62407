/** A node's tag is one kind plus any flags. */
export const MAPPING = 0;
export const SET = 1;
export const SEQUENCE = 2;
export const CALL = 3;
export const STRING = 4;
export const BYTES = 5;
export const NUMBER = 6;
export const CONSTANT = 7;
export const NAME = 8;
export const OPAQUE = 9;
export const OMITTED = 10;
const KIND_BITS = 15;

export const INCOMPLETE = 16;
/** The text ends inside this node. */
export const CUT = 32;
/** This node is, or holds, a mapping or set that looks like data and not like prose or code. */
export const HOLDS_DATA = 64;
/** An opaque run of words, which outside a dump is likelier to be prose than a value. */
export const LOOSE = 128;
/** A mapping whose unquoted keys are strings in any language: `dict(a=1)`. */
export const KEYWORD_KEYS = 256;
/** A mapping written `key => value`, whose unquoted keys are never strings. */
export const ARROW_KEYS = 512;

export const NO_NODE = -1;

const FIELDS = 6;

/**
 * All nodes of one text in two flat arrays: 28 bytes a node, and nothing for the collector to trace.
 * A node is an index. Mappings and calls list their children as key, value, key, value; a joined string lists
 * its pieces.
 */
export class Tape {
  private nodes: Int32Array = new Int32Array(FIELDS * 2);
  private links: Int32Array = new Int32Array(16);
  private readonly typeNames = [''];
  private readonly typeIds = new Map([['', 0]]);
  nodeCount = 0;
  linkCount = 0;

  add(tag: number, start: number, end: number): number {
    const at = this.nodeCount * FIELDS;
    if (at === this.nodes.length) this.nodes = grown(this.nodes, at + FIELDS);
    const { nodes } = this;
    nodes[at] = tag;
    nodes[at + 1] = start;
    nodes[at + 2] = end;
    nodes[at + 4] = 0;
    nodes[at + 5] = 0;
    return this.nodeCount++;
  }

  /** Gives the node the children `from` to `to` of a list. */
  setChildren(node: number, list: ArrayLike<number>, from: number, to: number): void {
    let count = this.linkCount;
    if (count + to - from > this.links.length) this.links = grown(this.links, count + to - from);
    const { links } = this;
    this.nodes[node * FIELDS + 3] = count;
    this.nodes[node * FIELDS + 4] = to - from;
    for (let index = from; index < to; index++) links[count++] = list[index]!;
    this.linkCount = count;
  }

  shareChildren(node: number, owner: number): void {
    this.nodes.copyWithin(node * FIELDS + 3, owner * FIELDS + 3, owner * FIELDS + 5);
  }

  setType(node: number, name: string): void {
    let id = this.typeIds.get(name);
    if (id === undefined) {
      id = this.typeNames.push(name) - 1;
      this.typeIds.set(name, id);
    }
    this.nodes[node * FIELDS + 5] = id;
  }

  /** The printed type name, or '' where the brackets or quotes alone tell the type. */
  type(node: number): string {
    return this.typeNames[this.nodes[node * FIELDS + 5]!]!;
  }

  kind(node: number): number {
    return this.nodes[node * FIELDS]! & KIND_BITS;
  }

  /** Those of the given flags that the node has. */
  flags(node: number, mask: number): number {
    return this.nodes[node * FIELDS]! & mask;
  }

  start(node: number): number {
    return this.nodes[node * FIELDS + 1]!;
  }

  end(node: number): number {
    return this.nodes[node * FIELDS + 2]!;
  }

  childCount(node: number): number {
    return this.nodes[node * FIELDS + 4]!;
  }

  child(node: number, index: number): number {
    return this.links[this.nodes[node * FIELDS + 3]! + index]!;
  }
}

export function grown(array: Int32Array, atLeast: number): Int32Array {
  const larger = new Int32Array(Math.max(array.length * 2, atLeast));
  larger.set(array);
  return larger;
}
