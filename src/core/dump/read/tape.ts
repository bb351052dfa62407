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
const IS_PARENT = 1024;

export const NO_NODE = -1;

/** A record's fields. A leaf has the first three. */
const START = 1;
const END = 2;
const TYPE = 3;
const FIRST_CHILD = 4;
const CHILD_COUNT = 5;
const LEAF_SIZE = 3;
const PARENT_SIZE = 6;

const SMALL_TAPE = 2 ** 16;
const LARGEST_STEP = 2 ** 26;

/**
 * All nodes of one text in one flat array, with nothing for the collector to trace. A node is the index of its
 * record. Mappings and calls list their children as key, value, key, value; a joined string lists its pieces.
 */
export class Tape {
  private cells: Int32Array = new Int32Array(16);
  private readonly typeNames = [''];
  private readonly typeIds = new Map<string, number>();
  /** Setting it back drops the nodes that were added since. */
  length = 0;

  constructor(private readonly textLength: number) {}

  add(tag: number, start: number, end: number): number {
    const node = this.reserve(LEAF_SIZE);
    const { cells } = this;
    cells[node] = tag;
    cells[node + START] = start;
    cells[node + END] = end;
    return node;
  }

  /** Adds a node with no children yet. `type` is the printed name, or '' where the brackets alone tell it. */
  addParent(tag: number, start: number, end: number, type: string): number {
    const node = this.add(tag | IS_PARENT, start, end);
    this.reserve(PARENT_SIZE - LEAF_SIZE);
    this.cells[node + TYPE] = type === '' ? 0 : this.typeId(type);
    this.cells[node + FIRST_CHILD] = this.length;
    this.cells[node + CHILD_COUNT] = 0;
    return node;
  }

  /** Only for the node that was added last. */
  appendChild(node: number, child: number): void {
    const at = this.reserve(1);
    this.cells[at] = child;
    this.cells[node + CHILD_COUNT]!++;
  }

  /** Gives the node that was added last the children `from` to `to` of a list. */
  setChildren(node: number, list: Int32Array, from: number, to: number): void {
    let at = this.reserve(to - from);
    const { cells } = this;

    cells[node + CHILD_COUNT] = to - from;
    for (let index = from; index < to; index++) cells[at++] = list[index]!;
  }

  shareChildren(node: number, owner: number): void {
    if (this.flags(owner, IS_PARENT))
      this.cells.copyWithin(node + FIRST_CHILD, owner + FIRST_CHILD, owner + PARENT_SIZE);
  }

  addFlags(node: number, flags: number): void {
    this.cells[node]! |= flags;
  }

  type(node: number): string {
    return this.flags(node, IS_PARENT) ? this.typeNames[this.cells[node + TYPE]!]! : '';
  }

  kind(node: number): number {
    return this.cells[node]! & KIND_BITS;
  }

  /** Those of the given flags that the node has. */
  flags(node: number, mask: number): number {
    return this.cells[node]! & mask;
  }

  start(node: number): number {
    return this.cells[node + START]!;
  }

  end(node: number): number {
    return this.cells[node + END]!;
  }

  childCount(node: number): number {
    return this.flags(node, IS_PARENT) ? this.cells[node + CHILD_COUNT]! : 0;
  }

  child(node: number, index: number): number {
    return this.cells[this.cells[node + FIRST_CHILD]! + index]!;
  }

  private reserve(size: number): number {
    const at = this.length;
    this.length += size;
    if (this.length > this.cells.length) this.grow();
    return at;
  }

  /** Copying costs time and memory, and pages never written cost neither, so a large tape takes one big step. */
  private grow(): void {
    const likelyNeed = this.length > SMALL_TAPE ? Math.min(this.textLength, LARGEST_STEP) : 0;
    this.cells = grown(this.cells, Math.max(this.length, likelyNeed));
  }

  private typeId(name: string): number {
    let id = this.typeIds.get(name);
    if (id === undefined) {
      id = this.typeNames.push(name) - 1;
      this.typeIds.set(name, id);
    }
    return id;
  }
}

export function grown(array: Int32Array, atLeast: number): Int32Array {
  const larger = new Int32Array(Math.max(array.length * 2, atLeast));
  larger.set(array);
  return larger;
}
