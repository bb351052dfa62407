import type { Locator } from '../shard/locator';
import { evenShares } from './analysis/even-shares';
import { hashedParts, hashTags } from './analysis/hash-tags';
import type { Misfits } from './analysis/misfits';
import { placeKeys } from './analysis/placed-keys';
import { findRepeats, type Repeats } from './analysis/repeats';
import { isSkewed, LEAST_KEYS_PER_SHARD, sum } from './analysis/skew';
import { writeVerdict } from './analysis/verdict';
import type { KeySource } from './key-source';

/** Keys per shard, whether they are further from even than chance explains, and why. */
export async function analyzeSpread(source: KeySource, locator: Locator): Promise<Spread> {
  const { counts, misfits, placed } = await placeKeys(source, locator);
  const shares = evenShares(locator);
  const summary = summarize(counts, shares, locator);
  const repeats = await findRepeats(placed, locator);
  const isRedis = locator.scheme.name === 'redis-cluster';
  const tags = isRedis ? (await findRepeats(hashTags(placed, locator), locator)).hottest : [];
  const skew = judgeSkew(counts, shares);
  const parts = tags.length > 0 ? hashedParts(placed, locator) : undefined;
  const spread = {
    ...summary,
    misfits,
    skew,
    ...(skew === 'skewed' && { cause: await findCause(counts, locator, repeats, parts) }),
    distinct: repeats.distinct,
    hotKeys: repeats.hottest.map(({ text, count, shard }) => ({ key: text, count, shard })),
    hotTags: tags.map(({ text, count, shard }) => ({ tag: text, count, shard })),
  };
  return { ...spread, verdict: writeVerdict(spread, locator) };
}

export interface SpreadCounts {
  /** The keys that were placed, repeats included: the sum of `counts`. Misfits are not among them. */
  keys: number;
  names: ShardName[];
  counts: number[];
  /** The even share of the keys, by weight where nodes have weights. */
  expected: number[];
  /** The shard that is furthest above its even share. */
  fullest: { name: ShardName; count: number; ratio: number };
  emptyShards: number;
  misfits: Misfits;
}

export interface Spread extends SpreadCounts {
  skew: 'even' | 'skewed' | 'too-few';
  /** Only when skewed. 'layout' is the unevenness of the ring or slot map itself. */
  cause?: 'layout' | 'repeats' | 'tags' | 'pattern';
  verdict: string;
  distinct: number;
  hotKeys: { key: string; count: number; shard: ShardName }[];
  /** Redis only. A tag is given without its braces. */
  hotTags: { tag: string; count: number; shard: ShardName }[];
}

type ShardName = number | string;

function summarize(counts: number[], shares: number[], locator: Locator): Omit<SpreadCounts, 'misfits'> {
  const keys = sum(counts);
  const names = [...locator.shardNames];
  const expected = shares.map((share) => share * keys);
  const ratioAt = (index: number): number => (keys === 0 ? 0 : counts[index]! / expected[index]!);
  const top = counts.reduce((best, _, index) => (ratioAt(index) > ratioAt(best) ? index : best), 0);
  const fullest = { name: names[top]!, count: counts[top]!, ratio: ratioAt(top) };
  return {
    keys,
    names,
    counts,
    expected,
    fullest,
    emptyShards: counts.filter((count) => count === 0).length,
  };
}

function judgeSkew(counts: number[], shares: number[]): Spread['skew'] {
  if (isSkewed(counts, shares)) return 'skewed';
  return sum(counts) < LEAST_KEYS_PER_SHARD * counts.length ? 'too-few' : 'even';
}

/** Takes the possible causes away one by one. The one whose removal ends the skew is named. */
async function findCause(
  counts: number[],
  locator: Locator,
  repeats: Repeats,
  parts: KeySource | undefined,
): Promise<Spread['cause']> {
  // A slot map may leave slots to no node. Their keys are misfits, and are not in the counts.
  const covered = sum(locator.shares);
  const shares = locator.shares.map((share) => share / covered);
  if (!isSkewed(counts, shares)) return 'layout';
  if (!isSkewed(repeats.deductFrom(counts), shares)) return 'repeats';
  if (parts && !isSkewed((await findRepeats(parts, locator)).deductFrom(counts), shares)) return 'tags';
  return 'pattern';
}
