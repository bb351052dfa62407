import { Tree, type Parser } from '@lezer/common';

/** Lezer builds its tree by recursion, so thousands of nested brackets can overflow the stack. Such text gets an empty tree. */
export function parseTree(parser: Parser, text: string): Tree {
  try {
    return parser.parse(text);
  } catch (error) {
    if (error instanceof RangeError) return Tree.empty;
    throw error;
  }
}
