import { HashlensError } from '../errors';
import { LIMITS } from '../limits';
import { describe } from './arguments';

/** A value with a default order. Booleans count as 0 and 1, and arrays compare as Python's tuples. */
export type SortKey = number | bigint | boolean | string | readonly SortKey[];

/** Checks that a value has an order. Arrays are copied, so that changing one later cannot unsort a dict. */
export function toSortKey(value: unknown, depth = 0): SortKey {
  if (typeof value === 'string' || (isNumeric(value) && !Number.isNaN(value))) return value;
  if (!Array.isArray(value)) {
    throw new HashlensError(
      'bad-key',
      `${describe(value)} has no sort order; give a sortKey that returns a number, a string or an array of them.`,
    );
  }
  checkTupleDepth(depth);
  return Array.from(value, (item) => toSortKey(item, depth + 1));
}

export function compareSortKeys(a: SortKey, b: SortKey): number {
  if (typeof a === 'string' && typeof b === 'string') return compareCodePoints(a, b);
  if (isNumeric(a) && isNumeric(b)) return a < b ? -1 : a > b ? 1 : 0;
  if (typeof a !== 'object' || typeof b !== 'object') {
    throw new HashlensError(
      'bad-key',
      `${describe(a)} and ${describe(b)} cannot be compared; use keys of one type, or a sortKey that returns one type.`,
    );
  }
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareSortKeys(a[i]!, b[i]!);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** The quickest exact test of whether `key` sorts before another. */
export function precedesFor(key: SortKey): (key: SortKey, other: SortKey) => boolean {
  // Unit order and code point order differ only where both strings have a unit from U+D800 up.
  const isPlain = typeof key === 'string' ? !/[\ud800-\uffff]/.test(key) : typeof key === 'number';
  return isPlain ? precedesPlain : precedes;
}

function precedes(key: SortKey, other: SortKey): boolean {
  return compareSortKeys(key, other) < 0;
}

function precedesPlain(key: SortKey, other: SortKey): boolean {
  if (typeof key === 'number' && typeof other === 'number') return key < other;
  return typeof key === 'string' && typeof other === 'string' ? key < other : precedes(key, other);
}

export function checkTupleDepth(depth: number): void {
  if (depth < LIMITS.nestingDepth) return;
  throw new HashlensError(
    'limit-exceeded',
    `A key holds itself or is nested over ${LIMITS.nestingDepth} deep; use a flatter key.`,
  );
}

function isNumeric(value: unknown): value is number | bigint | boolean {
  return typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
}

/** JavaScript's `<` compares UTF-16 units, which puts U+10000 before U+FFFF. */
function compareCodePoints(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  let i = 0;
  while (i < shared && a.charCodeAt(i) === b.charCodeAt(i)) i++;
  if (i === shared) return a.length - b.length;
  // The difference may lie in the second half of a surrogate pair.
  const atPairStart = i > 0 ? a.codePointAt(i - 1)! - b.codePointAt(i - 1)! : 0;
  return atPairStart || a.codePointAt(i)! - b.codePointAt(i)!;
}
