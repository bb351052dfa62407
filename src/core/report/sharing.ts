import type { Placement } from '../shard/locator';
import type { Scheme } from '../shard/scheme';

export interface Sharing {
  together: boolean;
  sentence: string;
}

/** Whether several keys land together. For Redis that means one slot, not just one master. */
export function sharingOf(placements: Placement[], scheme: Scheme): Sharing {
  const isRedis = scheme.name === 'redis-cluster';
  const byToken = isRedis || placements[0]!.shard === null;
  const places = new Set(placements.map(({ shard, token }) => (byToken ? token : shard))).size;
  const word = isRedis ? 'slot' : byToken ? 'token' : scheme.shardWord;
  if (places === 1) {
    return {
      together: true,
      sentence: `These keys share one ${word}${isRedis ? ', so one command can use them all' : ''}.`,
    };
  }
  const consequence = isRedis
    ? ', so a command that uses them together fails with CROSSSLOT. Give them one {hash tag}'
    : '';
  return { together: false, sentence: `These keys land in ${places} different ${word}s${consequence}.` };
}
