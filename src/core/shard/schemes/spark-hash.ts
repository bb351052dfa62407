import { finish, mixBlock } from '../../hash/algorithms/murmur3-32';
import { readWord } from '../../hash/algorithms/words';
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
  for (; index + 4 <= end; index += 4) hash = mixBlock(hash, readWord(bytes, index));
  for (; index < end; index++) hash = mixBlock(hash, (bytes[index]! << 24) >> 24);
  return finish(hash, 0, end - start) | 0;
}
