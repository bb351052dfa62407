import { HashlensError } from '../errors';
import { checkChoice, showValue } from '../hash/arguments';
import { type Key, type KeyType, parseKey } from './key-type';
import { checkProfile, type ShardProfile } from './profile';
import type { Explanation, Route, Router, Scheme } from './scheme';
import { findScheme } from './schemes';

/** Checks the profile and loads what its scheme needs. Recent locators are reused, so asking again is cheap. */
export async function createLocator(profile: ShardProfile): Promise<Locator> {
  const checked = checkProfile(profile);
  const identity = JSON.stringify(checked);
  const scheme = findScheme(checked.scheme);
  const locator = recent.get(identity) ?? buildLocator(checked, scheme, await scheme.load(checked));
  recent.delete(identity);
  recent.set(identity, locator);
  if (recent.size > MOST_RECENT) recent.delete(recent.keys().next().value!);
  return locator;
}

/** Places keys under one profile. */
export interface Locator {
  readonly profile: ShardProfile;
  readonly scheme: Scheme;
  /** Such as 'Kafka (Java), 12'. */
  readonly title: string;
  /** The type of a key that is given none: the profile's, or else the scheme's first. */
  readonly keyType: KeyType;
  /** Shard numbers or node names, in order. Empty where the profile gives only tokens. */
  readonly shardNames: readonly (number | string)[];
  locate(key: string, keyType?: KeyType): ShardLocation;
  explain(key: string, keyType?: KeyType): Placement;
  /** The position in `shardNames` of a key as typed, from bytes that the caller knows to be valid UTF-8. */
  indexOfLine(bytes: Uint8Array, start: number, end: number): number;
}

export interface ShardLocation {
  /** A number from 0 or a node's name; null where the profile gives only tokens. */
  shard: number | string | null;
  /** The hash or slot that the real system reports, where it reports one. */
  token: bigint | null;
}

/** Where a key lands and why. It survives JSON unchanged. */
export interface Placement extends Explanation {
  readonly keyType: KeyType;
  /** Such as 'partition 7' or 'slot 15880'. */
  readonly answer: string;
  readonly shard: number | string | null;
  readonly token: string | null;
}

/** The error for counting keys under a profile that gives only tokens. */
export function noShardsError(scheme: Scheme): HashlensError {
  const message = scheme.fields.shards
    ? `The field "shards" is missing; counting keys needs the number of ${scheme.shardWord}s.`
    : `${scheme.name} gives a key a token but no shard, so there is nothing to count; locate single keys.`;
  return new HashlensError('bad-profile', message);
}

const MOST_RECENT = 32;
const recent = new Map<string, Locator>();

/** A U+FEFF that starts a key is part of that key. */
const lineDecoder = new TextDecoder('utf-8', { ignoreBOM: true });

function buildLocator(profile: ShardProfile, scheme: Scheme, router: Router): Locator {
  const defaultType = profile.keyType ?? scheme.keyTypes[0];
  const count = profile.nodes?.length ?? profile.shards ?? 0;
  let shardNames: readonly (number | string)[] | undefined;

  const nameAt = (index: number): number | string => profile.nodes?.[index]?.name ?? index;
  const shardOf = ({ index }: Route): number | string | null => (index === null ? null : nameAt(index));

  function readKey(text: unknown, type: unknown = defaultType): Key {
    if (typeof text !== 'string') {
      throw new HashlensError(
        'bad-key',
        `The key must be a string, whatever its key type, not ${showValue(text)}.`,
      );
    }
    return parseKey(text, checkChoice(type, scheme.keyTypes, `The key type for ${scheme.name}`, 'bad-key'));
  }

  function indexOfParsedLine(bytes: Uint8Array, start: number, end: number): number {
    const { index } = router.route(parseKey(lineDecoder.decode(bytes.subarray(start, end)), defaultType));
    if (index === null) throw noShardsError(scheme);
    return index;
  }

  return {
    profile,
    scheme,
    title: router.title ?? (count > 0 ? `${scheme.label}, ${count}` : scheme.label),
    keyType: defaultType,
    // Made on demand: there may be a million, and locating one key needs none.
    get shardNames() {
      return (shardNames ??= Array.from({ length: count }, (_, index) => nameAt(index)));
    },
    locate(text, keyType): ShardLocation {
      const route = router.route(readKey(text, keyType));
      return { shard: shardOf(route), token: route.token };
    },
    explain(text, keyType): Placement {
      const key = readKey(text, keyType);
      const route = router.route(key);
      const shard = shardOf(route);
      const token = route.token?.toString() ?? null;
      const answer = shard === null ? `token ${String(token)}` : `${scheme.shardWord} ${shard}`;
      return { keyType: key.type, answer, shard, token, ...router.explain(key, route) };
    },
    indexOfLine: defaultType === 'text' && router.indexOfText ? router.indexOfText : indexOfParsedLine,
  };
}
