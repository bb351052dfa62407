import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { isSkewed } from '../../../../../src/core/keys/analysis/skew';

const equal = (shards: number) => new Array<number>(shards).fill(1 / shards);

function scatter(keys: number, shards: number, seed: number): number[] {
  const random = createHash('shake128', { outputLength: keys * 4 })
    .update(String(seed))
    .digest();
  const counts = new Array<number>(shards).fill(0);
  for (let key = 0; key < keys; key++) counts[random.readUInt32LE(key * 4) % shards]!++;
  return counts;
}

describe('isSkewed', () => {
  for (const [keys, shards] of [
    [3, 2],
    [10, 100],
    [100, 100],
    [60, 12],
    [240, 12],
    [1000, 50],
  ] as const) {
    it(`rarely flags ${keys} random keys on ${shards} shards`, () => {
      let alarms = 0;
      for (let seed = 0; seed < 2000; seed++)
        if (isSkewed(scatter(keys, shards, seed), equal(shards))) alarms++;
      assert.ok(alarms <= 6, `${alarms} alarms in 2,000 lists`);
    });
  }

  it('sees one full shard among few keys', () => {
    assert.equal(isSkewed([0, 10, 0, 0], equal(4)), true);
    assert.equal(isSkewed([0, 3, 0, 0], equal(4)), false);
  });

  it('sees unreachable shards among sparse keys', () => {
    assert.equal(
      isSkewed(
        scatter(1000, 500, 1).flatMap((count) => [count, 0]),
        equal(1000),
      ),
      true,
    );
  });

  it('sees many shards that are each a little off', () => {
    assert.equal(
      isSkewed(
        Array.from({ length: 100 }, (_, index) => (index % 2 ? 120 : 80)),
        equal(100),
      ),
      true,
    );
  });

  it('follows unequal shares', () => {
    assert.equal(isSkewed([750, 250, 0], [0.75, 0.25, 0]), false);
    assert.equal(isSkewed([500, 500], [0.75, 0.25]), true);
  });
});
