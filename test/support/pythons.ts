import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { RUNTIMES } from '../../src/core/python/runtime';

export interface Python {
  /** '2.7', '3.6' … */
  runtime: string;
  path: string;
}

const PROBE =
  'import sys; print("%d.%d" % sys.version_info[:2] if "PyPy" not in sys.version and sys.maxsize > 2**32 and sys.maxunicode > 65535 else "")';

let found: Python[] | undefined;

/** One 64-bit CPython of each modelled version that is under pyenv's root or on PATH, oldest first. May be empty. */
export function findPythons(): Python[] {
  if (found) return found;
  const root = process.env.PYENV_ROOT ?? join(homedir(), '.pyenv');
  const folders = [
    ...namesIn(join(root, 'versions')).map((version) => join(root, 'versions', version, 'bin')),
    // A shim is slow to start, and only leads to one of the above.
    ...(process.env.PATH ?? '').split(delimiter).filter((folder) => folder !== join(root, 'shims')),
  ];
  const paths = folders.flatMap((folder) =>
    namesIn(folder)
      .filter((name) => /^python[\d.]*(\.exe)?$/.test(name))
      .map((name) => join(folder, name))
      .filter((path) => existsSync(path))
      .map((path) => realpathSync(path)),
  );
  const all = [...new Set(paths)].map((path) => ({
    runtime: spawnSync(path, ['-S', '-c', PROBE], { encoding: 'utf8' }).stdout?.trim(),
    path,
  }));
  return (found = RUNTIMES.flatMap((runtime) => all.find((python) => python.runtime === runtime) ?? []));
}

/** What the script prints. */
export function runPython(python: Python, script: string, { seed = 0, input = '' } = {}): string {
  const env = { ...process.env, PYTHONHASHSEED: String(seed), PYTHONIOENCODING: 'utf-8' };
  return execFileSync(python.path, ['-S', '-c', script], {
    env,
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
