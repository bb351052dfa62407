import * as vscode from 'vscode';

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

/** A message may quote the input, so only the error's class and its stack frames are kept. */
function withoutUserData(error: unknown): string {
  if (!(error instanceof Error)) return `A ${typeof error} was thrown.`;
  const { name, message, stack = '' } = error;
  const messageAt = stack.indexOf(message);
  const frames = messageAt === -1 ? [] : stack.slice(messageAt + message.length).split('\n');
  return [name, ...frames.filter((line) => /^\s+at /.test(line))].join('\n');
}
