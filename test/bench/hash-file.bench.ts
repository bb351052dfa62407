import { createHash } from 'node:crypto';
import { createReadStream, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { HASH_TASKS } from '../../src/extension/worker/hash-tasks';
import type { Case } from './case';

/** A sparse file, so that the disk is not what gets measured. */
function fileOf(megabytes) {
  const path = join(tmpdir(), 'hashed.bin');
  writeFileSync(path, '');
  truncateSync(path, megabytes * 2 ** 20);
  return path;
}

export default [
  {
    name: 'Hash File, SHA-256',
    size: 205,
    unit: 'MB',
    rounds: 3,
    patienceMs: 15_000,
    ours(size) {
      const path = fileOf(size);
      return () => HASH_TASKS.hashContent({ path }, 'sha256');
    },
    peer: {
      name: 'node:crypto',
      prepare(size) {
        const path = fileOf(size);
        return async () => {
          const hash = createHash('sha256');
          for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) hash.update(chunk);
          return hash.digest();
        };
      },
    },
    target: { ratio: 1.1, megabytes: 150 },
  },
] satisfies Case[];
