import { asOutcome, type Failure } from '../errors';
import { createLocator, type Locator } from './locator';
import type { ShardProfile } from './profile';

export type LoadedProfile = { name: string; locator: Locator } | { name: string; failure: Failure };

const FALLBACK_PROFILES: ShardProfile[] = [
  { scheme: 'redis-cluster' },
  { scheme: 'modulo', algorithm: 'crc32', shards: 16 },
];

/** Loads each profile of the setting on its own, so that a wrong one does not hide the others. */
export async function loadProfiles(setting: unknown): Promise<LoadedProfile[]> {
  if (hasNoProfiles(setting)) return Promise.all(FALLBACK_PROFILES.map(loadProfile));
  if (Array.isArray(setting)) return Promise.all(setting.map(loadProfile));
  const message = 'The setting hashlens.shardProfiles must be an array; put [ ] around the profile.';
  return [{ name: 'Profiles', failure: { code: 'bad-profile', message } }];
}

export function hasNoProfiles(setting: unknown): boolean {
  return setting === undefined || setting === null || (Array.isArray(setting) && setting.length === 0);
}

async function loadProfile(profile: unknown, index: number): Promise<LoadedProfile> {
  const given = (profile as { name?: unknown } | null)?.name;
  const name = typeof given === 'string' && given.trim() !== '' ? given : undefined;
  try {
    const locator = await createLocator(profile as ShardProfile);
    return { name: name === undefined ? locator.title : `${name} (${locator.title})`, locator };
  } catch (error) {
    return { name: name ?? `Profile ${index + 1}`, ...asOutcome(error) };
  }
}
