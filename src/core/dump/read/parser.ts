import { LIMITS } from '../../limits';
import { closeBracket } from './brackets';
import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  CLOSE_PAREN,
  COLON,
  COMMA,
  DOT,
  END,
  EQUALS,
  GREATER,
  LESS,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  OPEN_PAREN,
  PLUS,
  SPACE,
  codeAt,
  isDigit,
  isQuote,
  isWordPart,
} from './characters';
import {
  BARE_KEY_SIGN,
  type Cursor,
  JAVASCRIPT_SIGN,
  PADDED_BRACE_SIGN,
  PYTHON_SIGN,
  QUOTED_KEY_SIGN,
  SINGLE_QUOTE_SIGN,
} from './cursor';
import { Frame } from './frame';
import { nodeHeadAt, wrapperHeadAt } from './heads';
import { skipLooseValue } from './opaque';
import { nameEnd, readNodeLabel, readNumber, readSymbolic, readWord } from './scalars';
import { joinStrings, quoteOffset, readString } from './strings';
import {
  ARROW_KEYS,
  BYTES,
  CALL,
  CUT,
  HOLDS_DATA,
  INCOMPLETE,
  LOOSE,
  NAME,
  NO_NODE,
  NUMBER,
  OMITTED,
  OPAQUE,
  STRING,
  type Tape,
  grown,
} from './tape';

/** Why parsing stopped. */
export type Ending = 'closed' | 'ran-out' | 'unreadable' | 'too-deep';

/** Results of reading a value, besides a node or NO_NODE. */
const OPENED = -2;
const UNCLOSED_STRING = -3;

/** Reads one value onto a tape. It keeps its own stack, so nesting costs no recursion. */
export class Parser {
  ending: Ending = 'closed';
  /** Where the first bracket with a quoted key begins, or -1. */
  firstKeyedStart = -1;
  private cursor!: Cursor;
  private readonly frames = [new Frame()];
  /** The children of all open brackets. */
  private stack: Int32Array = new Int32Array(16);
  private top = 0;

  constructor(readonly tape: Tape) {}

  /** Gives the value at the cursor, or as much of it as there is, or NO_NODE. */
  parse(cursor: Cursor): number {
    this.cursor = cursor;
    this.top = 0;
    this.ending = 'closed';
    this.firstKeyedStart = -1;
    for (;;) {
      const frame = this.frames[cursor.depth]!;
      const before = cursor.offset;
      const code = cursor.next();
      if (code === END) return this.stop('ran-out', before);
      let start = cursor.offset;
      let node: number;
      if (code === frame.closer && !frame.awaitsValue) {
        cursor.offset++;
        start = frame.start;
        node = this.close(frame);
      } else {
        node = isQuote(code) ? this.readString(start) : this.readUnquoted(code);
        if (node === UNCLOSED_STRING) return this.stop('ran-out', cursor.offset);
        if (node === OPENED) {
          if (this.frames[cursor.depth]!.level > LIMITS.nestingDepth) return this.stop('too-deep', start);
          continue;
        }
      }
      if (cursor.depth === 0) return this.finish(node);
      if (!this.place(node, start)) return this.unwind();
    }
  }

  private finish(node: number): number {
    const { cursor, tape } = this;
    if (node === NO_NODE || !isText(tape.kind(node)) || tape.end(node) !== cursor.offset) return node;
    const joined = joinStrings(cursor, tape, node);
    return joined === NO_NODE ? this.stop('ran-out', cursor.offset) : joined;
  }

  private readString(quoteAt: number): number {
    const node = readString(this.cursor, this.tape, quoteAt);
    return node === NO_NODE ? UNCLOSED_STRING : node;
  }

  private readUnquoted(code: number): number {
    const { cursor, tape } = this;
    const { text, offset } = cursor;
    if (isDigit(code) || code === MINUS || code === PLUS) return readNumber(cursor, tape);
    if (code === OPEN_PAREN || code === OPEN_BRACE) return this.open(offset, '');
    if (code === OPEN_BRACKET) {
      const second = codeAt(text, offset + 1);
      const node = isWordPart(second) && !isDigit(second) ? this.readNodeForm() : NO_NODE;
      return node === NO_NODE ? this.open(offset, '') : node;
    }
    if (isWordPart(code)) return this.readNamed();
    if (code === DOT && isDigit(codeAt(text, offset + 1))) return readNumber(cursor, tape);
    if (code === LESS) {
      if (text.startsWith('<ref *', offset) && this.readNodeForm() === OPENED) return OPENED;
      const head = wrapperHeadAt(text, offset);
      if (head) return this.open(head.bracket, head.name);
    }
    return readSymbolic(cursor, tape);
  }

