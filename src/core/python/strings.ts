import type { PythonOptions } from './value';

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
  if (PLAIN_STRING.test(literal)) return { isBytes: false, value: literal.slice(1, -1) };
  const decoded = decodeStringPieces(literal, {});
  return decoded && { isBytes: decoded.isBytes, value: decoded.pieces.join('') };
}

/** As decodePythonString, with each escape a piece of its own: escaped surrogates never pair up in Python. */
export function decodeStringPieces(
  literal: string,
  { python2 = false }: PythonOptions,
): { isBytes: boolean; pieces: string[] } | undefined {
  const parts = splitLiteral(literal, python2 ? PYTHON2_OPENING : OPENING);
  if (parts === undefined) return undefined;
  const { prefix } = parts;
  const isBytes = python2 ? !prefix.includes('u') : prefix.includes('b');
  let body = prefix.includes('f') ? withoutDoubledBraces(parts.body) : parts.body;
  if (body === undefined) return undefined;
  if (isBytes && /[\u0080-\uffff]/.test(body)) {
    if (!python2 || !body.isWellFormed()) return undefined;
    body = Array.from(new TextEncoder().encode(body), (byte) => String.fromCharCode(byte)).join('');
  }
  if (!body.includes('\\') || (prefix.includes('r') && prefix !== 'ur')) return { isBytes, pieces: [body] };
  const pieces = prefix === 'ur' ? unescapeRawUnicode(body) : unescape(body, isBytes);
  return pieces.every((piece) => piece !== undefined) ? { isBytes, pieces } : undefined;
}

/** Nearly every key of a large dump. */
const PLAIN_STRING = /^(?:'[^'\\\r\n]*'|"[^"\\\r\n]*")$/;
const OPENING = /^(|[rubf]|[bf]r|r[bf])('{3}|"{3}|'|")/i;
const PYTHON2_OPENING = /^([ub]?r?)('{3}|"{3}|'|")/i;

function splitLiteral(literal: string, openings: RegExp): { prefix: string; body: string } | undefined {
  const [opening, prefix, quote] = openings.exec(literal) ?? [];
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
const TEXT_ESCAPE = /\\([0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^\ud800-\udfff])/;
const BYTES_ESCAPE = /\\([0-7]{1,3}|x[\da-fA-F]{2}|[^])/;
const RAW_UNICODE_ESCAPE = /\\(u[\da-fA-F]{4}|U[\da-fA-F]{8}|[uU\\])/;

function unescape(body: string, isBytes: boolean): (string | undefined)[] {
  const pieces = body.split(isBytes ? BYTES_ESCAPE : TEXT_ESCAPE);
  return pieces.map((piece, index) => (index % 2 === 0 ? piece : escapedCharacter(piece, isBytes)));
}

/** Python 2's ur'' keeps every backslash but those of \u and \U. */
function unescapeRawUnicode(body: string): (string | undefined)[] {
  return body.split(RAW_UNICODE_ESCAPE).map((piece, index) => {
    if (index % 2 === 0) return piece;
    return piece === '\\' ? '\\\\' : escapedCharacter(piece, false);
  });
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
