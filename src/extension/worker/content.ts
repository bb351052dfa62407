import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { HashlensError } from '../../core/errors';
import { decodeText } from '../../core/hash/decode';
import { LIMITS } from '../../core/limits';

/** What a worker reads. A file on disk goes by its path, so that it never passes through the extension host. */
export type Content = { text: string } | { bytes: Uint8Array } | { path: string };

export async function readText(content: Content): Promise<string> {
  if ('text' in content) return content.text;
  return decodeText('bytes' in content ? content.bytes : await readWhole(content.path)).text;
}

async function readWhole(path: string): Promise<Uint8Array> {
  const { size } = await stat(path).catch(unreadable(path));
  if (size > LIMITS.dumpCharacters) {
    throw new HashlensError(
      'limit-exceeded',
      `${basename(path)} is over ${LIMITS.dumpCharacters / 2 ** 20} MB; cut out the part that you need.`,
    );
  }
  return readFile(path).catch(unreadable(path));
}

function unreadable(path: string): (error: unknown) => never {
  return (error) => {
    const { code = 'unknown error' } = error as NodeJS.ErrnoException;
    throw new HashlensError(
      'unreadable-file',
      `${basename(path)} cannot be read (${code}); check that it is still there and is a file.`,
    );
  };
}
