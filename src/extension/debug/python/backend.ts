import type { Backend } from '../backend';
import { runJob } from './channel';

/** Reads values through debugpy, by running probe/ in the debuggee. */
export const pythonBackend: Backend = {
  language: 'python',
  orderLabel: 'true order',
  read: (frame, expression) => runJob(frame, 'read', [expression]),

  async lookUp(frame, expression, keyExpression) {
    const slices: string[] = [];
    for await (const { tokens } of runJob(frame, 'lookUp', [expression, keyExpression])) slices.push(tokens);
    const [found] = JSON.parse(slices[0]!) as [boolean | null];
    return { tokens: slices[1]!, found: found ?? undefined };
  },
};
