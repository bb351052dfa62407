import { Session } from 'node:inspector';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { HashlensError } from '../../../../../src/core/errors';

let source;

function probeSource() {
  const entryPoints = [join(__dirname, '../../../../../src/extension/debug/javascript/probe.ts')];
  const options = {
    bundle: true,
    format: 'iife',
    globalName: 'probe',
    minify: true,
    target: 'es2020',
  } as const;
  return (source ??= buildSync({ entryPoints, ...options, write: false }).outputFiles[0].text);
}

/**
 * A frame in a realm of its own. `program` declares the frame's variables once, and each request pauses
 * there and evaluates through V8's inspector, as js-debug does.
 */
export function pausedIn(program, contextOptions = {}) {
  const context = createContext({ process }, contextOptions);
  const code = `(function () { 'use strict'; ${program}\n; return function () { debugger; if (0) eval(''); }; })().bind({ own: 1 })`;
  const pause = runInContext(code, context);
  const frame = {
    id: 1,
    requests: 0,
    globalNames: () => Reflect.ownKeys(runInContext('globalThis', context)),
    probe: async () => probeSource(),
    async request(_, { expression }) {
      frame.requests++;
      const session = new Session();
      let answer;
      session.connect();
      session.on('Debugger.paused', ({ params: { callFrames } }) => {
        const request = { callFrameId: callFrames[0].callFrameId, expression };
        session.post('Debugger.evaluateOnCallFrame', request, (_, body) => (answer = body));
      });
      session.post('Debugger.enable');
      pause();
      session.disconnect();
      if (answer.exceptionDetails)
        throw new HashlensError('debugger-failed', `Uncaught ${answer.result.description}`);
      return { result: String(answer.result.value) };
    },
  };
  return frame;
}
