import type { Locator } from '../../shard/locator';
import { sum } from './skew';

/** The share of the keys that each shard is meant to get: equal, or by weight where nodes have weights. */
export function evenShares({ profile, shardNames }: Locator): number[] {
  const weights = shardNames.map((_, index) => profile.nodes?.[index]?.weight ?? 1);
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}
