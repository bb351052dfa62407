import { readWord, rotateWord } from '../../hash/algorithms/words';
import { floorModulo, hashRouter } from '../hash-router';
import { type KeyBytes, littleEndian, plainBytes } from '../key-bytes';
import type { Key } from '../key-type';
import type { Scheme } from '../scheme';

type SparkKeyType = 'text' | 'int32' | 'int64';

export const sparkHash: Scheme<SparkKeyType> = {
  name: 'spark-hash',
  label: 'Spark hash',
  description: "Spark SQL's hash() of one column, as repartition and bucketBy use it.",
  keyTypes: ['text', 'int32', 'int64'],
  fields: { shards: 'required' },
  shardWord: 'partition',
  checkedAgainst:
    "Excerpts of Spark's Murmur3_x86_32 source, and values published by Spark and DataFusion Comet.",
  unverified: 'Not checked against a running Spark.',
  load: ({ shards }) =>
    hashRouter({
      serialize,
      hash: sparkMurmur3,
      hashNote: "Spark's MurmurHash3 32 with seed 42, which mixes each leftover byte as a block; signed",
      hasToken: true,
      pick: floorModulo(shards!),
      shardLabel: 'Partition',
    }),
};

function serialize(key: Key<SparkKeyType>): KeyBytes {
  if (key.type === 'text') return plainBytes(key);
  return {
    bytes: littleEndian(key.value, key.type === 'int32' ? 4 : 8),
    origin: `little-endian ${key.type}`,
  };
}

function sparkMurmur3(bytes: Uint8Array, start: number, end: number): number {
  let hash = 42;
  let index = start;
  for (; index + 4 <= end; index += 4) hash = absorb(hash, readWord(bytes, index));
  for (; index < end; index++) hash = absorb(hash, (bytes[index]! << 24) >> 24);
  hash ^= end - start;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

function absorb(hash: number, block: number): number {
  const scrambled = Math.imul(rotateWord(Math.imul(block, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotateWord(hash ^ scrambled, 13), 5) + 0xe6546b64) | 0;
}
