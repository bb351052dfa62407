import type { Failure, HostMessage, Method, News, Params, Result, WebviewMessage } from '../../protocol';

export const vscode = acquireVsCodeApi();

export class RequestFailed extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

interface Pending {
  resolve: (result: never) => void;
  reject: (error: RequestFailed) => void;
}

const pending = new Map<number, Pending>();
const listeners = new Set<(news: News) => void>();
// A reloaded page must not take the replies meant for the page before it.
let nextId = Math.floor(Math.random() * 2 ** 40);

export function ask<M extends Method>(method: M, params: Params<M>): Promise<Result<M>> {
  return new Promise((resolve, reject) => {
    const message = { id: nextId++, method, params } satisfies WebviewMessage;
    pending.set(message.id, { resolve, reject });
    vscode.postMessage(message);
  });
}

/** Asks for something to be done. The host itself tells the user if that fails. */
export function act<M extends Method>(method: M, params: Params<M>): void {
  const message: WebviewMessage = { method, params };
  vscode.postMessage(message);
}

export function onNews(listener: (news: News) => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

window.addEventListener('message', ({ data }: MessageEvent<HostMessage>) => {
  if (!('id' in data)) {
    for (const listener of listeners) listener(data);
    return;
  }
  const request = pending.get(data.id);
  pending.delete(data.id);
  if (data.kind === 'reply') request?.resolve(data.result as never);
  else request?.reject(new RequestFailed(data.failure));
});