  private readNamed(): number {
    const { cursor } = this;
    const { text, offset } = cursor;
    const end = nameEnd(text, offset);
    const after = codeAt(text, end);
    if (isQuote(after) && quoteOffset(text, offset) === end) return this.readString(end);
    if (after === SPACE || after === OPEN_PAREN) {
      const node = this.readNodeForm();
      if (node !== NO_NODE) return node;
    }
    return after === OPEN_PAREN ? this.open(end, text.slice(offset, end)) : readWord(cursor, this.tape, end);
  }

  private readNodeForm(): number {
    const { cursor } = this;
    const head = nodeHeadAt(cursor.text, cursor.offset);
    if (!head) return cursor.signs & PYTHON_SIGN ? NO_NODE : readNodeLabel(cursor, this.tape);
    cursor.signs |= JAVASCRIPT_SIGN;
    return this.open(head.bracket, head.name);
  }

  /** Opens a value that begins at the cursor and has its bracket at `bracket`. */
  private open(bracket: number, name: string): number {
    const { cursor, frames } = this;
    const code = cursor.text.charCodeAt(bracket);
    const closer = code === OPEN_PAREN ? CLOSE_PAREN : code === SPACE ? GREATER : code + 2;
    const parent = frames[cursor.depth]!;
    // The three brackets of `OrderedDict([(` make one level.
    const isInner =
      name === '' &&
      (closer === CLOSE_PAREN
        ? parent.closer === CLOSE_BRACKET && isCall(frames[cursor.depth - 1]!)
        : isCall(parent));
    const frame = (frames[++cursor.depth] ??= new Frame());
    frame.reset(closer, cursor.offset, this.top, name, parent.level + (isInner ? 0 : 1));
    frame.keyed = isCall(frame);
    cursor.offset = bracket + 1;
    return OPENED;
  }

  private close(frame: Frame): number {
    const { cursor } = this;
    const node = closeBracket(cursor, this.tape, frame, this.stack, this.top);
    this.top = frame.base;
    cursor.depth--;
    return node;
  }

  /** Adds a value to the innermost bracket, as what the text after it shows it to be. False if parsing must stop. */
  private place(node: number, start: number): boolean {
    const { cursor, tape } = this;
    const frame = this.frames[cursor.depth]!;
    for (;;) {
      const end = cursor.offset;
      const code = node === NO_NODE ? SPACE : cursor.next();
      if (code === COMMA || code === frame.closer) {
        if (!this.addValue(frame, node)) return this.halt('unreadable', start);
        if (code === COMMA) {
          frame.sawComma = true;
          cursor.offset++;
          cursor.breakBeforeWord = -1;
        } else if (code === CLOSE_BRACE && cursor.offset === end + 1) cursor.signs |= PADDED_BRACE_SIGN;
        return true;
      }
      if ((code === COLON || code === EQUALS) && this.addKey(frame, node, code)) return true;
      if (code === END) {
        if (isSurelyWhole(tape, node)) this.addLast(frame, node);
        return this.halt('ran-out', end);
      }
      cursor.offset = end;
      const kind = node === NO_NODE ? OPAQUE : tape.kind(node);
      let longer = isText(kind) ? joinStrings(cursor, tape, node) : node;
      if (longer === NO_NODE && node !== NO_NODE) return this.halt('ran-out', cursor.offset);
      if (longer === node)
        longer = node !== NO_NODE && tape.flags(node, LOOSE) ? NO_NODE : this.readLoose(frame, start);
      if (longer === NO_NODE) {
        // A closed bracket is whole, whatever follows it.
        if (kind <= CALL) this.addLast(frame, node);
        return this.halt(cursor.offset >= cursor.text.length ? 'ran-out' : 'unreadable', end);
      }
      node = longer;
    }
  }

