import * as v from 'valibot';
import { HashlensError } from '../../core/errors';
import { REQUESTS, WEBVIEW_MESSAGE } from '../../protocol';
import type { Handlers } from '../views/view';

/** Checks a message from the webview, and runs the first handler that there is for it. */
export async function dispatch(data: unknown, handlers: Handlers[]): Promise<unknown> {
  const { method, params } = v.parse(WEBVIEW_MESSAGE, data);
  const checked = v.parse(REQUESTS[method], params);
  const handler = handlers.find((each) => method in each)?.[method] as
    ((params: unknown) => unknown) | undefined;
  if (!handler) throw new HashlensError('cancelled', 'The tab shows something else now.');
  return await handler(checked);
}

/** The id under which even a malformed message gets its failure; undefined if it wants no reply. */
export function replyIdOf(data: unknown): number | undefined {
  return v.is(v.object({ id: v.number() }), data) ? data.id : undefined;
}
