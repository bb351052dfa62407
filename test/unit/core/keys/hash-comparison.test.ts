import assert from 'node:assert/strict';
import { compareHashes } from '../../../../src/core/keys/hash-comparison';
import { numbered, sourceOf } from './analysis/sources';

describe('compareHashes', () => {
  it("agrees with Python's zlib, binascii and hashlib, and takes no repeat for a collision", async () => {
    const { keys, sampled, rows, sentence } = await compareHashes(sourceOf([...numbered(3000), 'user:1']), {
      shards: 6,
    });
    assert.deepEqual([keys, sampled], [3000, false]);
    const row = (label: string) => rows.find((each) => each.label.startsWith(label))!;
    for (const [label, ...expected] of [
      ['Adler-32', 2169, null, [501, 505, 495, 499, 504, 496]],
      ['CRC-32', 0, 4, [497, 486, 510, 485, 493, 529]],
      ['CRC-16', 0, 4, [517, 539, 489, 495, 494, 466]],
      ['SHA-256', 0, 6, [498, 524, 467, 530, 504, 477]],
    ] as const) {
      const { collisions, shortestUniqueHex, histogram } = row(label);
      assert.deepEqual([collisions, shortestUniqueHex, histogram], expected);
    }
    assert.ok(Math.abs(row('CRC-16').expectedCollisions - 67.60683) < 1e-4);
    assert.ok(Math.abs(row('SHA-256').avalanche - 0.5) < 0.005 && row('SHA-256').worstBias < 0.04);
    assert.match(sentence, /Adler-32 collides more often than chance/);
  });

  it('measures an extra candidate', async () => {
    const extra = [{ label: 'Last byte', bits: 8, digest: (bytes: Uint8Array) => bytes.subarray(-1) }];
    const { rows, sentence } = await compareHashes(
      sourceOf(numbered(1000, (index) => String(1000 + index))),
      { shards: 128, extra },
    );
    const { collisions, even, evenness, avalanche, worstBias, histogram } = rows.at(-1)!;
    // Of a key's 32 bits, each of the last 8 flips one bit of the 8 in the digest.
    assert.deepEqual(
      [collisions, even, evenness, avalanche, worstBias],
      [990, false, 12.8, 1 / 32, 0.5 - 1 / 32],
    );
    assert.deepEqual([histogram.length, histogram[24]], [64, 100]);
    assert.match(sentence, /Last byte spreads? 1,000 distinct keys unevenly/);
  });

  it('says so only when keys were left out', async () => {
    const options = { shards: 2, mostKeys: 100 };
    assert.match(
      (await compareHashes(sourceOf(numbered(101)), options)).sentence,
      /the first 100 .*not compared/,
    );
    assert.equal((await compareHashes(sourceOf([...numbered(100), 'user:5']), options)).sampled, false);
  });

  it('gives plain JSON for one empty key', async () => {
    const comparison = await compareHashes(sourceOf(['']), { shards: 4 });
    assert.deepEqual(JSON.parse(JSON.stringify(comparison)), comparison);
    assert.match(comparison.sentence, /cannot be judged/);
  });

  it('refuses no keys and a bad count', async () => {
    await assert.rejects(compareHashes(sourceOf([]), { shards: 4 }), { code: 'nothing-found' });
    await assert.rejects(compareHashes(sourceOf(['a']), { shards: 0 }), { code: 'bad-option' });
  });
});
