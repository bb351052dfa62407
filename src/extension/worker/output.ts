import { closeSync, openSync, writeFileSync } from 'node:fs';

/** Writes a new file piece by piece. */
export async function writeOutput(
  path: string,
  produce: (write: (text: string) => void) => Promise<unknown>,
): Promise<void> {
  const file = openSync(path, 'wx');
  try {
    await produce((text) => writeFileSync(file, text));
  } finally {
    closeSync(file);
  }
}
