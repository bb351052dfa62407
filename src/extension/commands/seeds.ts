import type * as vscode from 'vscode';
import { HashlensError } from '../../core/errors';
import { requireEditor } from '../editor/active';
import { documentSource } from '../editor/source';
import type { Services } from '../services';
import { SeedsView } from '../views/seeds';

const ADVICE = "Select the set as the source builds it, such as {'a', 'b'}, or put the cursor in it.";

export async function findHashSeed(services: Services): Promise<void> {
  const { document, selection } = requireEditor(ADVICE);
  const text = selection.isEmpty
    ? await dumpAtCursor(services, document, selection.active)
    : document.getText(selection);
  if (text === undefined) throw new HashlensError('nothing-found', ADVICE);
  services.panel.show(
    new SeedsView(services, { kind: 'seeds', source: { ...documentSource(document, selection), text } }),
  );
}

async function dumpAtCursor(
  { createEngine }: Services,
  document: vscode.TextDocument,
  cursor: vscode.Position,
): Promise<string | undefined> {
  const engine = createEngine();
  try {
    await engine.call('openDumps', 0, { text: document.getText() });
    return await engine.call('dumpTextAt', 0, document.offsetAt(cursor));
  } finally {
    engine.stop();
  }
}
