import { LIMITS } from '../../../core/limits';
import { builtIn, classesOf, hasOwn, isBranded, isProxy, ownText } from './reflect';

const { Array, ArrayBuffer, Object, String } = globalThis;

export interface Container {
  readonly kind: 'mapping' | 'set' | 'sequence';
  readonly type: string;
  /** A mapping's keys and values both count. */
  readonly length: number;
  /** Positions must be asked for in rising order. */
  childAt(position: number): unknown;
  readonly note?: string;
}

/** Stands for a child that has no value to give. */
class Placeholder {
  constructor(readonly token: string) {}
}

/** A value's one token, or its children. The spellings are those of Node's `console.log`. */
export function describe(value: unknown): string | Container {
  switch (typeof value) {
    case 'string':
      return value.length > LIMITS.javaScriptStringCharacters
        ? `t${value.slice(0, LIMITS.javaScriptStringCharacters)}`
        : `s${value}`;
    case 'number':
      return Object.is(value, -0) ? 'n-0' : `n${value}`;
    case 'bigint':
      return `n${String(value)}n`;
    case 'symbol':
      return `o${String(value)}`;
    case 'boolean':
    case 'undefined':
      return `c${String(value)}`;
  }
  if (value === null) return 'cnull';
  try {
    return describeObject(value as object);
  } catch {
    // Such as a revoked Proxy, or a window of another origin.
    return 'x[Unreadable]';
  }
}

function describeObject(object: object): string | Container {
  if (isProxy(object)) return 'x[Proxy]';
  if (Object.getPrototypeOf(object) === Placeholder.prototype) return (object as Placeholder).token;
  if (typeof object === 'function') return `o${functionText(object)}`;
  const { names, tag } = classesOf(object);
  const name = names[0] ?? 'Object';
  if (Array.isArray(object)) return arrayOf(object, name === 'Object' ? 'Array' : name);
  if (names.includes('TypedArray') && ArrayBuffer.isView(object)) {
    const length = builtIn(object, 'TypedArray', 'length') as number;
    return { kind: 'sequence', type: name, length, childAt: (position) => (object as Uint8Array)[position] };
  }
  for (const standard of names) {
    if ((standard === 'Map' || standard === 'Set') && isBranded(object, standard, 'size'))
      return collectionOf(object, standard, name);
    const text = standardText(object, standard, name);
    if (text !== undefined) return `o${text}`;
  }
  const properties = propertiesOf(object, name === 'Object' ? 'dict' : ownType(name));
  // A WeakMap, a promise or an iterator is not empty just because it has no properties.
  return tag !== undefined && properties.length === 0 ? `o${tag} { <items unknown> }` : properties;
}

/** A class of the program's own that is called Map must not pass for the real one. */
function ownType(name: string): string {
  return name === 'Map' || name === 'Set' ? `${name}Object` : name;
}

function functionText(object: object): string {
  const name = ownText(object, 'name');
  const isClass = /^class[\s{]/.test(builtIn(object, 'Function', 'toString') as string);
  if (isClass) return name ? `[class ${name}]` : '[class (anonymous)]';
  const kind = classesOf(object).tag ?? 'Function';
  return name ? `[${kind}: ${name}]` : `[${kind} (anonymous)]`;
}

const REGEXP_FLAGS = Object.entries({
  d: 'hasIndices',
  g: 'global',
  i: 'ignoreCase',
  m: 'multiline',
  s: 'dotAll',
  u: 'unicode',
  v: 'unicodeSets',
  y: 'sticky',
});

function standardText(object: object, standard: string, name: string): string | undefined {
  switch (standard) {
    case 'Date':
      if (!isBranded(object, standard, 'getTime')) return undefined;
      return isBranded(object, standard, 'toISOString')
        ? (builtIn(object, standard, 'toISOString') as string)
        : 'Invalid Date';
    case 'RegExp': {
      if (!isBranded(object, standard, 'source')) return undefined;
      const flags = REGEXP_FLAGS.map(([letter, flag]) => (builtIn(object, standard, flag) ? letter : ''));
      return `/${builtIn(object, standard, 'source') as string}/${flags.join('')}`;
    }
    case 'Error': {
      // Reading `stack` could call the program's Error.prepareStackTrace.
      const message = ownText(object, 'message');
      return message ? `${name}: ${message}` : name;
    }
    case 'String':
    case 'Number':
    case 'Boolean':
    case 'BigInt':
    case 'Symbol': {
      if (!isBranded(object, standard, 'valueOf')) return undefined;
      const text = (describe(builtIn(object, standard, 'valueOf')) as string).slice(1);
      return `[${standard}: ${standard === 'String' ? `'${text}'` : text}]`;
    }
    default:
      return undefined;
  }
}

function collectionOf(object: object, type: 'Map' | 'Set', name: string): Container {
  const size = builtIn(object, type, 'size') as number;
  const note = name === type ? undefined : `${name} is shown as the ${type} that it extends.`;
  const keyAt = stepper(builtIn(object, type, 'keys') as Iterator<unknown>);
  if (type === 'Set') return { kind: 'set', type, length: size, childAt: keyAt, note };
  const valueAt = stepper(builtIn(object, type, 'values') as Iterator<unknown>);
  const childAt = (position: number): unknown => (position % 2 === 0 ? keyAt : valueAt)(position >>> 1);
  return { kind: 'mapping', type, length: 2 * size, childAt, note };
}

function stepper(iterator: Iterator<unknown>): (index: number) => unknown {
  let passed = 0;
  return (index) => {
    for (; passed < index; passed++) iterator.next();
    passed++;
    return iterator.next().value as unknown;
  };
}

/** Each hole is an item, which keeps positions true. A long array that is mostly holes goes by its keys instead. */
function arrayOf(array: unknown[], name: string): Container {
  const { length } = array;
  if (isLongAndSparse(array)) return propertiesOf(array, name);
  const type = name === 'Array' ? 'list' : name;
  return { kind: 'sequence', type, length, childAt: (position) => propertyValue(array, position) };
}

const LONG_ARRAY = 65_536;
const SAMPLES = 64;

function isLongAndSparse(array: unknown[]): boolean {
  if (array.length < LONG_ARRAY) return false;
  let holes = 0;
  for (let sample = 0; sample < SAMPLES; sample++)
    if (!hasOwn(array, ((array.length * sample) / SAMPLES) >>> 0)) holes++;
  return holes > SAMPLES / 2;
}

/** Own enumerable properties, in the order of `Object.keys` and then symbols. */
function propertiesOf(object: object, type: string): Container {
  const keys: PropertyKey[] = Object.keys(object);
  for (const symbol of Object.getOwnPropertySymbols(object))
    if (Object.prototype.propertyIsEnumerable.call(object, symbol)) keys.push(symbol);
  const childAt = (position: number): unknown => {
    const key = keys[position >>> 1]!;
    return position % 2 === 0 ? key : propertyValue(object, key);
  };
  return { kind: 'mapping', type, length: 2 * keys.length, childAt };
}

function propertyValue(object: object, key: PropertyKey): unknown {
  try {
    const descriptor: { value?: unknown; get?: unknown; set?: unknown } | undefined =
      Object.getOwnPropertyDescriptor(object, key);
    if (!descriptor) return new Placeholder('o<1 empty item>');
    if (hasOwn(descriptor, 'value')) return descriptor.value;
    return new Placeholder(!descriptor.get ? 'o[Setter]' : descriptor.set ? 'o[Getter/Setter]' : 'o[Getter]');
  } catch {
    return new Placeholder('x[Unreadable]');
  }
}
