import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pythonBackend } from '../../src/extension/debug/python/backend';
import { debugPython, type Debuggee } from '../support/dap';
import type { Case } from './case';

// Loaded from the repository, since it finds the probe's files by its own place and this file runs from a bundle.
const { pythonProbeSource } = createRequire(resolve('package.json'))('./scripts/lib/python-probe');

const TRIVIAL_EVALUATES = 3;
const ALLOWANCE_MS = 300;

export default [
  {
    name: 'debugpy: first rows of a dict',
    size: 100_000,
    unit: 'entries',
    rounds: 2,
    ours: stoppedWithDict(({ frame }) => pythonBackend.read(frame, 'data').next()),
    peer: {
      name: `${TRIVIAL_EVALUATES} trivial evaluates and ${ALLOWANCE_MS} ms`,
      prepare: stoppedWithDict(async (debuggee) => {
        for (let sent = 0; sent < TRIVIAL_EVALUATES; sent++) await debuggee.evaluate('1');
        await new Promise((done) => setTimeout(done, ALLOWANCE_MS));
      }),
    },
    target: { ratio: 1 },
  },
  {
    name: 'debugpy: a whole dict, with its table',
    size: 100_000,
    unit: 'entries',
    rounds: 1,
    ours: stoppedWithDict(async ({ frame }) => {
      let characters = 0;
      for await (const { tokens } of pythonBackend.read(frame, 'data')) characters += tokens.length;
      return characters;
    }),
    peer: {
      name: 'repr() of it in the debuggee',
      prepare: stoppedWithDict((debuggee) => debuggee.evaluate('len(repr(data))')),
    },
  },
] satisfies Case[];

function stoppedWithDict(work: (debuggee: Debuggee) => Promise<unknown>) {
  return async (size: number) => {
    const program = `data = dict(zip(map('user:{}'.format, range(${size})), range(${size})))\nbreakpoint()\npass\n`;
    const debuggee = await debugPython(program, pythonProbeSource());
    // debugpy loads its plug-ins at the first evaluation, as it does for the Variables view.
    await debuggee.evaluate('1');
    return () => work(debuggee).finally(() => void debuggee.end());
  };
}
