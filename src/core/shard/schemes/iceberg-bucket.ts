import { murmur3x86 } from '../../hash/algorithms/murmur3-32';
import { hashRouter, maskedModulo } from '../hash-router';
import { type KeyBytes, littleEndian, plainBytes, uuidBytes } from '../key-bytes';
import type { Key } from '../key-type';
import type { Scheme } from '../scheme';

type IcebergKeyType = 'text' | 'int32' | 'int64' | 'uuid' | 'date' | 'timestamp' | 'hex';

export const icebergBucket: Scheme<IcebergKeyType> = {
  name: 'iceberg-bucket',
  label: 'Iceberg bucket',
  description: "Apache Iceberg's bucket partition transform.",
  keyTypes: ['text', 'int32', 'int64', 'uuid', 'date', 'timestamp', 'hex'],
  fields: { shards: 'required' },
  shardWord: 'bucket',
  checkedAgainst: 'The bucket transform of Apache Iceberg 1.11.0, compiled from source.',
  load: ({ shards }) =>
    hashRouter({
      serialize,
      hash: (bytes, start, end) => murmur3x86(bytes, start, end) | 0,
      hashNote: 'MurmurHash3 32, signed',
      hasToken: true,
      pick: maskedModulo(shards!),
      shardLabel: 'Bucket',
    }),
};

const MEANINGS = {
  int32: 'the int32',
  int64: 'the int64',
  date: 'days from 1970-01-01',
  timestamp: 'microseconds from 1970-01-01',
};

function serialize(key: Key<IcebergKeyType>): KeyBytes {
  if (key.type === 'text' || key.type === 'hex') return plainBytes(key);
  if (key.type === 'uuid') return uuidBytes(key);
  return { bytes: littleEndian(key.value, 8), origin: `${MEANINGS[key.type]} in 64 bits, little-endian` };
}
