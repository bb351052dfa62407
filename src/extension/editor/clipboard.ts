import * as vscode from 'vscode';
import type { Source } from './source';

/** Copies `text`, and says so in the status bar alone. */
export async function copyQuietly(text: string, what: string): Promise<void> {
  await vscode.env.clipboard.writeText(text);
  vscode.window.setStatusBarMessage(`$(check) Copied ${what}`, 3000);
}

export async function clipboardSource(): Promise<Source> {
  return { label: 'The clipboard', text: await vscode.env.clipboard.readText() };
}
