import * as v from 'valibot';
import { HashlensError } from '../../core/errors';
import { REQUESTS, WEBVIEW_MESSAGE, type HostMessage } from '../../protocol';
import { describeFailure, showFailure } from '../failures';
import type { Log } from '../log';
import type { Handlers } from '../views/view';

/** Checks a message from the webview and runs the first handler for it. Gives the reply, if one is wanted. */
export async function dispatch(
  data: unknown,
  handlers: Handlers[],
  log: Log,
): Promise<HostMessage | undefined> {
  const id = v.is(v.object({ id: v.number() }), data) ? data.id : undefined;
  try {
    const { method, params } = v.parse(WEBVIEW_MESSAGE, data);
    const handler = handlers.find((each) => method in each)?.[method] as
      ((params: unknown) => unknown) | undefined;
    if (!handler) throw new HashlensError('cancelled', 'The tab shows something else now.');
    const result = await handler(v.parse(REQUESTS[method], params));
    return id === undefined ? undefined : { kind: 'reply', id, result };
  } catch (error) {
    const failure = describeFailure(error, log);
    if (id !== undefined) return { kind: 'failure', id, failure };
    showFailure(failure);
    return undefined;
  }
}
