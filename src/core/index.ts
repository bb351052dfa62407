// The public library. A name that is here stays here.
export { BloomFilter } from './dict/bloom-filter';
export { OrderedDict } from './dict/ordered-dict';
export { SortedDict } from './dict/sorted-dict';
export { caseInsensitiveKey, pythonKey } from './dict/key-of';
export type { Dump, DumpNode, DumpProblem } from './dump/node';
export { findDumps } from './dump/read/find';
export { HashlensError, type ErrorCode } from './errors';
export { explainHash } from './fingerprint/explain/explain';
export { fingerprint, type FingerprintForm } from './fingerprint/fingerprint';
export { hash, type HashOptions } from './hash/hash';
export { shortHash } from './hash/short-hash';
export { countShards } from './shard/count';
export type { KeyType } from './shard/key-type';
export { locate } from './shard/locate';
export type { ShardLocation } from './shard/locator';
export type { ShardProfile } from './shard/profile';
