import assert from 'node:assert/strict';
import { BloomFilter, predictedRate } from '../../../../src/core/dict/bloom-filter';

function measureRate(filter: BloomFilter, keys: number, probes: number): number {
  const bytes = new Uint8Array(8);
  const view = new DataView(bytes.buffer);
  const key = (number: number) => (view.setUint32(4, number), bytes);
  for (let number = 0; number < keys; number++) filter.add(key(number));
  let hits = 0;
  for (let number = 0; number < keys + probes; number++) {
    if (filter.has(key(number))) hits++;
    else if (number < keys) assert.fail(`Key ${number} was lost.`);
  }
  return (hits - keys) / probes;
}

describe('BloomFilter', () => {
  it('gives about 4.2e-5 for 200,000 keys, 4,194,304 bits and 15 hashes', () => {
    const filter = new BloomFilter({ bits: 4_194_304, hashes: 15 });
    assert.equal(predictedRate(filter, 200_000).toExponential(1), '4.2e-5');
    // 168 hits are expected, give or take 13.
    const rate = measureRate(filter, 200_000, 4_000_000);
    assert.ok(rate > 3.2e-5 && rate < 5.2e-5, String(rate));
  }).timeout(10_000);

  it('keeps a strict rate when it is small', () => {
    // The textbook's 120 bits would give about 3.5e-4.
    const rate = measureRate(new BloomFilter({ capacity: 5, falsePositiveRate: 1e-5 }), 5, 1_000_000);
    assert.ok(rate < 2.5e-5, String(rate));
  });

  it('takes a string for its UTF-8 bytes', () => {
    const filter = new BloomFilter({ capacity: 100, falsePositiveRate: 1e-6 }).add('é').add('');
    assert.deepEqual(
      [Uint8Array.of(0xc3, 0xa9), '', 'e'].map((key) => filter.has(key)),
      [true, true, false],
    );
  });

  it('works with more hashes than bits', () => {
    assert.equal(measureRate(new BloomFilter({ bits: 1, hashes: 64 }), 1, 10), 1);
  });

  it('refuses bad options and keys', () => {
    for (const options of [
      undefined,
      { capacity: 0, falsePositiveRate: 0.1 },
      { capacity: 10, falsePositiveRate: NaN },
      { capacity: 10 },
      { bits: 64 },
      { bits: 64, hashes: 2, capacity: 1 },
    ]) {
      assert.throws(() => new BloomFilter(options as never), { code: 'bad-option' });
    }
    assert.throws(() => new BloomFilter({ capacity: 1e10, falsePositiveRate: 0.01 }), {
      code: 'limit-exceeded',
    });
    assert.throws(() => new BloomFilter({ bits: 8, hashes: 1 }).add(1 as never), { code: 'bad-key' });
  });
});
