import assert from 'node:assert/strict';
import { parseTree } from '../../../../src/core/source/parse-tree';

describe('parseTree', () => {
  // Whether a real parse overflows depends on how far V8 has optimised Lezer, so these parsers fail for sure.
  it('gives an empty tree when the parser overflows the stack, and hides no other fault', () => {
    const endless = { parse: (text) => endless.parse(text) + 1 };
    assert.equal(parseTree(endless, 'x').length, 0);
    assert.throws(() => parseTree({ parse: () => null.tree }, 'x'), TypeError);
  });
});
