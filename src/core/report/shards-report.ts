import { attempt, type Failure } from '../errors';
import type { PickedKey } from '../picked-key';
import type { Placement } from '../shard/locator';
import { place } from '../shard/place';
import { hasNoProfiles, loadProfiles } from '../shard/profile-set';

export interface ShardsReport {
  keys: PickedKey[];
  /** No profile is set, so the built-in ones answer. */
  fallback: boolean;
  profiles: ProfileAnswers[];
}

export type ProfileAnswers = { name: string } & (
  { placements: (Placement | { failure: Failure })[] } | { failure: Failure }
);

export async function shardsReport(keys: PickedKey[], setting: unknown): Promise<ShardsReport> {
  const profiles = (await loadProfiles(setting)).map((profile) =>
    'failure' in profile
      ? profile
      : { name: profile.name, placements: keys.map((key) => attempt(() => place(key, profile.locator))) },
  );
  return { keys, fallback: hasNoProfiles(setting), profiles };
}
