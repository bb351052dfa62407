import calculateSlot from 'cluster-key-slot';
import { Partitioners } from 'kafkajs';
import { countShards } from '../../src/core/shard/count';
import type { Case } from './case';

const SHARDS = 12;
const SLOTS = 16384;

export default [
  counting(
    'redis-cluster',
    'cluster-key-slot',
    1 / 3,
    () => (key) => Math.floor((calculateSlot(key) * SHARDS) / SLOTS),
  ),
  counting('kafka-java', 'kafkajs', 1 / 10, () => {
    const partition = Partitioners.DefaultPartitioner();
    // KafkaJS filters this list for every key, so a longer one would flatter us.
    const partitionMetadata = Array.from({ length: SHARDS }, (_, partitionId) => ({
      partitionId,
      leader: 0,
    }));
    return (key) => partition({ topic: 'keys', partitionMetadata, message: { key } });
  }),
] satisfies Case[];

/** Both sides start from the same bytes and end with the keys of each shard. */
function counting(scheme, peerName, ratio, createPeer): Case {
  return {
    name: `count keys, ${scheme}`,
    size: 1_000_000,
    unit: 'keys',
    target: { ratio },
    rounds: 3,
    ours(size) {
      const lines = keyLines(size);
      return () => countShards(lines, { scheme, shards: SHARDS });
    },
    peer: {
      name: peerName,
      prepare(size) {
        const lines = keyLines(size);
        const shardOf = createPeer();
        return () => {
          const counts = new Array(SHARDS).fill(0);
          for (const key of lines.toString().split('\n')) if (key !== '') counts[shardOf(key)]++;
          return counts;
        };
      },
    },
  };
}

function keyLines(size) {
  const lines = Buffer.alloc(size * 'user:4294967295:cart\n'.length);
  let length = 0;
  for (let index = 0; index < size; index++) {
    length += lines.write(`user:${Math.imul(index, 2654435761) >>> 0}:cart\n`, length);
  }
  return lines.subarray(0, length);
}
