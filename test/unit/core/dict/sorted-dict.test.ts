import assert from 'node:assert/strict';
import fc from 'fast-check';
import { SortedDict } from '../../../../src/core/dict/sorted-dict';
import { checkInvariants } from './invariants';

const sorted = (keys) => [...SortedDict.fromKeys(keys).keys()];

describe('SortedDict', () => {
  it('orders numbers and bigints exactly', () => {
    const keys = [-Infinity, -1n, 0.5, true, 9, 10n, 2 ** 53, 2n ** 53n + 1n, 2 ** 53 + 2];
    assert.deepEqual(sorted(keys.toReversed()), keys);
  });

  it('orders strings by code point, lone surrogates included', () => {
    const text = fc.string({
      unit: fc.constantFrom('a', '\ud800', '\ud801', '\udc00', '\udc01', '\uffff'),
      maxLength: 4,
    });
    const padded = (key) => [...key].map((point) => String(point.codePointAt(0)).padStart(7, '0')).join('');
    const property = fc.property(fc.uniqueArray(text), (keys) => {
      assert.deepEqual(sorted(keys).map(padded), keys.map(padded).sort());
    });
    fc.assert(property, { seed: 5, numRuns: 500 });
  });

  it('orders arrays as tuples', () => {
    const keys = [[], [1], [1, 'a'], [1, 'b'], [2, 0], [10, [1]]];
    assert.deepEqual(sorted(keys.toReversed()), keys);
  });

  it('refuses a key with no order, even as the first', () => {
    for (const key of [NaN, null, undefined, {}, [NaN], Symbol('s')]) {
      assert.throws(() => new SortedDict().set(key, 0), { code: 'bad-key' });
    }
    const cycle = [];
    cycle.push(cycle);
    assert.throws(() => new SortedDict().set(cycle, 0), { code: 'limit-exceeded' });
  });

  it('changes nothing when a later key of a batch is refused', () => {
    const sortKey = (key) => (key === 13 ? assert.fail('sortKey') : key);
    for (const [bad, code] of [
      ['text', 'bad-key'],
      [13, 'ERR_ASSERTION'],
    ]) {
      for (const method of ['update', 'setItems']) {
        const dict = new SortedDict([[1, 'old']], { sortKey });
        assert.throws(
          () =>
            dict[method]([
              [1, 'new'],
              [0, 'new'],
              [bad, 'new'],
            ]),
          { code },
        );
        assert.deepEqual([...dict], [[1, 'old']]);
        checkInvariants(dict);
      }
    }
  });

  it('refuses every edit of its order', () => {
    const dict = SortedDict.fromKeys('ab');
    for (const method of [
      'insert',
      'rename',
      'moveToEnd',
      'reverse',
      'sort',
      'setKeys',
      'deleteSlice',
      'assignSlice',
    ]) {
      assert.throws(() => dict[method](), { code: 'unsupported-operation' });
    }
  });

  it('stays sorted in copies and unions, and inverts in key order', () => {
    const dict = new SortedDict(
      [
        [1, 'a'],
        [3, 'b'],
      ],
      { sortKey: (key) => -key },
    );
    assert.deepEqual([...dict.union([[2, 'c']]).keys()], [3, 2, 1]);
    assert.deepEqual(
      [...dict.invert()],
      [
        ['b', 3],
        ['a', 1],
      ],
    );
  });
});
