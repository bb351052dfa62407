import * as vscode from 'vscode';
import { HashlensError, toFailure, type Failure } from '../core/errors';
import type { Log } from './log';

/** What to tell the user of any error. Faults of our own go to the log too. */
export function describeFailure(error: unknown, log: Log): Failure {
  if (error instanceof HashlensError) return toFailure(error);
  log(error);
  return {
    code: 'internal',
    message: 'Hashlens failed unexpectedly; the Hashlens output channel says where.',
  };
}

export function showFailure({ code, message }: Failure): void {
  if (code === 'cancelled') return;
  const show =
    code === 'nothing-found' ? vscode.window.showInformationMessage : vscode.window.showErrorMessage;
  void show(withoutLinks(message));
}

/** Notifications and input boxes turn `[text](command:…)` into a link, and have no way to escape it. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}
