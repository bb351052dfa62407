import type * as Library from '../core';

type Api = typeof Library;

// As a record, so that the compiler notices a missing name.
const NAMES: Record<keyof Api, true> = {
  BloomFilter: true,
  HashlensError: true,
  OrderedDict: true,
  SortedDict: true,
  caseInsensitiveKey: true,
  countShards: true,
  diffDumps: true,
  explainHash: true,
  findDumps: true,
  fingerprint: true,
  hash: true,
  locate: true,
  findHashSeeds: true,
  pythonHash: true,
  pythonKey: true,
  pythonTable: true,
  shortHash: true,
};

/** The library as other extensions get it: loaded when one of its names is first read. */
export function lazyLibrary(load: () => Api): Api {
  const api = {};
  for (const name of Object.keys(NAMES) as (keyof Api)[]) {
    Object.defineProperty(api, name, { enumerable: true, get: () => load()[name] });
  }
  return api as Api;
}
