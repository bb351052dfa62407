import type { KeyType } from './key-type';
import { createLocator, type ShardLocation } from './locator';
import type { ShardProfile } from './profile';

/** The shard and token that the real system gives a key. `keyType` defaults to the profile's, then to 'text'. */
export async function locate(key: string, profile: ShardProfile, keyType?: KeyType): Promise<ShardLocation> {
  return (await createLocator(profile)).locate(key, keyType);
}
