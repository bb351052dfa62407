import assert from 'node:assert/strict';
import { caseInsensitiveKey, pythonKey } from '../../../../src/core/dict/key-of';
import { OrderedDict } from '../../../../src/core/dict/ordered-dict';

/** Keys in one group must be one key, and groups must stay apart. */
function checkGroups(keyOf, groups) {
  const dict = OrderedDict.fromKeys(groups.flat(), 0, { keyOf });
  assert.deepEqual(
    [...dict.keys()],
    groups.map(([first]) => first),
  );
}

describe('keyOf functions', () => {
  it('pythonKey joins what Python finds equal, and nothing else', () => {
    checkGroups(pythonKey, [
      [true, 1, 1n],
      [0, -0, false, 0n],
      ['1'],
      [2 ** 53, 2n ** 53n],
      [2n ** 53n + 1n],
      [Infinity],
      [10n ** 400n],
      [[1], [true], [1n]],
      [['1']],
      [[[1]]],
      [pythonKey([1])],
      [[2 ** 70], [2n ** 70n]],
      [['a', 'b']],
      [['a,b']],
      [[]],
      [[null]],
    ]);
    assert.throws(() => pythonKey([{}]), { code: 'unhashable' });
  });

  it('caseInsensitiveKey joins what str.casefold joins', () => {
    checkGroups(caseInsensitiveKey, [
      ['Straße', 'STRASSE', 'STRAẞE'],
      ['ΟΔΟΣ', 'οδος', 'οδοσ'],
      ['i', 'I'],
      ['ı'],
      ['İ', 'i\u0307'],
      [1],
      ['1'],
    ]);
  });
});
