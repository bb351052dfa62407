import { parentPort } from 'node:worker_threads';
import { HashlensError, toFailure } from '../../core/errors';
import type { Call, Report } from './messages';
import { TASKS } from './tasks';

// One call at a time, so that a task can rely on the state that the one before it left.
let queue = Promise.resolve();
parentPort!.on('message', (call: Call) => {
  queue = queue.then(async () => parentPort!.postMessage(await answer(call)));
});

async function answer({ id, task, args }: Call): Promise<Report> {
  try {
    const run = (TASKS as Record<string, unknown>)[task] as (...args: unknown[]) => unknown;
    return { id, kind: 'result', result: await run(...args) };
  } catch (error) {
    return error instanceof HashlensError
      ? { id, kind: 'failure', failure: toFailure(error) }
      : { id, kind: 'fault', error };
  }
}
