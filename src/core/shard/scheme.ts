import type { Key, KeyType } from './key-type';
import type { SchemeField, ShardProfile } from './profile';

/** One system's way of placing keys. `Type` is the key types that it takes. */
export interface Scheme<Type extends KeyType = KeyType> {
  /** The public name, as profiles spell it. */
  readonly name: string;
  readonly label: string;
  /** One sentence, for pickers and help. */
  readonly description: string;
  /** The first is the default, and is 'text' wherever the scheme takes text. */
  readonly keyTypes: readonly [Type, ...Type[]];
  /** The profile fields that the scheme reads. Any other is refused. */
  readonly fields: Readonly<Partial<Record<SchemeField, 'required' | 'optional'>>>;
  /** Where the real system allows fewer than `LIMITS.shards`. */
  readonly mostShards?: number;
  /** What the system calls a shard, such as 'partition'. */
  readonly shardWord: string;
  readonly checkedAgainst: string;
  /** The profile has been checked, so every required field is there. */
  load(profile: ShardProfile): Router<Type> | Promise<Router<Type>>;
}

/** A scheme set up for one profile. It is given only keys of the scheme's own types. */
export interface Router<Type extends KeyType = KeyType> {
  /** Replaces the usual title, which is the scheme's label and the number of shards. */
  readonly title?: string;
  route(key: Key<Type>): Route;
  explain(key: Key<Type>, route: Route): Explanation;
  /** The fast path for counting: the index that `route` gives a text key, from its UTF-8 bytes. */
  readonly indexOfText?: (bytes: Uint8Array, start: number, end: number) => number;
}

export interface Route {
  /** The position among the profile's shards or nodes; null where the profile has none. */
  readonly index: number | null;
  readonly token: bigint | null;
}

export interface Explanation {
  /** Replaces the usual answer, which is the word for a shard and its name, or else the token. */
  readonly answer?: string;
  /** What follows from the answer under an assumption, with that assumption. */
  readonly detail?: string;
  /** Bytes, hash, shard. */
  readonly steps: readonly Step[];
  /** The only part of the key that was hashed (a Redis hash tag without its braces), in UTF-16 units. */
  readonly tag?: { readonly start: number; readonly end: number };
}

export interface Step {
  readonly label: string;
  readonly value: string;
  readonly note?: string;
}
