import * as vscode from 'vscode';
import { withoutUserData } from './redact';

/** Records a fault of Hashlens itself. */
export type Log = (error: unknown) => void;

export function createLog(context: vscode.ExtensionContext): Log {
  let channel: vscode.LogOutputChannel | undefined;
  return (error) => {
    if (!channel) {
      channel = vscode.window.createOutputChannel('Hashlens', { log: true });
      context.subscriptions.push(channel);
    }
    channel.error(withoutUserData(error));
  };
}
