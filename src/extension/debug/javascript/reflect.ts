// Ways to look at an object that run none of its code. Every global is reached through `globalThis`,
// because the paused frame may have a variable of the same name.
const { Map, Object, Reflect, Symbol } = globalThis;

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

export function hasOwn(object: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

/** Only Node can tell. Elsewhere a Proxy is read through its traps, as the object that it stands for. */
export const isProxy: (value: object) => boolean = nodeUtilities()?.types.isProxy ?? (() => false);

interface NodeUtilities {
  types: { isProxy: (value: object) => boolean };
}

type Loader = (name: 'util') => NodeUtilities;

function nodeUtilities(): NodeUtilities | undefined {
  const host = globalThis as unknown as {
    process?: { versions?: { node?: string }; getBuiltinModule?: Loader; mainModule?: { require: Loader } };
    /** Node's inspector lends this for the length of an evaluation. */
    require?: Loader;
  };
  try {
    const { process } = host;
    if (process?.versions?.node === undefined) return undefined;
    return (
      process.getBuiltinModule?.('util') ?? process.mainModule?.require('util') ?? host.require?.('util')
    );
  } catch {
    return undefined;
  }
}

/** An own data property that holds a string. */
export function ownText(object: object, key: PropertyKey): string | undefined {
  const value = ownValue(object, key);
  return typeof value === 'string' ? value : undefined;
}

function ownValue(object: object, key: PropertyKey): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(object, key);
  return descriptor && hasOwn(descriptor, 'value') ? descriptor.value : undefined;
}

interface Classes {
  /** From the nearest class to the furthest. Names hold across realms, where `instanceof` does not. */
  readonly names: string[];
  /** `Symbol.toStringTag`, the mark of most classes that keep their content out of sight. */
  readonly tag: string | undefined;
  /** A subclass has its own `get` or `has`. */
  readonly overridesLookup: boolean;
}

const classesByPrototype = new Map<object | null, Classes>();

export function classesOf(object: object): Classes {
  const nearest = Reflect.getPrototypeOf(object);
  let classes = classesByPrototype.get(nearest);
  if (classes) return classes;
  const names: string[] = [];
  let tag: string | undefined;
  let lookups = 0;
  for (let link = nearest; link && !isProxy(link); link = Reflect.getPrototypeOf(link)) {
    const maker = ownValue(link, 'constructor');
    const name = isObject(maker) && !isProxy(maker) ? ownText(maker, 'name') : undefined;
    if (name) names.push(name);
    tag ??= ownText(link, Symbol.toStringTag);
    if (hasOwn(link, 'has') || hasOwn(link, 'get')) lookups++;
  }
  classes = { names, tag, overridesLookup: lookups > 1 };
  classesByPrototype.set(nearest, classes);
  return classes;
}

/** Calls the method or getter of a standard class on `object`, whatever the object's own class puts in its place. */
export function builtIn(object: object, className: string, member: string, argument?: unknown): unknown {
  const prototype =
    className === 'TypedArray'
      ? Reflect.getPrototypeOf(globalThis.Uint8Array.prototype)
      : (Reflect.get(globalThis, className) as { prototype: object }).prototype;
  const descriptor: { get?: () => unknown; value?: () => unknown } | undefined =
    Object.getOwnPropertyDescriptor(prototype, member);
  const method = descriptor?.get ?? descriptor?.value;
  return method && Reflect.apply(method, object, [argument]);
}

/** Whether the object really is of the standard class, whose members throw on any other. */
export function isBranded(object: object, className: string, member: string): boolean {
  try {
    builtIn(object, className, member);
    return true;
  } catch {
    return false;
  }
}

/** A JSON string made without `JSON`, which programs replace. A lone surrogate would not survive the trip bare. */
export function quote(text: string): string {
  if (!/[^ !#-[\]-\ud7ff\ue000-\uffff]/.test(text)) return `"${text}"`;
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `"${text.replace(/[^ !#-[\]-\ud7ff\ue000-\uffff]/g, escape)}"`;
}
