import assert from 'node:assert/strict';
import { sourceOf } from './analysis/sources';
import { compareHashes } from '../../../../src/core/keys/hash-comparison';
import { pythonCandidates } from '../../../../src/core/keys/python-candidates';

describe("Python's hash() in the comparison", () => {
  it('puts multiples of 16 in one of 16 shards, since a small int is its own hash', async () => {
    const keys = sourceOf(Array.from({ length: 200 }, (_, index) => String(index * 16)));
    const { rows } = await compareHashes(keys, {
      shards: 16,
      extra: pythonCandidates({ runtime: '3.13', seed: 0 }, 'int'),
    });
    assert.deepEqual(
      rows.slice(-2).map(({ evenness }) => evenness),
      [16, 16],
    );
  });
});
