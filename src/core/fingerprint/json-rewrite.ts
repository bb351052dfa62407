import { HashlensError } from '../errors';
import { javaScriptJson, type StringifyOptions } from './javascript-json';
import { pythonJson, type DumpsOptions } from './python-json';
import { readJsonOrPython } from './read/read';
import type { Value } from './value';

export type JsonValue = Value;

/** JSON, or a Python value that `json.dumps` accepts. Order is kept, and 1 stays apart from 1.0. */
export function readJsonValue(text: string): JsonValue | undefined {
  return unlessRefused(() => {
    const value = readJsonOrPython(text);
    pythonJson(value, { sortKeys: false, ensureAscii: true, separators: [',', ':'] });
    return value;
  });
}

/** Undefined where `json.dumps` would raise, or would give text that UTF-8 cannot hold. */
export function dumpsLikePython(value: JsonValue, options: DumpsOptions): string | undefined {
  return unlessRefused(() => pythonJson(value, options));
}

/** Undefined where `JSON.parse` would have thrown. */
export function stringifyLikeJavaScript(value: JsonValue, options: StringifyOptions): string | undefined {
  return unlessRefused(() => javaScriptJson(value, options));
}

function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof HashlensError) return undefined;
    throw error;
  }
}
