import { writeFile } from 'node:fs/promises';
import * as vscode from 'vscode';
import type { ExportFormat } from '../../core/dump/export/export';
import { LIMITS } from '../../core/limits';
import { copyQuietly } from './clipboard';
import { saveAs } from './save';

/** Copies an export or opens it in a new editor. One too long for either is saved to a file. */
export async function deliverExport(
  text: string,
  format: ExportFormat,
  to: 'clipboard' | 'editor',
): Promise<void> {
  if (text.length > LIMITS.exportedCharacters)
    return saveAs(`value.${format === 'python' ? 'py' : format}`, (path) => writeFile(path, text));
  if (to === 'clipboard') return copyQuietly(text, 'the value');
  const known = await vscode.languages.getLanguages();
  const document = await vscode.workspace.openTextDocument({
    content: text,
    language: known.includes(format) ? format : 'plaintext',
  });
  await vscode.window.showTextDocument(document, { viewColumn: vscode.ViewColumn.One, preview: false });
}
