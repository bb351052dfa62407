import * as v from 'valibot';
import type { Services } from '../services';
import { ANALYSIS, AnalysisView } from './analysis';
import { DUMP, DumpView } from './dump';
import { HASH_FILE, HashFileView } from './hash-file';
import { HASH_TEXT, HashTextView } from './hash-text';
import { LIVE, LiveView } from './live';
import { SEEDS, SeedsView } from './seeds';
import { SHARD_KEYS, ShardKeysView } from './shard-keys';
import type { View } from './view';

const SUBJECT = v.variant('kind', [ANALYSIS, LIVE, SEEDS, HASH_TEXT, HASH_FILE, SHARD_KEYS, DUMP]);

/** The view of a saved subject; undefined if it is none that this release knows. */
export function restoreView(services: Services, saved: unknown): View | undefined {
  const { success, output: subject } = v.safeParse(SUBJECT, saved);
  if (!success) return undefined;
  switch (subject.kind) {
    case 'text':
      return new HashTextView(services, subject);
    case 'file':
      return new HashFileView(services, subject);
    case 'keys':
      return new ShardKeysView(services, subject);
    case 'analysis':
      return new AnalysisView(services, subject);
    case 'seeds':
      return new SeedsView(services, subject);
    case 'live':
      return new LiveView(services, subject);
    case 'dump':
      return new DumpView(services, subject);
  }
}
