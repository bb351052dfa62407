export interface PythonString {
  isBytes: boolean;
  /** Bytes are held as one Latin-1 character each. */
  value: string;
}

/**
 * The value of one Python 3 string or bytes literal, with its prefix and quotes.
 * Undefined when the text is not exactly one literal, or when only Python could know its value.
 */
export function decodePythonString(literal: string): PythonString | undefined {
  const parts = splitLiteral(literal);
  if (parts === undefined) return undefined;
  const { prefix } = parts;
  const isBytes = prefix.includes('b');
  const body = prefix.includes('f') ? withoutDoubledBraces(parts.body) : parts.body;
  if (body === undefined || (isBytes && /[\u0080-\uffff]/.test(body))) return undefined;
  if (prefix.includes('r') || !body.includes('\\')) return { isBytes, value: body };
  const value = unescape(body, isBytes);
  return value === undefined ? undefined : { isBytes, value };
}

const OPENING = /^(|[rubf]|[bf]r|r[bf])('''|"""|'|")/i;

function splitLiteral(literal: string): { prefix: string; body: string } | undefined {
  const [opening, prefix, quote] = OPENING.exec(literal) ?? [];
  if (opening === undefined || prefix === undefined || quote === undefined) return undefined;
  for (let at = opening.length; at < literal.length; at++) {
    const char = literal[at];
    if (char === '\\') at += literal.startsWith('\r\n', at + 1) ? 2 : 1;
    else if (quote.length === 1 && (char === '\n' || char === '\r')) return undefined;
    else if (char === quote[0] && literal.startsWith(quote, at)) {
      if (at + quote.length !== literal.length) return undefined;
      const body = literal.slice(opening.length, at);
      return {
        prefix: prefix.toLowerCase(),
        body: body.includes('\r') ? body.replace(/\r\n?/g, '\n') : body,
      };
    }
  }
  return undefined;
}

function withoutDoubledBraces(body: string): string | undefined {
  const hasField = /[{}]/.test(body.replace(/\{\{|\}\}/g, ''));
  return hasField ? undefined : body.replace(/([{}])\1/g, '$1');
}

const SIMPLE_ESCAPES = new Map(
  Object.entries({
    '\n': '',
    '\\': '\\',
    "'": "'",
    '"': '"',
    a: '\x07',
    b: '\b',
    f: '\f',
    n: '\n',
    r: '\r',
    t: '\t',
    v: '\v',
  }),
);
const TEXT_ESCAPE = /\\([0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])/g;
const BYTES_ESCAPE = /\\([0-7]{1,3}|x[\da-fA-F]{2}|[^])/g;

function unescape(body: string, isBytes: boolean): string | undefined {
  let value = '';
  let copied = 0;
  for (const match of body.matchAll(isBytes ? BYTES_ESCAPE : TEXT_ESCAPE)) {
    const char = escapedCharacter(match[0].slice(1), isBytes);
    if (char === undefined) return undefined;
    value += body.slice(copied, match.index) + char;
    copied = match.index + match[0].length;
  }
  return value + body.slice(copied);
}

function escapedCharacter(escape: string, isBytes: boolean): string | undefined {
  if (/^[0-7]/.test(escape)) return String.fromCharCode(parseInt(escape, 8) & (isBytes ? 0xff : 0xffff));
  if (escape.length > 1) {
    const point = parseInt(escape.slice(1), 16);
    return point > 0x10ffff ? undefined : String.fromCodePoint(point);
  }
  if ((isBytes ? 'x' : 'xuUN').includes(escape)) return undefined;
  return SIMPLE_ESCAPES.get(escape) ?? `\\${escape}`;
}
