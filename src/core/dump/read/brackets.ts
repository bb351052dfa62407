import { CLOSE_BRACE, CLOSE_BRACKET, OPEN_PAREN } from './characters';
import { type Cursor, PYTHON_SIGN } from './cursor';
import type { Frame } from './frame';
import {
  CALL,
  CUT,
  HOLDS_DATA,
  INCOMPLETE,
  LOOSE,
  MAPPING,
  NAME,
  NO_NODE,
  NUMBER,
  OMITTED,
  SEQUENCE,
  SET,
  type Tape,
} from './tape';
import { unwrapCall } from './wrappers';

/** Makes the node for a bracket that ends at the cursor. Its children are on `stack`, from the frame's base to `top`. */
export function closeBracket(
  cursor: Cursor,
  tape: Tape,
  frame: Frame,
  stack: Int32Array,
  top: number,
): number {
  const { closer, start, base, name } = frame;
  const end = cursor.offset;
  let { flags } = frame;
  let kind = SEQUENCE;
  if (top === base && name === '' && (flags & (INCOMPLETE | CUT)) === INCOMPLETE) {
    kind = OMITTED;
  } else if (closer === CLOSE_BRACE) {
    kind = frame.keyed || (top === base && !name.endsWith('Set')) ? MAPPING : SET;
    flags &= ~HOLDS_DATA;
    if (looksLikeData(cursor.text, tape, frame, stack, top)) flags |= HOLDS_DATA;
    if (kind === SET && name === '') cursor.signs |= PYTHON_SIGN;
  } else if (frame.keyed) {
    kind = CALL;
  } else if (closer !== CLOSE_BRACKET) {
    if (top === base + 1 && !frame.sawComma) return ungroup(tape, frame, stack[base]!, end);
    cursor.signs |= PYTHON_SIGN;
  }
  const node = tape.add(kind | flags, start, end);
  tape.setChildren(node, stack, base, top);
  if (name !== '') tape.setType(node, name.slice(name.lastIndexOf('.') + 1));
  if (kind !== CALL) return node;
  if (name !== 'Map' && name !== 'Set') cursor.signs |= PYTHON_SIGN;
  return unwrapCall(cursor.text, tape, node, name);
}

/** Parentheses around one value make no tuple. */
function ungroup(tape: Tape, frame: Frame, inner: number, end: number): number {
  if (frame.flags & CUT) return tape.flags(inner, HOLDS_DATA) ? inner : NO_NODE;
  // They are part of how Python spells a complex number.
  return tape.kind(inner) === NUMBER ? tape.add(NUMBER, frame.start, end) : inner;
}

const VALUE_CALL = /^(?:[A-Z]|(?:date|time|datetime|timedelta|x?range|u?int\d+|float\d*|str_)$)/;

/** Braces around nothing but words are a template, a block of code or a type: `{name}`, `{ color: red }`. */
function looksLikeData(text: string, tape: Tape, frame: Frame, stack: Int32Array, top: number): boolean {
  if (top === frame.base || frame.name !== '') return true;
  for (let index = frame.base; index < top; index++) {
    const node = stack[index]!;
    const kind = tape.kind(node);
    if (kind === NAME || tape.flags(node, LOOSE)) continue;
    if (kind === CALL && !VALUE_CALL.test(tape.type(node))) continue;
    const isKey = !frame.keyed || (index - frame.base) % 2 === 0;
    // A plain dict, set or list cannot be a key.
    const unhashable =
      kind <= SEQUENCE && tape.type(node) === '' && text.charCodeAt(tape.start(node)) !== OPEN_PAREN;
    if (isKey && unhashable) return false;
    if (kind > SET || tape.flags(node, HOLDS_DATA)) return true;
  }
  return false;
}
