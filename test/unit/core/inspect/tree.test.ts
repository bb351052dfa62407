import assert from 'node:assert/strict';
import { DumpSet } from '../../../../src/core/inspect/dump-set';

const PLAIN = { filter: '', order: 'printed', firstKeys: '', groupByValue: false, toggled: [] };

const rowsOf = (text, query = {}) =>
  new DumpSet(text).inspect({ dump: 0 }).tree.page({ ...PLAIN, ...query }, 0, 2000, []).rows;
const keysOf = (text, query) => rowsOf(text, query).map(({ key, indexes }) => key ?? indexes.at(-1));

describe('the tree of a dump', () => {
  it('keeps a row open when entries before it come and go, whatever the spelling', () => {
    const [, { path }] = rowsOf("{'a': 1, 'b': {'c': 2}}");
    assert.deepEqual(keysOf('{"b": {"c": 2}, "z": {"y": 0}}', { toggled: [{ path, open: true }] }), [
      '"b"',
      '"c"',
      '"z"',
    ]);
  });

  it('opens repeated keys one at a time', () => {
    const text = "{'a': [1], 'a': [2, 3]}";
    assert.deepEqual(keysOf(text, { toggled: [{ path: rowsOf(text)[1].path, open: true }] }), [
      "'a'",
      "'a'",
      0,
      1,
    ]);
  });

  it('shows the way to each match, and all that a matching row holds once it is opened', () => {
    const text = "{'users': {'ann': 1, 'bob': 2}, 'other': {'x': 'caf\\xe9'}}";
    assert.deepEqual(keysOf(text, { filter: 'BOB' }), ["'users'", "'bob'"]);
    assert.deepEqual(keysOf(text, { filter: 'café' }), ["'other'", "'x'"]);
    assert.deepEqual(keysOf(text, { filter: 'users' }), ["'users'"]);
    const [{ path }] = rowsOf(text);
    assert.deepEqual(keysOf(text, { filter: 'users', toggled: [{ path, open: true }] }), [
      "'users'",
      "'ann'",
      "'bob'",
    ]);
    assert.deepEqual(keysOf(text, { filter: 'bob', toggled: [{ path, open: false }] }), ["'users'"]);
  });

  it('sorts big integers exactly, and leaves lists in their order', () => {
    assert.deepEqual(keysOf('{9007199254740993: 0, 9007199254740992: 0, 10: 0, 9: 0}', { order: 'key' }), [
      '9',
      '10',
      '9007199254740992',
      '9007199254740993',
    ]);
    assert.deepEqual(keysOf('[{2: 0}, {1: 0}]', { order: 'reversed' }), [0, 1]);
  });

  it('drops a group that the filter empties', () => {
    assert.deepEqual(keysOf("{'a': 1, 'b': 2, 'c': 1}", { groupByValue: true, filter: 'b' }), ['2', "'b'"]);
  });

  it('filters through the deepest nesting that the reader takes', () => {
    assert.equal(
      rowsOf(`${"{'k': ".repeat(1000)}'needle'${'}'.repeat(1000)}`, { filter: 'needle' }).length,
      1000,
    );
  });

  it('finds the nearest dump on the line, and none on another', () => {
    const text = "a {'x': 1} b {'y': 2} c\nnothing\n";
    const dumps = new DumpSet(text);
    assert.deepEqual(
      [0, text.indexOf(' c') + 1, text.indexOf('nothing')].map((offset) => dumps.indexAt(offset)),
      [0, 1, -1],
    );
  });
});
