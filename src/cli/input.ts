import { createReadStream, fstatSync } from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { HashlensError } from '../core/errors';
import { decodeText, type DecodedText } from '../core/hash/decode';
import { LIMITS } from '../core/limits';
import type { Io } from './command';

/** The file name that stands for standard input. */
export const STDIN = '-';

const CHUNK_BYTES = 1024 * 1024;

export async function* readChunks(file: string, io: Io): AsyncGenerator<Uint8Array> {
  // Node reads a folder on standard input as if it were an empty file.
  if (file === STDIN && io.stdin.fd !== undefined && fstatSync(io.stdin.fd).isDirectory()) {
    throw unreadable(file, FOLDER_REASON);
  }
  try {
    yield* file === STDIN ? io.stdin : createReadStream(file, { highWaterMark: CHUNK_BYTES });
  } catch (error) {
    throw unreadable(file, reasonOf(error as NodeJS.ErrnoException));
  }
}

/** The whole input, for reading dumps. */
export async function readText(file: string, io: Io): Promise<DecodedText> {
  // UTF-16 takes two bytes a character.
  const mostBytes = 2 * LIMITS.dumpCharacters;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of readChunks(file, io)) {
    size += chunk.length;
    if (size > mostBytes) {
      throw new HashlensError(
        'limit-exceeded',
        `There are over ${mostBytes} bytes in ${inputName(file)}; split it.`,
      );
    }
    chunks.push(chunk);
  }
  return decodeText(Buffer.concat(chunks));
}

/** The input as a sentence names it. */
export function inputName(file: string): string {
  return file === STDIN ? 'standard input' : JSON.stringify(file);
}

const FOLDER_REASON = 'it is a folder; name a file';

function reasonOf({ code, errno = 0, message }: NodeJS.ErrnoException): string {
  return code === 'EISDIR' ? FOLDER_REASON : (getSystemErrorMap().get(errno)?.[1] ?? message);
}

function unreadable(file: string, reason: string): HashlensError {
  return new HashlensError('unreadable-file', `Cannot read ${inputName(file)}: ${reason}.`);
}
