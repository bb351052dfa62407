import { HashlensError } from '../../errors';
import { LIMITS } from '../../limits';
import { readJavaScriptEscape } from './javascript-string';
import { Shifts } from './shifts';

/** Text to parse, and the way back from its offsets to those of the text that the user gave. */
export interface Source {
  readonly text: string;
  originalStart(offset: number): number;
  originalEnd(offset: number): number;
}

export function sourceOf(text: string): Source {
  if (text.length > LIMITS.dumpCharacters) {
    throw new HashlensError(
      'limit-exceeded',
      `The text has ${text.length} characters and the limit is ${LIMITS.dumpCharacters}; select or cut out the part that holds the dump.`,
    );
  }
  return withoutColours({ text, originalStart: (offset) => offset, originalEnd: (offset) => offset });
}

export function sliceOf(source: Source, start: number, end: number): Source {
  return {
    text: source.text.slice(start, end),
    originalStart: (offset) => source.originalStart(start + offset),
    originalEnd: (offset) => source.originalEnd(start + offset),
  };
}

/** The inside of a JSON string, with its escapes read. */
export function unescaped(source: Source): Source {
  return withoutColours(rewrite(source, '\\', readJavaScriptEscape));
}

// eslint-disable-next-line no-control-regex -- terminal codes begin with ESC
const COLOUR = /\x1b(?:\[[\d;:?]{0,64}[A-Za-z]|\(B)/y;

function withoutColours(source: Source): Source {
  return rewrite(source, '\x1b', (text, offset) => {
    COLOUR.lastIndex = offset;
    return COLOUR.test(text) ? { value: '', end: COLOUR.lastIndex } : undefined;
  });
}

type Replacer = (text: string, offset: number) => { value: string; end: number } | undefined;

/** Joining as it goes keeps a log with millions of colour codes from holding a string for each. */
const PARTS_PER_BLOCK = 4096;

function rewrite(source: Source, lead: string, replace: Replacer): Source {
  const { text } = source;
  if (!text.includes(lead)) return source;
  const shifts = new Shifts();
  const blocks: string[] = [];
  const parts: string[] = [];
  let copied = 0;
  let length = 0;
  for (let at = text.indexOf(lead); at >= 0; at = text.indexOf(lead, Math.max(copied, at + 1))) {
    const replacement = replace(text, at);
    if (!replacement) continue;
    if (parts.push(text.slice(copied, at) + replacement.value) === PARTS_PER_BLOCK)
      blocks.push(parts.splice(0).join(''));
    length += at - copied + replacement.value.length;
    copied = replacement.end;
    shifts.add(length, copied - length, replacement.value === '');
  }
  if (copied === 0) return source;
  blocks.push(parts.join(''), text.slice(copied));
  return {
    text: blocks.join(''),
    originalStart: (offset) => source.originalStart(shifts.start(offset)),
    originalEnd: (offset) => source.originalEnd(shifts.end(offset)),
  };
}
