import * as vscode from 'vscode';
import { HashlensError } from '../../core/errors';
import { findEditor } from './active';
import { documentSource, fileSource, type Source } from './source';

/** The file that a command means: the one clicked in the Explorer, else the one in view, else one that the user picks. */
export async function targetFile(argument: unknown, title: string): Promise<vscode.Uri> {
  return argument instanceof vscode.Uri ? argument : (fileInView() ?? (await askForFile(title)));
}

/** Binary and very large files have a tab but no text editor. */
function fileInView(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input as { uri?: unknown } | undefined;
  return input?.uri instanceof vscode.Uri ? input.uri : findEditor()?.document.uri;
}

export async function askForFile(title: string): Promise<vscode.Uri> {
  return given(await vscode.window.showOpenDialog({ title }))[0]!;
}

/** The user's answer to a prompt. Dismissing the prompt ends the command quietly. */
export function given<T>(answer: T | undefined): T {
  if (answer === undefined) throw new HashlensError('cancelled', 'Cancelled.');
  return answer;
}

/** Changes when the file that a source reads does, so that an old answer is not given for it. */
export async function fileVersion({ uri, text }: Source): Promise<unknown> {
  if (text !== undefined) return undefined;
  return vscode.workspace.fs.stat(vscode.Uri.parse(uri!)).then(
    ({ mtime, size }) => [mtime, size],
    () => 'missing',
  );
}

/** A file's text as its editor has it when that differs from the disk; otherwise the file itself. */
export function currentSource(uri: vscode.Uri): Source {
  const open = vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
  return open && (open.isDirty || uri.scheme !== 'file') ? documentSource(open) : fileSource(uri);
}
