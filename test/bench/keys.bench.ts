import { sizeBloomFilter } from '../../src/core/keys/bloom-sizing';
import { findDuplicates } from '../../src/core/keys/duplicates';
import { compareHashes } from '../../src/core/keys/hash-comparison';
import type { KeySource } from '../../src/core/keys/key-source';
import { analyzeResharding } from '../../src/core/keys/resharding';
import { analyzeSpread } from '../../src/core/keys/spread';
import { createLocator } from '../../src/core/shard/locator';
import type { Case } from './case';

const KAFKA = { scheme: 'kafka-java', shards: 12 };
const REDIS = { scheme: 'redis-cluster', shards: 6 };

/** Makes its 40-byte keys as it goes, so that the memory measured is that of the analysis. */
function generated(keys: number, distinct = keys): KeySource {
  return {
    async scan(visit) {
      const key = new TextEncoder().encode('session:eu-west-1:customer:{000000}:0000');
      const digits = [39, 38, 33, 32, 31, 30, 29, 28];
      for (let index = 0; index < keys; index++) {
        let rest = index % distinct;
        for (const place of digits) {
          key[place] = 0x30 + (rest % 10);
          rest = (rest / 10) | 0;
        }
        visit(key, 0, key.length, index + 1);
      }
    },
  };
}

async function countWithMap(source: KeySource): Promise<number> {
  const decoder = new TextDecoder();
  const counts = new Map<string, number>();
  await source.scan((bytes, start, end) => {
    const key = decoder.decode(bytes.subarray(start, end));
    counts.set(key, (counts.get(key) ?? 0) + 1);
  });
  return counts.size;
}

const usual = { size: 1_000_000, unit: 'keys', rounds: 2, target: { megabytes: 500 } };

export default [
  {
    ...usual,
    name: 'spread, Redis with tags',
    ours: (size) => async () => analyzeSpread(generated(size), await createLocator(REDIS)),
  },
  {
    ...usual,
    name: 'duplicates, every key twice',
    ours: (size) => () => findDuplicates(generated(size, size / 2)),
    peer: { name: 'Map', prepare: (size) => () => countWithMap(generated(size, size / 2)) },
  },
  { ...usual, name: 'resharding', ours: (size) => () => analyzeResharding(generated(size), KAFKA, 16) },
  { ...usual, name: 'compare hashes', ours: (size) => () => compareHashes(generated(size), { shards: 12 }) },
  { ...usual, name: 'size a Bloom filter', ours: (size) => () => sizeBloomFilter(generated(size), 0.01) },
] satisfies Case[];
