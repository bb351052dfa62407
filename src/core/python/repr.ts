import type { PyStr } from './value';

/**
 * Python 3's `repr` of a str. Which characters are assigned, and so printed as they are,
 * follows the Unicode version of this JavaScript engine, as it follows the interpreter's in Python.
 */
export function reprString(text: string | Omit<PyStr, 'type'>): string {
  const { value, codePoints } = typeof text === 'string' ? { value: text, codePoints: undefined } : text;
  const pieces = codePoints?.map((point) => String.fromCodePoint(point)) ?? [value];
  return quoted(pieces, /['\\]|(?! )[\p{C}\p{Z}]/gu);
}

/** Python 3's `repr` of bytes, given as such or as one Latin-1 character each. */
export function reprBytes(bytes: string | Uint8Array): string {
  const pieces = typeof bytes === 'string' ? [bytes] : Array.from(bytes, (byte) => String.fromCharCode(byte));
  return `b${quoted(pieces, /['\\]|[^ -~]/g)}`;
}

/** Python 3's `repr` of a float. Both languages print the shortest digits that read back; the layout differs. */
export function reprFloat(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (value < 0 || Object.is(value, -0)) return `-${reprFloat(-value)}`;
  if (value === Infinity) return 'inf';
  if (value !== 0 && (value < 1e-4 || value >= 1e16))
    return value.toExponential().replace(/(?<=[+-])\d$/, '0$&');
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

const SHORT_ESCAPES = new Map(
  Object.entries({ '\\': '\\\\', "'": "\\'", '\n': '\\n', '\r': '\\r', '\t': '\\t' }),
);

function quoted(pieces: string[], special: RegExp): string {
  const whole = pieces.join('');
  const quote = whole.includes("'") && !whole.includes('"') ? '"' : "'";
  const escape = (char: string): string => (char === "'" && quote === '"' ? char : escaped(char));
  return quote + pieces.map((piece) => piece.replace(special, escape)).join('') + quote;
}

function escaped(char: string): string {
  const point = char.codePointAt(0)!;
  const [letter, width] = point < 0x100 ? ['x', 2] : point < 0x10000 ? ['u', 4] : ['U', 8];
  return SHORT_ESCAPES.get(char) ?? `\\${letter}${point.toString(16).padStart(width, '0')}`;
}
