import assert from 'node:assert/strict';
import { sizeBloomFilter } from '../../../../src/core/keys/bloom-sizing';
import { numbered, sourceOf } from './analysis/sources';

describe('sizeBloomFilter', () => {
  it('sizes for the distinct keys and measures the wanted rate', async () => {
    const sizing = await sizeBloomFilter(sourceOf([...numbered(10_000), ...numbered(5000)]), 0.01);
    assert.deepEqual([sizing.keys, sizing.hashes], [10_000, 7]);
    // The textbook's -n ln p / (ln 2)² is 95,851, for a fractional number of hashes.
    assert.ok(sizing.bits >= 95_851 && sizing.bits < 96_100, String(sizing.bits));
    assert.ok(sizing.predictedRate <= 0.01);
    assert.equal(sizing.measuredRate, sizing.falsePositives / sizing.probes);
    assert.ok(Math.abs(sizing.measuredRate - 0.01) < 0.0015, sizing.sentence);
  });

  it('says when a rate is too low to measure', async () => {
    assert.match((await sizeBloomFilter(sourceOf(['a']), 1e-9)).sentence, /too few tries/);
  }).timeout(10_000);

  it('refuses no keys and a bad rate', async () => {
    await assert.rejects(sizeBloomFilter(sourceOf([]), 0.01), { code: 'nothing-found' });
    await assert.rejects(sizeBloomFilter(sourceOf(['a']), 1), { code: 'bad-option' });
  });
});
