import * as vscode from 'vscode';
import { HashlensError } from '../../core/errors';

/** The editor that a command means. While the panel has the focus, that is the one still showing beside it. */
export function findEditor(): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors, tabGroups } = vscode.window;
  if (activeTextEditor) return activeTextEditor;
  if (!(tabGroups.activeTabGroup.activeTab?.input instanceof vscode.TabInputWebview)) return undefined;
  const [only, ...others] = visibleTextEditors.filter(({ viewColumn }) => viewColumn !== undefined);
  return others.length === 0 ? only : undefined;
}

export function requireEditor(advice: string): vscode.TextEditor {
  const editor = findEditor();
  if (!editor) throw new HashlensError('nothing-found', advice);
  return editor;
}

export function selectionsInOrder(editor: vscode.TextEditor): vscode.Selection[] {
  return [...editor.selections].sort((a, b) => a.start.compareTo(b.start));
}

/** The editor, unless a command's arguments name files. The Explorer passes a list; the editor's own menu does not. */
export function editorFor(argument: unknown, chosenFiles: unknown): vscode.TextEditor | undefined {
  const editor = findEditor();
  const namesAnother =
    argument instanceof vscode.Uri && argument.toString() !== editor?.document.uri.toString();
  return namesAnother || Array.isArray(chosenFiles) || chosenFiles instanceof vscode.Uri ? undefined : editor;
}
