import assert from 'node:assert/strict';
import { pythonIdentity } from '../../../../src/core/python/identity';
import { parseLiteral } from '../../../../src/core/python/literal';
import { fixtureRows } from '../../../support/fixtures';

const identity = (text, python2 = false) => pythonIdentity(parseLiteral(text, { python2 }), { python2 });

/** Equal within a row, unequal between rows. */
const GROUPS = [
  ['1', '1.0', 'True', "Decimal('1.00')", 'Fraction(1)', '1+0j'],
  ['0', '-0.0', 'False', "Decimal('-0E+9')", '-0j'],
  ['0.1', 'Decimal(0.1)', 'Fraction(0.1)'],
  ["Decimal('0.1')", "Fraction('1/10')"],
  ['9007199254740993'],
  ['9007199254740993.0', '9007199254740992'],
  ["Decimal('1E+999999999')", "Decimal('10E+999999998')"],
  ["float('-inf')", "Decimal('-Infinity')", '-1e999'],
  ["'a'"],
  ["b'a'"],
  ["'\\ud83d\\ude00'"],
  ["'\\U0001f600'", "'😀'"],
  ["('a,b',)"],
  ["('a', 'b')"],
  ['None'],
  ['()'],
  ['(1, (2,))', '(True, (2.0,))'],
  ['frozenset([1, 2])', 'frozenset({2.0, 1, True})'],
  ['range(0)', 'range(5, 2)'],
  ['range(1, 2)', 'range(1, 5, 9)'],
  ['date(2020, 1, 1)'],
  ['datetime(2020, 1, 1)', 'datetime(2020, 1, 1, fold=1)'],
  [
    'datetime(2020, 1, 1, tzinfo=timezone.utc)',
    'datetime(2019, 12, 31, 19, tzinfo=timezone(timedelta(hours=-5)))',
  ],
  ['timedelta(1)', 'timedelta(hours=24)'],
];

describe('pythonIdentity', () => {
  it('is shared by equal keys and by no others', () => {
    for (const group of GROUPS)
      for (const text of group) assert.equal(identity(text), identity(group[0]), text);
    assert.equal(new Set(GROUPS.map(([text]) => identity(text))).size, GROUPS.length);
  });

  it('finds NaN equal to nothing', () => {
    for (const text of ['nan', '(nan,)', "Decimal('NaN')", 'complex(1, nan)'])
      assert.notEqual(identity(text), identity(text));
  });

  it('joins str and unicode in Python 2, for ASCII only', () => {
    assert.equal(identity("'a'", true), identity("u'a'", true));
    assert.notEqual(identity("'\\xe9'", true), identity("u'\\xe9'", true));
  });

  it('refuses what cannot be a key', () => {
    for (const text of ['[]', '(1, {})', '{1}', "bytearray(b'a')", "Decimal('sNaN')"])
      assert.throws(() => identity(text), { code: 'unhashable' });
  });

  it('keeps the keys that CPython kept in every recorded table', () => {
    for (const { runtime, ops, order } of fixtureRows('python-table.jsonl')) {
      const live = new Map();
      for (const [op, text] of ops) {
        const key = identity(text, runtime === '2.7');
        if (op === 'remove') assert.ok(live.delete(key), text);
        else if (!live.has(key)) live.set(key, text);
      }
      assert.deepEqual([...live.values()].sort(), order.toSorted());
    }
  });
});
