import type * as vscode from 'vscode';
import { HashlensError } from '../../core/errors';
import { requireEditor } from '../editor/active';
import { documentSource } from '../editor/source';
import type { Services } from '../services';
import { DumpView } from '../views/dump';

const ADVICE = 'There is no dump here; put the cursor in a printed dict, set or JSON object, or select one.';

export async function inspectDump(services: Services): Promise<void> {
  const { document, selection } = requireEditor(ADVICE);
  const selected = selection.isEmpty
    ? undefined
    : await DumpView.open(services, documentSource(document, selection));
  if (selected) services.panel.show(selected);
  else await inspectAt(services, document, document.offsetAt(selection.start));
}

export async function inspectAt(
  services: Services,
  document: vscode.TextDocument,
  offset: number,
): Promise<void> {
  const view = await DumpView.open(services, documentSource(document), offset);
  if (!view) throw new HashlensError('nothing-found', ADVICE);
  services.panel.show(view);
}
