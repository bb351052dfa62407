import { posix } from 'node:path';
import * as vscode from 'vscode';
import { HashlensError } from '../../core/errors';
import type { Source } from '../views/subjects';
import type { Content } from '../worker/content';

export type { Source };

export function documentSource(document: vscode.TextDocument, range?: vscode.Range): Source {
  const start = range && { offset: document.offsetAt(range.start), line: range.start.line };
  return {
    ...fileSource(document.uri),
    language: document.languageId,
    onDisk: !range && !document.isDirty && document.uri.scheme === 'file',
    text: document.getText(range),
    start,
  };
}

export function fileSource(uri: vscode.Uri): Source {
  return { label: posix.basename(uri.path), uri: uri.toString() };
}

/** Such as 'app.log:88', for a line of the source's text counted from 0. */
export function originOf({ label, uri, start }: Source, line = 0): string {
  return uri === undefined ? label : `${label}:${(start?.line ?? 0) + line + 1}`;
}

export async function contentOf({ text, uri, label }: Source): Promise<Content> {
  if (text !== undefined) return { text };
  const file = vscode.Uri.parse(uri!);
  if (file.scheme === 'file') return { path: file.fsPath };
  try {
    return { bytes: await vscode.workspace.fs.readFile(file) };
  } catch {
    throw new HashlensError(
      'unreadable-file',
      `${label} cannot be read; check that it is still there and is a file.`,
    );
  }
}
