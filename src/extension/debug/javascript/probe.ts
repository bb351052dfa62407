// Runs in the debuggee, bundled with its imports as dist/probe.js. It keeps nothing between calls.
import { LIMITS } from '../../../core/limits';
import { type Container, describe } from './describe';
import { builtIn, classesOf, hasOwn, isBranded, isObject, isProxy, quote } from './reflect';

/**
 * About `characters` of tokens, as `progress|cursor|tokens`. The cursor is empty at the start and at the end.
 * In between it is the characters written, then the position and the length of each open container.
 */
export function read(value: unknown, cursor: number[], characters: number): string {
  const walk = new Walk(cursor[0] ?? 0);
  if (cursor.length === 0) walk.write(value);
  else walk.resume(value, cursor);
  walk.advance(characters);
  return `${walk.progress()}|${walk.cursor()}|${walk.tokens()}`;
}

/** Gives `found|tokens of the key`. */
export function lookUp(container: unknown, key: unknown): string {
  const answer = ask(container, key);
  const walk = new Walk(0);
  walk.write(answer.key);
  walk.advance(LIMITS.javaScriptCharacters);
  return `${globalThis.String(answer.found)}|${walk.tokens()}`;
}

function ask(container: unknown, key: unknown): { key: unknown; found?: boolean } {
  if (!isObject(container) || isProxy(container)) return { key };
  const { names, overridesLookup } = classesOf(container);
  for (const name of ['Map', 'Set', 'WeakMap', 'WeakSet'] as const) {
    if (!names.includes(name) || !isBranded(container, name, 'has')) continue;
    return overridesLookup ? { key } : { key, found: builtIn(container, name, 'has', key) as boolean };
  }
  // Making a property name of an object would call its toString.
  if (isObject(key)) return { key };
  const name = typeof key === 'symbol' ? key : globalThis.String(key);
  return { key: name, found: hasOwn(container, name) };
}

interface Level {
  readonly value: object;
  readonly container: Container;
  position: number;
}

class Walk {
  private readonly written: string[] = [];
  private readonly stack: Level[] = [];
  private readonly ancestors = new globalThis.Set<unknown>();

  constructor(private spent: number) {}

  write(value: unknown): void {
    const { stack } = this;
    const description = this.ancestors.has(value) ? 'x[Circular]' : describe(value);
    if (typeof description === 'string') {
      this.emit(quote(description));
      return;
    }
    const { kind, type, length, note } = description;
    if (
      length > 0 &&
      (stack.length >= LIMITS.nestingDepth || this.spent > LIMITS.javaScriptNestedCharacters)
    ) {
      this.emit(quote(`x[${type === 'dict' ? 'Object' : type === 'list' ? 'Array' : type}]`));
      return;
    }
    if (note !== undefined && stack.length === 0) this.note(note);
    this.emit(`["${kind}",${quote(type)},${kind === 'mapping' ? length / 2 : length}]`);
    this.enter(value as object, description, 0);
  }

  resume(root: unknown, cursor: number[]): void {
    let value = root;
    for (let at = 1; at < cursor.length; at += 2) {
      const container = describe(value);
      if (typeof container === 'string' || container.length !== cursor[at + 1])
        throw new globalThis.Error('it changed while it was being read');
      const position = cursor[at]!;
      this.enter(value as object, container, position);
      if (at + 2 < cursor.length) value = container.childAt(position - 1);
    }
  }

  advance(characters: number): void {
    const { stack } = this;
    const end = this.spent + characters;
    while (stack.length > 0) {
      const level = stack[stack.length - 1]!;
      const before = this.spent;
      if (level.position === level.container.length) {
        this.ancestors.delete(level.value);
        stack.pop();
      } else if (before >= LIMITS.javaScriptCharacters) {
        this.note('The value is too large to read whole; inspect a part of it.');
        stack.length = 0;
      } else if (before >= end) return;
      else this.write(level.container.childAt(level.position++));
      if (before <= LIMITS.javaScriptNestedCharacters && this.spent > LIMITS.javaScriptNestedCharacters)
        this.note('The value is very large, so later nested objects are left out; inspect one by itself.');
    }
  }

  progress(): string {
    if (this.stack.length === 0) return '1';
    let done = 0;
    let share = 1;
    for (const { position, container } of this.stack) {
      share /= container.length;
      if (position > 0) done += (position - 1) * share;
    }
    return (done < 0.999 ? done : 0.999).toFixed(3);
  }

  cursor(): string {
    const levels = this.stack.map(({ position, container }) => `${position},${container.length}`);
    return levels.length === 0 ? '' : `${this.spent},${levels.join(',')}`;
  }

  tokens(): string {
    return `[${this.written.join(',')}]`;
  }

  private enter(value: object, container: Container, position: number): void {
    this.stack.push({ value, container, position });
    this.ancestors.add(value);
  }

  private note(text: string): void {
    this.written.push(`{"fact":"note","text":${quote(text)}}`);
  }

  private emit(json: string): void {
    this.written.push(json);
    this.spent += json.length;
  }
}
