import { HashlensError } from '../errors';
import { describe } from './arguments';
import { checkTupleDepth } from './sort-key';

/** Starts the identity of a tuple. A string that starts with it gets a second one, so the two never meet. */
const TUPLE_MARK = '\0';

/** A `keyOf` for Python's equality: `true`, `1` and `1n` are one key, and arrays are equal as tuples are. */
export function pythonKey(key: unknown): unknown {
  if (typeof key === 'string') return key.startsWith(TUPLE_MARK) ? TUPLE_MARK + key : key;
  if (typeof key === 'boolean') return Number(key);
  if (typeof key === 'bigint') {
    const nearest = Number(key);
    return Number.isFinite(nearest) && BigInt(nearest) === key ? nearest : key;
  }
  return Array.isArray(key) ? TUPLE_MARK + spellItem(key, 0) : key;
}

/** A `keyOf` that ignores case as Python's `str.casefold` does: `Straße` is `STRASSE`. Other types pass. */
export function caseInsensitiveKey(key: unknown): unknown {
  if (typeof key !== 'string') return key;
  // Dotless ı has I for its capital, yet Unicode case folding keeps it apart from i.
  return key.toLowerCase().replace(/[^ı]+/g, (run) => run.toUpperCase());
}

function spellItem(item: unknown, depth: number): string {
  if (Array.isArray(item)) {
    checkTupleDepth(depth);
    return `(${Array.from(item, (inner) => spellItem(inner, depth + 1)).join()})`;
  }
  if (typeof item === 'string') return JSON.stringify(item);
  // String(2 ** 70) is rounded; the BigInt has every digit.
  if (typeof item === 'boolean' || Number.isInteger(item)) return String(BigInt(item as number | boolean));
  if (typeof item === 'number' || typeof item === 'bigint' || item === null || item === undefined) {
    return String(item);
  }
  throw new HashlensError(
    'unhashable',
    `A tuple key holds ${describe(item)}; use only numbers, booleans, strings, null and arrays in it.`,
  );
}
