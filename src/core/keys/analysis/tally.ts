import type { RangeHash } from '../../hash/algorithms';
import { murmur3x86 } from '../../hash/algorithms/murmur3-32';
import type { KeySource } from '../key-source';
import { HashSet } from './hash-set';
import { KeyTable } from './key-table';

/**
 * Counts keys exactly. One scan keeps only hashes. Keys whose hash came twice are then compared by their text,
 * in as many more scans as it takes to keep that text within `batchBytes`.
 */
export async function tallyKeys(
  source: KeySource,
  { onRepeat, hash = seededHash, batchBytes = BATCH_BYTES }: TallyOptions = {},
): Promise<Tally> {
  // A HashSet cannot hold 0.
  const hashOf: RangeHash = (bytes, start, end) => hash(bytes, start, end) | 0 || 1;
  const { keys, loneHashes, repeated, candidateBytes } = await findRepeatedHashes(source, hashOf);
  const tally = { keys, distinct: loneHashes, repeatedKeys: 0 };
  const candidates = new KeyTable();
  const batches = Math.ceil(candidateBytes / batchBytes);
  for (let batch = 0; batch < batches; batch++) {
    candidates.clear();
    await source.scan((bytes, start, end, line) => {
      const value = hashOf(bytes, start, end);
      if ((value >>> 0) % batches === batch && repeated.has(value)) candidates.add(bytes, start, end, line);
    });
    tally.distinct += candidates.size;
    for (let entry = 0; entry < candidates.size; entry++) {
      const count = candidates.countAt(entry);
      if (count === 1) continue;
      tally.repeatedKeys++;
      onRepeat?.(candidates.keyAt(entry), count, candidates.firstLineAt(entry));
    }
  }
  return tally;
}

export interface Tally {
  keys: number;
  distinct: number;
  /** The distinct keys that come more than once. */
  repeatedKeys: number;
}

export interface TallyOptions {
  /** Gets each repeated key once, in bytes that last only for the call. */
  onRepeat?: (key: Uint8Array, count: number, firstLine: number) => void;
  /** Picks the candidates. It changes the time taken, never the result. */
  hash?: RangeHash;
  batchBytes?: number;
}

async function findRepeatedHashes(
  source: KeySource,
  hashOf: RangeHash,
): Promise<{ keys: number; loneHashes: number; repeated: HashSet; candidateBytes: number }> {
  const [seen, repeated] = [new HashSet(), new HashSet()];
  const [hashes, lengths] = [new Int32Array(QUEUED_KEYS), new Int32Array(QUEUED_KEYS)];
  let queued = 0;
  let keys = 0;
  let candidateBytes = 0;
  const addQueued = (): void => {
    seen.prefetch(hashes);
    repeated.prefetch(hashes);
    for (let index = 0; index < queued; index++) {
      const hash = hashes[index]!;
      if (!seen.add(hash) && repeated.add(hash)) candidateBytes += lengths[index]! + KeyTable.BYTES_PER_KEY;
    }
    keys += queued;
    queued = 0;
  };
  await source.scan((bytes, start, end) => {
    hashes[queued] = hashOf(bytes, start, end);
    lengths[queued] = end - start;
    if (++queued === QUEUED_KEYS) addQueued();
  });
  addQueued();
  return { keys, loneHashes: seen.size - repeated.size, repeated, candidateBytes };
}

const QUEUED_KEYS = 256;
const BATCH_BYTES = 64 * 1024 * 1024;

/** Its seed differs from KeyTable's, or the keys of one batch would crowd into a part of that table. */
const seededHash: RangeHash = (bytes, start, end) => murmur3x86(bytes, start, end, 0x3c6ef372);
