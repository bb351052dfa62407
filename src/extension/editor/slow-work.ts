import * as vscode from 'vscode';

const PATIENCE_MS = 700;

/** Waits for `work`. Only if it takes a while does a notification appear, with a button that calls `cancel`. */
export async function patiently<T>(title: string, work: Promise<T>, cancel: () => void): Promise<T> {
  const timer = setTimeout(() => {
    void vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title, cancellable: true },
      (_progress, token) => {
        token.onCancellationRequested(cancel);
        return Promise.allSettled([work]);
      },
    );
  }, PATIENCE_MS);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
  }
}
