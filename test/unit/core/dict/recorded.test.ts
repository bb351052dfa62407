import assert from 'node:assert/strict';
import { OrderedDict } from '../../../../src/core/dict/ordered-dict';
import { SortedDict } from '../../../../src/core/dict/sorted-dict';
import { fixtureRows } from '../../../support/fixtures';

const METHODS = {
  del: 'delete',
  index: 'indexOf',
  popitem: 'popItem',
  setdefault: 'setDefault',
  setkeys: 'setKeys',
  setvalues: 'setValues',
  setitems: 'setItems',
  getslice: 'slice',
  delslice: 'deleteSlice',
  setslice: 'assignSlice',
};
const QUIET_REFUSALS = { get: undefined, del: false, index: -1 };
const CODES = { KeyError: 'missing-key', ValueError: 'wrong-length', TypeError: 'unsupported-operation' };

function perform(dict, { op, args }) {
  if (op === 'keys') return [...dict.keys({ reverse: args[0] })];
  const result = dict[METHODS[op] ?? op](...args);
  if (op === 'getslice') return [...result];
  return result === dict || result === true ? null : result;
}

function checkStep(dict, step) {
  const label = JSON.stringify(step);
  if (!step.error) return assert.deepEqual(perform(dict, step), step.result, label);
  const before = [...dict];
  const code = step.op === 'popitem' ? 'out-of-range' : CODES[step.error];
  if (step.op in QUIET_REFUSALS) assert.equal(perform(dict, step), QUIET_REFUSALS[step.op], label);
  else assert.throws(() => perform(dict, step), { code }, label);
  assert.deepEqual([...dict], before, label);
}

describe('sequences recorded from ruamel.ordereddict', () => {
  const create = {
    ordereddict: ({ kvio }) => new OrderedDict([], { moveOnUpdate: kvio }),
    sorteddict: ({ key }) => new SortedDict([], key ? { sortKey: (text) => text.toLowerCase() } : {}),
  };
  for (const kind of Object.keys(create)) {
    it(`gives every result of ${kind}`, () => {
      const rows = fixtureRows('ruamel-ops.jsonl').filter((row) => row.kind === kind);
      assert.ok(rows.length > 0);
      for (const { options, steps, items } of rows) {
        const dict = create[kind](options);
        for (const step of steps) checkStep(dict, step);
        assert.deepEqual([...dict], items);
      }
    });
  }
});
