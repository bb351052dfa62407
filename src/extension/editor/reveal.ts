import * as vscode from 'vscode';
import { HashlensError } from '../../core/errors';
import type { Source } from './source';

/** Selects a span of the source's text in its document. The focus stays in the panel. */
export async function revealIn(source: Source, span: { start: number; end: number }): Promise<void> {
  if (source.uri === undefined) return;
  const document = await Promise.resolve(
    vscode.workspace.openTextDocument(vscode.Uri.parse(source.uri)),
  ).catch(() => undefined);
  if (!document)
    throw new HashlensError(
      'nothing-found',
      `${source.label} is gone or too large for the editor, so the place cannot be shown.`,
    );

  const base = source.start?.offset ?? 0;
  const selection = new vscode.Range(
    document.positionAt(base + span.start),
    document.positionAt(base + span.end),
  );
  if (source.text !== undefined && document.getText(selection) !== source.text.slice(span.start, span.end)) {
    throw new HashlensError(
      'nothing-found',
      'The text has changed since it was read; run the command again.',
    );
  }
  const showing = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  await vscode.window.showTextDocument(document, {
    selection,
    viewColumn: showing?.viewColumn ?? vscode.ViewColumn.One,
    preserveFocus: true,
  });
}
