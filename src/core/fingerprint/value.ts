import { HashlensError } from '../errors';
import { pythonIdentity } from '../python/identity';
import type { PyData } from '../python/value';

/** A JSON or Python value as it was written: in order, with its repeats, and with 1 apart from 1.0. */
export type Value = Data & {
  start: number;
  end: number;
  /** Made by a call or a name, such as `float('inf')` or JSON's `Infinity`. */
  fromCall?: true;
};

export type Data =
  | Scalar
  | { type: 'list' | 'tuple' | 'set' | 'frozenset'; items: Value[] }
  | { type: 'dict'; entries: Entry[] }
  /** A call that is known only by its text, such as `Point(x=1)`. */
  | { type: 'object'; name: string; positional: Value[]; keywords: Keyword[] }
  /** `<Color.RED: 1>`, or `Color.RED` with no value. */
  | { type: 'enum'; name: string; value?: Value }
  | { type: 'class'; name: string };

export type Scalar = Exclude<PyData, { items: unknown } | { entries: unknown }>;
export type Entry = [key: Value, value: Value];
export type Keyword = [key: Value & { type: 'str' }, value: Value];

/** Bad input, told by half a sentence: `fingerprint` has the text, and adds the line and the column. */
export class Refusal extends HashlensError {}

export function isScalar(value: Value): value is Value & Scalar {
  return !('items' in value || 'entries' in value || 'name' in value);
}

/** What a Python dict keeps of equal keys: the first key, in its place, with the last value. */
export function mergeEqualKeys(entries: Entry[]): Entry[] {
  const merged = new Map<string, Entry>();
  for (const [key, value] of entries) {
    const identity = identityOf(key);
    merged.set(identity, [merged.get(identity)?.[0] ?? key, value]);
  }
  return [...merged.values()];
}

export function distinctItems(items: Value[]): Value[] {
  return mergeEqualKeys(items.map((item) => [item, item])).map(([item]) => item);
}

function identityOf(key: Value): string {
  switch (key.type) {
    case 'tuple':
      return `(${key.items.map(identityOf).join()})`;
    case 'frozenset':
      return `{${[...new Set(key.items.map(identityOf))].sort().join()}}`;
    case 'enum':
    case 'class':
      return `<${key.type} ${key.name}>`;
    case 'object':
      // Two objects that print alike may be unequal, and merging them would lose one.
      return `object ${key.start}`;
    default:
      if (isScalar(key) && key.type !== 'bytearray' && !(key.type === 'Decimal' && key.special === 'sNaN'))
        return pythonIdentity(key);
      throw new Refusal(
        'unhashable',
        `Python cannot hash this ${key.type}, so it cannot be a key or a set's item; use a tuple, a frozenset or text`,
        key.start,
      );
  }
}
