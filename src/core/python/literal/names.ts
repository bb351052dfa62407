import type { PyData } from '../value';
import type { Constructor } from './call';
import { COLLECTION_CONSTRUCTORS } from './collections';
import { DATE_CONSTRUCTORS } from './dates';
import { NUMBER_CONSTRUCTORS } from './numbers';

/** Every call that can be read, with and without its module's name. */
export const CONSTRUCTORS = withShortNames<Constructor>([
  ...COLLECTION_CONSTRUCTORS,
  ...NUMBER_CONSTRUCTORS,
  ...DATE_CONSTRUCTORS,
]);

export const KEYWORD_VALUES = new Map<string, PyData>([
  ['None', { type: 'None' }],
  ['True', { type: 'bool', value: true }],
  ['False', { type: 'bool', value: false }],
]);

/** Names that `repr` prints, or that have one well-known meaning. */
export const NAMED_VALUES = withShortNames<PyData>([
  ['Ellipsis', { type: 'Ellipsis' }],
  ['math.inf', { type: 'float', value: Infinity }],
  ['math.nan', { type: 'float', value: NaN }],
  ['cmath.infj', { type: 'complex', real: 0, imag: Infinity }],
  ['cmath.nanj', { type: 'complex', real: 0, imag: NaN }],
  ['datetime.timezone.utc', { type: 'timezone', offsetMicroseconds: 0n }],
  ['datetime.UTC', { type: 'timezone', offsetMicroseconds: 0n }],
]);

function withShortNames<T>(rows: [string, T][]): ReadonlyMap<string, T> {
  return new Map(
    rows.flatMap(([name, row]) => [[name, row] as const, [name.replace(/^\w+\./, ''), row] as const]),
  );
}
