import * as vscode from 'vscode';
import type { CommandId } from '../ids';
import type { Services } from '../services';

/** A file of media/examples, the text to select in it, and the command to run on that. */
interface Example {
  file: string;
  select?: string;
  command?: CommandId;
  argument?: unknown;
}

const EXAMPLES = new Map<unknown, Example>([
  [
    'explain',
    {
      file: 'mismatch.txt',
      select: '{"tags":["x","y"],"n":1}',
      command: 'explainHash',
      argument: { expected: 'e2001320074e7e1699e53072980e8c367ffa24a7d20497b4a7b27ee4b008e42f' },
    },
  ],
  ['shards', { file: 'orders.py', select: '{user:42}:cart', command: 'showShard' }],
  ['analysis', { file: 'orders.csv', command: 'analyzeKeys' }],
  ['dump', { file: 'app.log', select: 'OrderedDict', command: 'inspectDump' }],
  ['compare', { file: 'app.log', select: 'AssertionError', command: 'compareDumps' }],
  ['seeds', { file: 'flaky.py', select: "set([1, 2, 3, 'foo', False])", command: 'findHashSeed' }],
  ['python', { file: 'debug_cache.py' }],
  ['javascript', { file: 'debug-sessions.js' }],
]);

/** Serves the walkthrough and the empty tabs. */
export async function showExample({ context }: Services, name: unknown): Promise<void> {
  const example = EXAMPLES.get(name);
  if (!example) return;
  const { file, select = '', command, argument } = example;
  const document = await vscode.workspace.openTextDocument(
    vscode.Uri.joinPath(context.extensionUri, 'media/examples', file),
  );
  const start = document.getText().indexOf(select);
  const selection = new vscode.Range(document.positionAt(start), document.positionAt(start + select.length));
  await vscode.window.showTextDocument(document, { selection, viewColumn: vscode.ViewColumn.One });
  if (command) await vscode.commands.executeCommand(`hashlens.${command}`, argument);
}
