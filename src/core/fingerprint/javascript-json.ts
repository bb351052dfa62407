import { hasLoneSurrogate, keyAsText, notJson, writeJson } from './json-writer';
import { Refusal, type Entry, type Value } from './value';

export interface StringifyOptions {
  /** Every key in UTF-16 order, "10" before "9", as the stable-stringify libraries write them. */
  sortKeys: boolean;
  indent?: number | string;
}

/** RFC 8785. */
export function canonicalJson(value: Value): string {
  return writeJson(value, {
    separators: [',', ':'],
    string(text) {
      if (hasLoneSurrogate(text)) throw notJson('RFC 8785 forbids the lone surrogate in this string', text);
      return JSON.stringify(text.value);
    },
    number(number) {
      const double = Number(number.value);
      if (!Number.isFinite(double))
        throw notJson('RFC 8785 allows only numbers that fit a finite double', number);
      return String(double);
    },
    members(entries) {
      const members = new Map<string, Entry>();
      for (const entry of entries) {
        const { value: name, start } = keyAsText(entry[0]);
        if (members.has(name))
          throw new Refusal(
            'unsupported-value',
            'RFC 8785 forbids a repeated key; remove one of the two',
            start,
          );
        members.set(name, entry);
      }
      return [...members.keys()].sort().map((name) => members.get(name)!);
    },
  });
}

/** `JSON.stringify(JSON.parse(text))`. */
export function javaScriptJson(value: Value, { sortKeys, indent = 0 }: StringifyOptions): string {
  const gap = (typeof indent === 'number' ? ' '.repeat(indent) : indent).slice(0, 10);
  return writeJson(value, {
    separators: [',', gap === '' ? ':' : ': '],
    indent: gap === '' ? undefined : gap,
    string: (text) => JSON.stringify(text.value),
    number(number) {
      const double = Number(number.value);
      // JSON.parse reads 1e999, which then is written as null, but not the word Infinity.
      if (number.fromCall && !Number.isFinite(double)) throw notJson('JSON has no NaN or Infinity', number);
      return JSON.stringify(double);
    },
    members(entries) {
      const members = new Map(entries.map((entry) => [keyAsText(entry[0]).value, entry]));
      const names = [...members.keys()];
      return (sortKeys ? names.sort() : inPropertyOrder(names)).map((name) => members.get(name)!);
    },
  });
}

function inPropertyOrder(names: string[]): string[] {
  const isIndex = (name: string): boolean => /^(?:0|[1-9]\d*)$/.test(name) && Number(name) < 2 ** 32 - 1;
  const indexes = names.filter(isIndex).sort((a, b) => Number(a) - Number(b));
  return indexes.concat(names.filter((name) => !isIndex(name)));
}
