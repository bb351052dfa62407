import * as vscode from 'vscode';
import type { Spot } from '../../core/inspect/dump-set';
import type { Source } from './source';

/** Selects a spot of the source's text in its document. The focus stays in the panel. */
export async function revealIn(source: Source, { start, end, excerpt }: Spot): Promise<void> {
  if (source.uri === undefined) return;
  const document = await Promise.resolve(
    vscode.workspace.openTextDocument(vscode.Uri.parse(source.uri)),
  ).catch(() => undefined);
  const rangeOf = (to: number): vscode.Range => {
    const base = source.start?.offset ?? 0;
    return new vscode.Range(document!.positionAt(base + start), document!.positionAt(base + to));
  };
  if (document?.getText(rangeOf(start + excerpt.length)) !== excerpt) {
    // Every click on a row comes here, so this is no pop-up.
    vscode.window.setStatusBarMessage(
      'Hashlens cannot show the place: the text has changed, is gone, or is too large for the editor.',
      5000,
    );
    return;
  }
  const showing = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  await vscode.window.showTextDocument(document, {
    selection: rangeOf(end),
    viewColumn: showing?.viewColumn ?? vscode.ViewColumn.One,
    preserveFocus: true,
  });
}
