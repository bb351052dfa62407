import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { HashlensError } from '../../core/errors';
import { given } from './files';

/** Asks where to save, and has `write` fill a scratch file first, so that a cancelled export spoils nothing. */
export async function saveAs(suggestedName: string, write: (path: string) => Promise<void>): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const target = given(
    await vscode.window.showSaveDialog({ defaultUri: folder && vscode.Uri.joinPath(folder, suggestedName) }),
  );
  const scratch = await mkdtemp(join(tmpdir(), 'hashlens-'));
  try {
    const file = join(scratch, 'export');
    await write(file);
    await Promise.resolve(vscode.workspace.fs.copy(vscode.Uri.file(file), target, { overwrite: true })).catch(
      () => {
        throw new HashlensError(
          'unreadable-file',
          'The export cannot be saved there; choose a folder that you can write to.',
        );
      },
    );
    vscode.window.setStatusBarMessage('$(check) Exported', 3000);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
