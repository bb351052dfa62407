import assert from 'node:assert/strict';
import fc from 'fast-check';
import { OrderedDict } from '../../../../src/core/dict/ordered-dict';
import { SortedDict } from '../../../../src/core/dict/sorted-dict';
import { checkInvariants, withTinyBlocks } from './invariants';

const RUNS = { seed: 5, numRuns: 40 };
/** Keys n and n + 100 are two spellings of one key. */
const keyOf = (key) => key % 100;
const sortKey = (key) => key % 7;
const number = (min, max) => fc.noBias(fc.integer({ min, max }));
const find = (list, key) => list.findIndex(([other]) => keyOf(other) === keyOf(key));

function steps(ops) {
  const op = fc.noBias(fc.constantFrom(...ops));
  const step = fc.record({ op, key: number(0, 199), other: number(0, 199), index: number(-60, 60) });
  return fc.array(step, { maxLength: 200, size: 'max' });
}

function listSet(list, key, value, moves) {
  const at = find(list, key);
  if (at < 0) return list.push([key, value]);
  list[at] = [list[at][0], value];
  if (moves) list.push(...list.splice(at, 1));
}

/** Each operation, on the dict and on a plain array of pairs. */
const OPS = {
  set(dict, list, { key, other }, moves) {
    dict.set(key, other);
    listSet(list, key, other, moves);
  },
  update(dict, list, { key, other }, moves) {
    const pairs = Array.from({ length: 8 }, (_, i) => [key + i * other, i]);
    dict.update(pairs);
    for (const [key, value] of pairs) listSet(list, key, value, moves);
  },
  delete(dict, list, { key }) {
    const at = find(list, key);
    assert.equal(dict.delete(key), at >= 0);
    if (at >= 0) list.splice(at, 1);
  },
  popItems(dict, list, { index, other }) {
    for (let left = other % 20; left > 0 && list.length > 0; left--) {
      const at = index % list.length;
      assert.deepEqual(dict.popItem(at), list.splice(at, 1)[0]);
    }
  },
  setItems(dict, list) {
    dict.setItems(dict);
    assert.equal(dict.size, list.length);
  },
  insert(dict, list, { key, other, index }) {
    dict.insert(index, key, other);
    const to = index < 0 ? Math.max(0, index + list.length) : index;
    const at = find(list, key);
    list.splice(to, 0, [at < 0 ? key : list.splice(at, 1)[0][0], other]);
  },
  rename(dict, list, { key, other }) {
    const [from, to] = [find(list, key), find(list, other)];
    const code = from < 0 ? 'missing-key' : to >= 0 && to !== from ? 'repeated-key' : undefined;
    if (code) return assert.throws(() => dict.rename(key, other), { code });
    dict.rename(key, other);
    list[from] = [other, list[from][1]];
  },
  moveToEnd(dict, list, { key, index }) {
    const at = find(list, key);
    if (at < 0) return assert.throws(() => dict.moveToEnd(key), { code: 'missing-key' });
    dict.moveToEnd(key, { last: index > 0 });
    list[index > 0 ? 'push' : 'unshift'](...list.splice(at, 1));
  },
  deleteSlice(dict, list, { index, other }) {
    const stop = index + (other % 12);
    dict.deleteSlice(index, stop);
    list.splice(index, list.slice(index, stop).length);
  },
  reverse(dict, list) {
    dict.reverse();
    list.reverse();
  },
  sort(dict, list) {
    for (const target of [dict, list]) target.sort((a, b) => a[1] - b[1]);
  },
};
const SHARED_OPS = ['set', 'update', 'update', 'update', 'delete', 'popItems', 'setItems'];

function checkSame(dict, list) {
  checkInvariants(dict);
  assert.equal(JSON.stringify(dict), JSON.stringify(list));
  list.forEach(([key, value], position) => {
    assert.equal(dict.indexOf(key), position);
    assert.equal(dict.get(key), value);
    assert.equal(dict.at(-1 - position)[0], list.at(-1 - position)[0]);
  });
}

describe('dicts with tiny blocks', () => {
  it('OrderedDict agrees with a plain array after every step', () => {
    const property = fc.property(
      steps([...SHARED_OPS, ...Object.keys(OPS)]),
      fc.boolean(),
      (run, moveOnUpdate) => {
        const dict = withTinyBlocks(new OrderedDict([], { keyOf, moveOnUpdate }));
        const list = [];
        for (const step of run) {
          OPS[step.op](dict, list, step, moveOnUpdate);
          checkSame(dict, list);
        }
      },
    );
    fc.assert(property, RUNS);
  });

  it('SortedDict agrees with a stably sorted array after every step', () => {
    const property = fc.property(steps(SHARED_OPS), (run) => {
      const dict = withTinyBlocks(new SortedDict([], { keyOf, sortKey }));
      const list = [];
      for (const step of run) {
        OPS[step.op](dict, list, step, false);
        checkSame(
          dict,
          list.sort(([a], [b]) => sortKey(a) - sortKey(b)),
        );
      }
    });
    fc.assert(property, RUNS);
  });

  it("an iterator gives what a Map's gives while entries come and go", () => {
    const ops = [...Array(4).fill(['set', 'set', 'delete', 'next']).flat(), 'clear'];
    const property = fc.property(steps(ops), (run) => {
      const pairs = Array.from({ length: 20 }, (_, i) => [i, i]);
      const [dict, map] = [withTinyBlocks(new OrderedDict()).update(pairs), new Map(pairs)];
      const [ours, theirs] = [dict.entries(), map.entries()];
      for (const { op, key, other } of run) {
        if (op === 'next') assert.deepEqual(ours.next(), theirs.next());
        else for (const target of [dict, map]) target[op](key % 25, other);
      }
      assert.deepEqual([...ours], [...theirs]);
    });
    fc.assert(property, { ...RUNS, numRuns: 200 });
  });

  it('an iterator in either direction meets untouched keys once, in order, and no key twice', () => {
    const property = fc.property(steps(['insert', 'delete', 'next']), fc.boolean(), (run, reverse) => {
      const keys = Array.from({ length: 60 }, (_, i) => i);
      const dict = withTinyBlocks(new OrderedDict()).update(OrderedDict.fromKeys(keys));
      const iterator = dict.keys({ reverse });
      const met = new Set();
      const advance = () => {
        const { done, value } = iterator.next();
        assert.ok(done || (dict.has(value) && !met.has(value)));
        if (!done) met.add(value);
        return !done;
      };
      for (const { op, key, index } of run) {
        const odd = (key % 80) | 1;
        if (op === 'next') advance();
        else if (op === 'insert') dict.insert(index, odd, 0);
        else if (dict.delete(odd)) met.delete(odd);
      }
      while (advance());
      const even = (list) => list.filter((key) => key % 2 === 0);
      assert.deepEqual(even([...met]), even(reverse ? keys.reverse() : keys));
    });
    fc.assert(property, { ...RUNS, numRuns: 200 });
  });
});
