import assert from 'node:assert/strict';
import { analyzeResharding } from '../../../../src/core/keys/resharding';
import { numbered, sourceOf } from './analysis/sources';

const source = sourceOf(numbered(3000));

describe('analyzeResharding', () => {
  for (const [from, to] of [
    [12, 16],
    [16, 12],
  ] as const) {
    it(`moves the keys that Python's zlib.crc32 moves from ${from} to ${to}`, async () => {
      const { rows, sentence } = await analyzeResharding(source, { scheme: 'modulo', shards: from }, to);
      const [own, least, jump, ring] = rows.map(({ moved }) => moved);
      assert.equal(own, 2279 / 3000);
      assert.ok(Math.abs(least! - 0.25) < 1e-12);
      assert.ok(Math.abs(jump! - 0.25) < 0.03, String(jump));
      assert.ok(Math.abs(ring! - 0.25) < 0.06, String(ring));
      assert.match(sentence, /moves 2,279 of 3,000 keys \(76%\); .* less than 25%\./);
    });
  }

  it('moves nothing when the count stays', async () => {
    const { rows } = await analyzeResharding(source, { scheme: 'kafka-java', shards: 7 }, 7);
    assert.deepEqual(
      rows.map(({ moved }) => moved),
      [0, 0, 0, 0],
    );
  });

  it('follows nodes by name and weight', async () => {
    const nodes = [
      { name: 'a:11211', weight: 1 },
      { name: 'b:11211', weight: 3 },
    ];
    const { rows, note } = await analyzeResharding(source, { scheme: 'ketama', nodes }, 1);
    assert.match(note!, /removed .* "b:11211"/);
    assert.deepEqual(
      rows.slice(1).map(({ label }) => label),
      ['Least possible', 'Jump hashing'],
    );
    assert.equal(rows[1]?.moved, 0.75);
    assert.ok(Math.abs(rows[0]!.moved - 0.75) < 0.1);
  });

  it('says what it assumes of Redis, and what it left out', async () => {
    const { note } = await analyzeResharding(source, { scheme: 'redis-cluster', shards: 3 }, 12_000);
    assert.match(note!, /newly created cluster.*Ring hashing is left out/);
  });

  it('reports misfits', async () => {
    const profile = { scheme: 'modulo', shards: 2, keyType: 'int32' } as const;
    const { keys, sentence } = await analyzeResharding(sourceOf(['1', 'x']), profile, 3);
    assert.equal(keys, 1);
    assert.match(sentence, /1 key could not be placed, on line 2\.$/);
  });

  it('refuses a bad count', async () => {
    for (const to of [0, 1.5, 2e6, NaN]) {
      await assert.rejects(analyzeResharding(source, { scheme: 'modulo', shards: 2 }, to), {
        name: 'HashlensError',
      });
    }
  });
});
