import { Word64 } from '../../hash/algorithms/word64';
import type { Explanation, Router, Scheme } from '../scheme';

export const jump: Scheme<'int64'> = {
  name: 'jump',
  label: 'Jump hash',
  description: "Lamping and Veach's jump consistent hash of a 64-bit integer.",
  keyTypes: ['int64'],
  fields: { shards: 'required' },
  mostShards: 2 ** 31 - 1,
  shardWord: 'bucket',
  checkedAgainst: "Guava 31.1, on keys where it agrees with the paper's algorithm.",
  load: ({ shards }) => jumpRouter(shards!, (bucket, random) => (bucket + 1) * (2 ** 31 / (random + 1))),
};

export const guavaJump: Scheme<'int64'> = {
  ...jump,
  name: 'guava-jump',
  label: 'Guava jump hash',
  description: "Guava's Hashing.consistentHash of a long, which differs from jump hash on very few keys.",
  checkedAgainst: 'Hashing.consistentHash of Guava 31.1.',
  // Guava adds in 32 bits, which can overflow, and divides where the paper multiplies.
  load: ({ shards }) =>
    jumpRouter(shards!, (bucket, random) => (bucket + 1) / (((random + 1) | 0) / 2 ** 31)),
};

/** Where to go from a bucket, given 31 random bits. */
type Leap = (bucket: number, random: number) => number;

const MULTIPLIER = Word64.of(2862933555777941757n);
const ONE = Word64.of(1n);

function jumpRouter(buckets: number, leap: Leap): Router<'int64'> {
  function visits(key: bigint): number[] {
    const state = Word64.of(key);
    const visited = [];
    for (let bucket = 0; bucket >= 0 && bucket < buckets;) {
      visited.push(bucket);
      bucket = Math.trunc(leap(bucket, state.multiply(MULTIPLIER).add(ONE).high >>> 1));
    }
    return visited;
  }
  return {
    route: ({ value }) => ({ index: visits(value).at(-1)!, token: null }),
    explain: ({ value }, { index }): Explanation => ({
      steps: [
        {
          label: 'Seed',
          value: String(BigInt.asUintN(64, value)),
          note: 'the key itself, unsigned in 64 bits',
        },
        { label: 'Jumps', value: visits(value).join(' → '), note: 'where the key goes as buckets are added' },
        { label: 'Bucket', value: String(index), note: `the last jump below ${buckets}` },
      ],
    }),
  };
}
