import assert from 'node:assert/strict';
import { mayRunCode } from '../../../../src/extension/debug/expression';

describe('mayRunCode', () => {
  it('passes expressions that only read', () => {
    // prettier-ignore
    const plain = [
      'cache', 'self.d[0]', 'this.#map', 'a?.b', "d['f(x) = 1']", 'd["it\\"s()"]', 'd[(1, 2)]', '(a)', 'a or (b)',
      'a if x >= 1 else b', 'a !== b ? c : d', 'd[`k()`]', 'd[`${k}`]', "d[f'{k}']", "d[b'(']", 'new', 'x.for',
      'm // the cache', 'format', 'd[..., 0]', "d['''a'b()''']",
    ];
    assert.deepEqual(plain.filter(mayRunCode), []);
  });

  it('catches calls, assignments, waiting and iteration', () => {
    // prettier-ignore
    const running = [
      'f()', 'a.b (1)', 'a[0]()', 'f?.()', 'é()', 'a.or(b)', 'or(b)', 'x = 1', 'x ||= 1', 'x >>= 1', '(x := 1)', 'i++',
      'await p', 'tag`a`', 't`a`', 'new Map', 'delete a.b', '[x for x in y]', '[...it]', '[*it]', 'd[`${f()}`]',
      "d[f'{g()}']", "a /* ' */ + f() /* ' */", 'f // x.\n(1)', 'f/**/(1)', "/'/ && f() && /'/", '1 in it',
    ];
    assert.deepEqual(
      running.filter((expression) => !mayRunCode(expression)),
      [],
    );
  });
});
