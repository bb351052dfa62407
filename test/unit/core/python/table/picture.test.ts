import assert from 'node:assert/strict';
import { checkRuntime } from '../../../../../src/core/python/runtime';
import {
  SLOT,
  keyIdOf,
  pictureOfPlan,
  pictureOfSnapshot,
  planOfHashes,
} from '../../../../../src/core/python/table/picture';
import { planOf } from '../../../../../src/core/python/table/plan-of';
import { fixtureRows } from '../../../../support/fixtures';

const LATEST = checkRuntime({ runtime: '3.13', seed: 0 });
const picture = (source, options = {}) => pictureOfPlan(planOf({ source }, LATEST), LATEST, options);

describe('pictureOfPlan', () => {
  it('draws the recorded tables, with a probe path that ends at the recorded slot', () => {
    for (const row of fixtureRows('python-table.jsonl').filter(
      (row) => row.size <= 256 && row.slots.length,
    )) {
      const runtime = checkRuntime(row);
      const plan = planOf(row, runtime);
      const [slot, key] = row.slots.at(-1);
      const drawn = pictureOfPlan(plan, runtime, { chosen: keyIdOf(plan, key) });
      assert.deepEqual(
        drawn.slots.flatMap((cell, at) => (cell.key ? [[at, plan.keys[cell.id].spelling]] : [])),
        row.slots,
      );
      assert.deepEqual([drawn.chosen.probes.at(-1), drawn.chosen.position], [slot, row.order.indexOf(key)]);
      assert.deepEqual(JSON.parse(JSON.stringify(drawn)), drawn);
    }
  });

  it('steps through inserts and resizes', () => {
    const at = (step) => picture('set([0, 8, 0.0, 2, 3, 4])', { step });
    assert.deepEqual(
      [0, 1, 3, 6].map((step) => at(step).event),
      [
        'The set starts empty.',
        'Added 0 at slot 0.',
        'An equal key, 0, was already at slot 0, so no slot changed.',
        'Added 4 at slot 4, which grew the table from 8 to 32 slots.',
      ],
    );
    const { size, used, load, steps, resizes } = at(2);
    assert.deepEqual(
      { size, used, load, steps, resizes },
      { size: 8, used: 2, load: 0.25, steps: 6, resizes: [6] },
    );
    for (const step of [-1, 7, 0.5]) assert.throws(() => at(step), { code: 'out-of-range' });
  });

  it('shows a removal, and no chosen key once it is gone', () => {
    const plan = planOf(
      {
        container: 'set',
        ops: [
          ['add', 'True'],
          ['remove', '1'],
        ],
      },
      LATEST,
    );
    const drawn = pictureOfPlan(plan, LATEST, { chosen: keyIdOf(plan, '1.0') });
    assert.deepEqual([drawn.slots[1], drawn.deleted, drawn.chosen], ['deleted', 1, undefined]);
    assert.equal(drawn.event, 'Removed True, which leaves slot 1 marked as deleted.');
    assert.deepEqual([keyIdOf(plan, '1.0'), keyIdOf(plan, '2')], [0, undefined]);
  });

  it('explains a collision', () => {
    const { probes, sentence } = picture('set([0, 8])', { chosen: 1 }).chosen;
    assert.deepEqual(probes, [0, 1]);
    assert.equal(
      sentence,
      'The hash of 8 modulo 8 is 0, but that slot holds 0, so a lookup tries 2 slots to find it at slot 1. It iterates as key 2 of 2, because 1 key sits in a lower slot.',
    );
    const { chosen } = picture('{5: 0, -7: 0}', { chosen: 1 });
    assert.equal(chosen.hash, '-7');
    assert.match(chosen.sentence, /insertion order/);
  });

  it('gives a large table as density, and clips long keys', () => {
    const { size, slots, density, order } = picture('set(range(1000))');
    assert.deepEqual([size, slots, density.length, order.length], [2048, undefined, 512, 200]);
    assert.deepEqual([density[249].used, density[250].used], [1, 0]);
    const { key } = picture(`{'x${'😀'.repeat(99)}'}`).order[0];
    assert.ok(key.length <= 80 && key.isWellFormed() && key.endsWith('…'));
  });

  it('models a table from hashes, and says so', () => {
    const plan = planOfHashes('set', [
      { spelling: '<A>', hash: 5n },
      { spelling: '<B>', hash: -6n },
    ]);
    const { chosen, caveats } = pictureOfPlan(plan, LATEST, { chosen: keyIdOf(plan, '<B>') });
    assert.deepEqual([chosen.slot, chosen.position], [2, 0]);
    assert.match(caveats[0], /^Modelled/);
  });
});

describe('pictureOfSnapshot', () => {
  const slots = Int32Array.of(SLOT.empty, 0, SLOT.unknown, SLOT.deleted, ...Array(4).fill(SLOT.empty));
  const draw = (hash, chosen) =>
    pictureOfSnapshot(
      {
        container: 'set',
        version: 313,
        size: 8,
        slots,
        order: [0, 1],
        keyOf: (id) => `k${id}`,
        hashOf: () => hash,
      },
      { chosen },
    );

  it('says what it does not know', () => {
    const drawn = draw(undefined, 0);
    assert.deepEqual(drawn.slots.slice(0, 4), ['empty', { id: 0, key: 'k0' }, 'unknown', 'deleted']);
    assert.deepEqual(
      [drawn.steps, drawn.used, drawn.chosen.hash, drawn.chosen.probes],
      [0, 2, 'unknown', []],
    );
    assert.match(draw(1n, 1).chosen.sentence, /^The slot of k1 is unknown/);
  });

  it('notices a hash that does not lead to the key', () => {
    assert.match(draw(6n, 0).chosen.sentence, /stored under another hash/);
  });
});