  private readLoose(frame: Frame, start: number): number {
    const { cursor } = this;
    const end = skipLooseValue(cursor, frame.closer, frame.closer === CLOSE_BRACE && !frame.awaitsValue);
    if (end <= start) return NO_NODE;
    cursor.offset = end;
    const text = cursor.text.slice(start, end);
    if (!/^[^'"([{]*\.\.\./.test(text)) return this.tape.add(OPAQUE | LOOSE, start, end);
    // reprlib shortens one long integer this way; anywhere else the dots may stand for whole entries.
    if (!/^-?\d{17,}\.\.\.\d+L?$/.test(text)) frame.flags |= INCOMPLETE;
    return this.tape.add(OPAQUE | LOOSE | INCOMPLETE, start, end);
  }

  private addKey(frame: Frame, node: number, separator: number): boolean {
    const { cursor } = this;
    if (frame.awaitsValue) return false;
    const kind = this.tape.kind(node);
    const isBrace = frame.closer === CLOSE_BRACE && (frame.keyed || this.top === frame.base);
    if (separator === COLON) {
      if (!isBrace) return false;
      if (kind === STRING) {
        cursor.signs |= QUOTED_KEY_SIGN;
        if (this.firstKeyedStart < 0) this.firstKeyedStart = frame.start;
      } else if (kind === NAME) cursor.signs |= BARE_KEY_SIGN;
      else if (kind === NUMBER) cursor.signs |= SINGLE_QUOTE_SIGN;
    } else if (codeAt(cursor.text, cursor.offset + 1) === GREATER) {
      if (!isBrace) return false;
      cursor.signs |= JAVASCRIPT_SIGN;
      frame.flags |= ARROW_KEYS;
      cursor.offset++;
    } else if (kind !== NAME || !isCall(frame) || codeAt(cursor.text, cursor.offset + 1) === EQUALS)
      return false;
    cursor.offset++;
    frame.keyed = frame.awaitsValue = true;
    this.push(node);
    return true;
  }

  private addValue(frame: Frame, node: number): boolean {
    const { tape } = this;
    if (frame.awaitsValue) frame.awaitsValue = false;
    else if (this.standsForEntries(frame, node)) {
      frame.flags |= INCOMPLETE;
      return true;
    } else if (frame.keyed) {
      if (frame.closer === CLOSE_BRACE) return false;
      this.push(NO_NODE);
    }
    frame.flags |= tape.flags(node, HOLDS_DATA);
    this.push(node);
    return true;
  }

  /** `...` among the children, or `...rest` and `**rest` in source code. */
  private standsForEntries(frame: Frame, node: number): boolean {
    const { tape } = this;
    const kind = tape.kind(node);
    if (kind !== OMITTED && (kind !== OPAQUE || frame.closer !== CLOSE_BRACE)) return false;
    const head = this.cursor.text.substr(tape.start(node), 4);
    return kind === OMITTED ? /^[.…]/.test(head) : /^(?:\.\.\.|\*\*)[A-Za-z_({]/.test(head);
  }

  /** Adds the value that the text ends in or after, unless it may be a key. */
  private addLast(frame: Frame, node: number): void {
    const mayBeKey = frame.closer === CLOSE_BRACE && !frame.awaitsValue && (frame.keyed || !frame.sawComma);
    if (!mayBeKey) this.addValue(frame, node);
  }

  private push(node: number): void {
    if (this.top === this.stack.length) this.stack = grown(this.stack, 0);
    this.stack[this.top++] = node;
  }

  private halt(ending: Ending, offset: number): false {
    const { cursor } = this;
    this.ending = ending;
    cursor.reach = Math.max(cursor.reach, cursor.offset);
    cursor.offset = offset;
    return false;
  }

  private stop(ending: Ending, offset: number): number {
    this.halt(ending, offset);
    return this.unwind();
  }

  /** Closes every open bracket as cut. */
  private unwind(): number {
    const { cursor, tape } = this;
    let node = NO_NODE;
    while (cursor.depth > 0) {
      const frame = this.frames[cursor.depth]!;
      if (node !== NO_NODE && tape.kind(node) <= CALL) this.addLast(frame, node);
      if (frame.awaitsValue) this.top--;
      frame.flags |= CUT | INCOMPLETE;
      node = this.close(frame);
    }
    return node;
  }
}

function isText(kind: number): boolean {
  return kind === STRING || kind === BYTES;
}

function isCall(frame: Frame): boolean {
  return frame.name !== '' && (frame.closer === CLOSE_PAREN || frame.closer === GREATER);
}

/** At the end of the text, `12` may be the start of `123`. */
function isSurelyWhole(tape: Tape, node: number): boolean {
  const kind = tape.kind(node);
  return kind !== NUMBER && kind !== NAME && !tape.flags(node, LOOSE);
}
