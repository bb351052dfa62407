import * as vscode from 'vscode';
import { HashlensError } from '../../core/errors';
import { editorFor } from '../editor/active';
import { clipboardSource } from '../editor/clipboard';
import { currentSource, targetFile } from '../editor/files';
import { documentSource, type Source } from '../editor/source';
import { describeFailure, showFailure } from '../failures';
import type { Services } from '../services';
import { showDumps } from './dump-view';

/** Inspects the dump in the selection or at the cursor; given a file, or with no editor, the dumps of a file. */
export async function inspectDump(
  services: Services,
  argument: unknown,
  chosenFiles: unknown,
): Promise<void> {
  const editor = editorFor(argument, chosenFiles);
  if (!editor) return inspectAll(services, currentSource(await targetFile(argument, 'Inspect Dump')));
  const { document, selection } = editor;
  if (
    !selection.isEmpty &&
    (await showDumps(services, async (read) => ({ value: await read(documentSource(document, selection)) })))
  )
    return;
  await inspectAt(services, document, document.offsetAt(selection.start));
}

export async function inspectClipboard(services: Services): Promise<void> {
  await inspectAll(services, await clipboardSource());
}

export async function inspectAt(
  services: Services,
  document: vscode.TextDocument,
  offset: number,
): Promise<void> {
  const source = documentSource(document);
  const found = await showDumps(services, async (read, view) => ({
    value: (await read(source)) && (await view.dumpAt(0, offset)),
  }));
  // Not awaited: the command is over, whether or not a button is ever pressed.
  if (!found)
    offerOtherPlaces(services, source).catch((error: unknown) =>
      showFailure(describeFailure(error, services.log)),
    );
}

async function inspectAll(services: Services, source: Source): Promise<void> {
  if (await showDumps(services, async (read) => ({ value: await read(source) }))) return;
  throw new HashlensError(
    'nothing-found',
    `${source.label} holds no dump; Hashlens looks for a printed dict, set, Map or JSON object.`,
  );
}

async function offerOtherPlaces(services: Services, source: Source): Promise<void> {
  const [wholeFile, clipboard] = ['Search the File', 'Use the Clipboard'];
  const advice =
    'There is no dump here; put the cursor in a printed dict, set or JSON object, or select one.';
  const choice = await vscode.window.showInformationMessage(advice, wholeFile, clipboard);
  if (choice) await inspectAll(services, choice === wholeFile ? source : await clipboardSource());
}
