import type { Key, KeyType } from './key-type';
import type { SchemeField, ShardProfile } from './profile';

/** One system's way of placing keys. `Type` is the key types that it takes. */
export interface Scheme<Type extends KeyType = KeyType> {
  /** The public name, as profiles spell it. */
  readonly name: string;
  /** Holds no brackets, because it is shown inside them. */
  readonly label: string;
  /** Clients of one system, which can be compared side by side. */
  readonly family?: 'kafka';
  /** One sentence, for pickers and help. */
  readonly description: string;
  /** The first is the default, and is 'text' wherever the scheme takes text. */
  readonly keyTypes: readonly [Type, ...Type[]];
  /** The profile fields that the scheme reads. Any other is refused. */
  readonly fields: Readonly<Partial<Record<SchemeField, 'required' | 'optional'>>>;
  /** Replaces `LIMITS.shards` for locating a key. Counting keys never allows more than that limit. */
  readonly mostShards?: number;
  /** What the system calls a shard, such as 'partition'. */
  readonly shardWord: string;
  readonly checkedAgainst: string;
  /** One short sentence, where neither a running server nor the real library was asked. */
  readonly unverified?: string;
  /** Why the real system has no fixed answer for an empty key, where it has none. */
  readonly emptyKey?: string;
  /** Refuses fields that are valid alone but not together, or not for this scheme. */
  check?(profile: ShardProfile): void;
  /** The profile has been checked, so every required field is there. */
  load(profile: ShardProfile): Router<Type> | Promise<Router<Type>>;
}

/** A scheme set up for one profile. It is given only keys of the scheme's own types. */
export interface Router<Type extends KeyType = KeyType> {
  /** Replaces the usual title, which is the scheme's label and the number of shards. */
  readonly title?: string;
  /** The shards' names, where the profile has neither `shards` nor `nodes`. */
  readonly names?: readonly string[];
  /** The fraction of all hashes that each shard owns, where the fractions are not equal. */
  shares?(): readonly number[];
  route(key: Key<Type>): Route;
  explain(key: Key<Type>, route: Route): Explanation;
  /**
   * The fast path for counting: the index that `route` gives a text key that is not empty, from its UTF-8
   * bytes. -1 leaves the key to `route`.
   */
  readonly indexOfText?: (bytes: Uint8Array, start: number, end: number) => number;
}

export interface Route {
  /** The position among the profile's shards or nodes; null where it has none, or none serves the key. */
  readonly index: number | null;
  readonly token: bigint | null;
}

export interface Explanation {
  /** One word, a space and the value. By default the word for a shard and its name, or else the token. */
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
