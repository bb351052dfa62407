import * as vscode from 'vscode';
import { HashlensError } from '../../core/errors';
import { findEditor } from './active';

/** The file that a command means: the one clicked in the Explorer, else the one in view, else one that the user picks. */
export async function targetFile(argument: unknown, title: string): Promise<vscode.Uri> {
  return argument instanceof vscode.Uri ? argument : (fileInView() ?? (await askForFile(title)));
}

/** Binary and very large files have a tab but no text editor. */
export function fileInView(): vscode.Uri | undefined {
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
