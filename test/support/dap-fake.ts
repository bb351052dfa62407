import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { pythonProbeSource } from '../../scripts/lib/python-probe';
import { HashlensError } from '../../src/core/errors';
import { readLiveValue, type LiveValue } from '../../src/core/live/value';
import type { Frame } from '../../src/extension/debug/backend';
import { pythonBackend } from '../../src/extension/debug/python/backend';
import type { Python } from './pythons';

/** Evaluates as debugpy does, for interpreters that lack it: in a copy of the scope, keeping each result alive. */
const SERVER = `
import ctypes, json, sys
scope, results = {'__name__': '__main__'}, []
for line in sys.stdin:
    mode, source = json.loads(line)
    try:
        result = eval(source, dict(scope)) if mode == 'eval' else exec(source, scope)
        results.append(result)
        print(json.dumps({'result': str(result)}), flush=True)
    except Exception as error:
        print(json.dumps({'error': repr(error)}), flush=True)
`;

export interface FakeDebuggee {
  frame: Frame;
  run(statements: string): Promise<unknown>;
  evaluate(expression: string): Promise<string>;
  end(): void;
}

export function fakeDebuggee(python: Python): FakeDebuggee {
  const env = { ...process.env, PYTHONIOENCODING: 'utf-8' };
  const child = spawn(python.path, ['-S', '-c', SERVER], { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const send = async (mode: string, source: string) => {
    child.stdin.write(`${JSON.stringify([mode, source])}\n`);
    const reply = JSON.parse((await lines.next()).value);
    if (reply.error) throw new HashlensError('debugger-failed', reply.error);
    return reply;
  };
  const probe = pythonProbeSource();
  return {
    frame: {
      id: 1,
      request: (_, args: { expression: string }) => send('eval', args.expression),
      probe: async () => probe,
    },
    run: (statements) => send('exec', statements),
    evaluate: async (expression) => (await send('eval', expression)).result,
    end: () => void child.stdin.end(),
  };
}

export async function readPython({ frame }: { frame: Frame }, expression: string): Promise<LiveValue> {
  const slices = [];
  for await (const { tokens } of pythonBackend.read(frame, expression)) slices.push(tokens);
  return readLiveValue('python', slices);
}
