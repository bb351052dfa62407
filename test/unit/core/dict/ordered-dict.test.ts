import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { caseInsensitiveKey } from '../../../../src/core/dict/key-of';
import { OrderedDict } from '../../../../src/core/dict/ordered-dict';

const pairs = (letters) => [...letters].map((letter, i) => [letter, i]);
const dictOf = (letters, options) => new OrderedDict(pairs(letters), options);
const order = (dict) => [...dict.keys()].join('');

describe('OrderedDict', () => {
  it('treats keys and undefined values as a Map does', () => {
    const entries = [
      [NaN, 1],
      [-0, 2],
      [0, 3],
      ['0', 4],
      [undefined, undefined],
      [{}, 5],
      [NaN, 6],
    ];
    const dict = new OrderedDict(entries);
    assert.deepEqual([...dict], [...new Map(entries)]);
    assert.equal(inspect(dict), inspect(new Map(entries)));
    assert.equal(dict.setDefault(undefined, 9), undefined);
    assert.equal(dict.pop(undefined), undefined);
    assert.equal(dict.pop('absent', undefined), undefined);
    assert.equal(dict.at(4), undefined);
  });

  it('holds more entries than one chunk of a column', () => {
    const entries = Array.from({ length: 70_000 }, (_, i) => [`k${i}`, i]);
    const dict = new OrderedDict(entries).deleteSlice(0, null, 2).update(entries);
    assert.deepEqual([dict.size, dict.at(-1), dict.indexOf('k69999')], [70_000, ['k69998', 69_998], 34_999]);
    assert.ok(dict.equals(entries));
  });

  it('calls forEach as a Map does', () => {
    const [dict, calls] = [dictOf('a'), []];
    dict.forEach(function (value, key, owner) {
      this.push([value, key, owner === dict]);
    }, calls);
    assert.deepEqual(calls, [[0, 'a', true]]);
  });

  it('stores a default on get alone', () => {
    const dict = new OrderedDict([['u', undefined]], { defaultValue: (key) => [key] });
    dict.get('a').push(1);
    assert.deepEqual(
      [dict.has('b'), dict.pop('b', 0), dict.indexOf('b'), dict.get('u')],
      [false, 0, -1, undefined],
    );
    assert.deepEqual(
      [...dict],
      [
        ['u', undefined],
        ['a', ['a', 1]],
      ],
    );
  });

  it('keeps the first spelling until it is renamed', () => {
    const dict = dictOf('aBAb', { keyOf: caseInsensitiveKey });
    assert.deepEqual(
      [...dict],
      [
        ['a', 2],
        ['B', 3],
      ],
    );
    assert.equal(order(dict.rename('a', 'A')), 'AB');
  });

  it('sorts by key, and inverts', () => {
    assert.deepEqual(
      [...dictOf('cab').sort().invert()],
      [
        [1, 'a'],
        [2, 'b'],
        [0, 'c'],
      ],
    );
    assert.throws(() => OrderedDict.fromKeys('ab', 0).invert(), { code: 'repeated-key' });
  });

  it('compares with and without order', () => {
    const dict = new OrderedDict(
      [
        ['a', NaN],
        ['b', [1]],
      ],
      { keyOf: caseInsensitiveKey },
    );
    const reversed = dict.copy().reverse();
    assert.deepEqual(
      [dict.equals(reversed), dict.equalsInOrder(reversed), dict.equalsInOrder(new Map(dict))],
      [true, false, true],
    );
    assert.equal(
      dict.equals([
        ['a', NaN],
        ['A', NaN],
      ]),
      false,
    );
    assert.equal(dict.equalsInOrder([['a', NaN]]), false);
    const lookalike = [
      ['a', NaN],
      ['b', [1]],
    ];
    assert.deepEqual(
      [dict.equals(lookalike), dict.equals(lookalike, (a, b) => `${a}` === `${b}`)],
      [false, true],
    );
  });

  it('keeps its own order in union, intersection and difference', () => {
    const [left, right] = [dictOf('abc', { moveOnUpdate: true }), dictOf('cxa')];
    assert.deepEqual(
      [...left.union(right)],
      [
        ['a', 2],
        ['b', 1],
        ['c', 0],
        ['x', 1],
      ],
    );
    assert.deepEqual(
      [...left.intersection(right)],
      [
        ['a', 0],
        ['c', 2],
      ],
    );
    assert.deepEqual([...left.difference(right)], [['b', 1]]);
    assert.deepEqual([...left], pairs('abc'));
  });

  it('ends a loop that updates every key under moveOnUpdate', () => {
    const dict = dictOf('abc', { moveOnUpdate: true });
    for (const [key, value] of dict) {
      assert.ok(value < 10);
      dict.set(key, value + 10);
    }
    assert.deepEqual([...dict.values()], [10, 11, 12]);
  });

  it('resumes an iterator after a break, but not after a reordering', () => {
    const dict = dictOf('abc');
    const keys = dict.keys();
    const [first] = keys;
    assert.deepEqual([first, keys.next().value], ['a', 'b']);
    dict.reverse();
    assert.throws(() => keys.next(), { code: 'unsupported-operation' });
  });

  it('refuses to finish a sort whose comparator deleted an entry', () => {
    const dict = dictOf('abc');
    assert.throws(() => dict.sort(() => -dict.delete('b')), { code: 'unsupported-operation' });
    assert.equal(order(dict), 'ac');
  });

  it("has none of ruamel's defects", () => {
    assert.equal(order(dictOf('abc').insert(9, 'a', 0)), 'bca');
    assert.equal(order(dictOf('abcd').deleteSlice(-2)), 'ab');
    assert.equal(order(dictOf('abc').assignSlice(null, -1, null, pairs('bx'))), 'bxc');
    const moving = dictOf('xy', { moveOnUpdate: true });
    moving.clear();
    assert.equal(order(moving.setItems(pairs('abc')).update(dictOf('a'))), 'bca');
  });

  describe('changes nothing when it refuses', () => {
    const keyOf = (key) => (key === '!' ? assert.fail('keyOf') : key);
    function* broken(first) {
      yield first;
      assert.fail('iterable');
    }
    const refusals = {
      'missing-key': [(d) => d.rename('x', 'y'), (d) => d.setKeys('cbx'), (d) => d.pop(Symbol('x'))],
      'repeated-key': [
        (d) => d.rename('c', 'a'),
        (d) => d.setKeys('cbb'),
        (d) => d.assignSlice(1, 3, 1, pairs('xa')),
        (d) => d.assignSlice(1, 3, 1, pairs('xx')),
      ],
      'wrong-length': [(d) => d.assignSlice(1, 1, 2, pairs('x')), (d) => d.setValues([7])],
      'out-of-range': [(d) => d.popItem(-4)],
      'bad-option': [
        (d) => d.insert(0.5, 'a', 7),
        (d) => d.at(NaN),
        (d) => d.at('1'),
        (d) => d.deleteSlice(0, 2, 0),
        (d) => d.update([['a', 7], 'xy']),
        (d) => d.update({ a: 7 }),
        (d) => d.setItems(),
        (d) => d.sort('name'),
      ],
      ERR_ASSERTION: [
        (d) => d.update(pairs('xa!')),
        (d) => d.setItems(pairs('x!')),
        (d) => d.assignSlice(0, 2, 1, pairs('x!')),
        (d) => d.rename('a', '!'),
        (d) => d.update(broken(['a', 7])),
        (d) => d.setValues(broken(7)),
        (d) => d.sort(() => assert.fail('compare')),
        (d) => d.get('x'),
      ],
    };
    for (const [code, calls] of Object.entries(refusals)) {
      it(code === 'ERR_ASSERTION' ? "because the caller's code throws" : `with ${code}`, () => {
        for (const call of calls) {
          const dict = dictOf('abc', { keyOf, defaultValue: () => assert.fail('defaultValue') });
          assert.throws(() => call(dict), { code }, String(call));
          assert.deepEqual([...dict], pairs('abc'), String(call));
        }
      });
    }
  });
});
