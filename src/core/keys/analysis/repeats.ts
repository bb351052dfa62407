import type { Locator } from '../../shard/locator';
import type { KeySource } from '../key-source';
import { Ranking } from './ranking';
import { tallyKeys } from './tally';

/** The repeats among keys that all have a shard, and where they land. */
export async function findRepeats(placed: KeySource, locator: Locator): Promise<Repeats> {
  const { shardNames } = locator;
  const indexOf = (key: Uint8Array): number => locator.indexOfLine(key, 0, key.length);
  const surplus = new Float64Array(shardNames.length);
  const ranking = new Ranking(MOST_LISTED);
  const { distinct } = await tallyKeys(placed, {
    onRepeat(key, count, firstLine): void {
      surplus[indexOf(key)]! += count - 1;
      ranking.offer(key, count, firstLine);
    },
  });
  return {
    distinct,
    hottest: ranking
      .ranked()
      .map(({ text, count, bytes }) => ({ text, count, shard: shardNames[indexOf(bytes)]! })),
    deductFrom: (counts) => counts.map((count, index) => count - surplus[index]!),
  };
}

export interface Repeats {
  readonly distinct: number;
  readonly hottest: readonly { text: string; count: number; shard: number | string }[];
  /** The counts with each key counted once. */
  deductFrom(counts: readonly number[]): number[];
}

const MOST_LISTED = 10;
