import { HashlensError } from '../errors';

export type Entries<K, V> = Iterable<readonly [K, V]>;

/** Calls `visit` for each pair, refusing anything else: the string 'ab' must not become a => b. */
export function forEachPair<K, V>(entries: Entries<K, V>, visit: (key: K, value: V) => void): void {
  let index = 0;
  for (const pair of checkIterable(entries, 'entries')) {
    if (!Array.isArray(pair) || (pair as unknown[]).length !== 2) {
      throw new HashlensError('bad-option', `Entry ${index} is not a pair; give each entry as [key, value].`);
    }
    visit(pair[0], pair[1]);
    index++;
  }
}

export function checkIterable<T>(items: Iterable<T>, name: string): Iterable<T> {
  if (typeof (items as Partial<Iterable<T>> | null)?.[Symbol.iterator] === 'function') return items;
  throw new HashlensError('bad-option', `The ${name} are not iterable; give an array or another iterable.`);
}

export function checkOptionalFunction<F>(value: F, name: string): F {
  if (value === undefined || typeof value === 'function') return value;
  throw new HashlensError('bad-option', `${name} is ${describe(value)}; give a function or leave it out.`);
}

export function checkLength(given: number, needed: number, name: string): void {
  if (given === needed) return;
  throw new HashlensError('wrong-length', `The number of ${name} is ${given}; give exactly ${needed}.`);
}

export function missingKey(key: unknown): HashlensError {
  return new HashlensError('missing-key', `The dict has no key ${describe(key)}; check with has() first.`);
}

export function repeatedKey(key: unknown, wayOut: string): HashlensError {
  return new HashlensError('repeated-key', `The key ${describe(key)} would occur twice; ${wayOut}.`);
}

/** A short name for a value in a message. It never calls the value's own toString. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return '(a function)';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? '(an array)' : '(an object)';
  return String(value);
}
