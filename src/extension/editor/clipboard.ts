import * as vscode from 'vscode';

/** Copies `text`, and says so in the status bar alone. */
export async function copyQuietly(text: string, what: string): Promise<void> {
  await vscode.env.clipboard.writeText(text);
  vscode.window.setStatusBarMessage(`$(check) Copied ${what}`, 3000);
}
