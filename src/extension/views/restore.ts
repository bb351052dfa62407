import * as v from 'valibot';
import type { Services } from '../services';
import { AnalysisView } from './analysis';
import { DumpView } from './dump';
import { HashFileView } from './hash-file';
import { HashTextView } from './hash-text';
import { LiveView } from './live';
import { SeedsView } from './seeds';
import { ShardKeysView } from './shard-keys';
import { SUBJECT } from './subjects';
import type { View } from './view';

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
