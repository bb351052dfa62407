import { murmur2 } from '../../hash/algorithms/murmur2';
import { bigEndianBytes, type KeyBytes, plainBytes } from '../key-bytes';
import type { Key } from '../key-type';
import type { Explanation, Route, Router, Scheme } from '../scheme';
import { bytesStep } from '../steps';

type KafkaKeyType = 'text' | 'int32' | 'int64' | 'hex';

export const kafkaJava: Scheme<KafkaKeyType> = {
  name: 'kafka-java',
  label: 'Kafka (Java)',
  description: "The default partitioner of Kafka's Java client, and of KafkaJS 2.",
  keyTypes: ['text', 'int32', 'int64', 'hex'],
  fields: { shards: 'required' },
  shardWord: 'partition',
  checkedAgainst: 'The serializers and BuiltInPartitioner of Apache Kafka 3.8.0, compiled from source.',
  load: ({ shards }) => kafkaRouter(shards!),
};

/** From Kafka's Utils.murmur2. */
const SEED = 0x9747b28c | 0;

function kafkaRouter(partitions: number): Router<KafkaKeyType> {
  // Kafka's Utils.toPositive clears the sign bit, which is not the absolute value.
  const partitionOf = (hash: number): number => (hash & 0x7fffffff) % partitions;
  return {
    indexOfText: (bytes, start, end) => partitionOf(murmur2(bytes, start, end, SEED)),
    route(key): Route {
      const { bytes } = serialize(key);
      const hash = murmur2(bytes, 0, bytes.length, SEED) | 0;
      return { index: partitionOf(hash), token: BigInt(hash) };
    },
    explain(key, { index, token }): Explanation {
      const { bytes, origin } = serialize(key);
      return {
        steps: [
          bytesStep(bytes, origin),
          { label: 'Hash', value: String(token), note: 'MurmurHash2 with seed 0x9747b28c, signed' },
          { label: 'Partition', value: String(index), note: `(hash & 0x7fffffff) mod ${partitions}` },
        ],
      };
    },
  };
}

/** As the String, ByteArray, Integer and Long serializers do. */
function serialize(key: Key<KafkaKeyType>): KeyBytes {
  return key.type === 'text' || key.type === 'hex' ? plainBytes(key) : bigEndianBytes(key);
}
