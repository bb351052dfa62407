import * as vscode from 'vscode';
import { RULES } from '../../core/source/lint/rules';
import type { Services } from '../services';

export const SOURCE_NAME = 'Hashlens';

/** The two ways to silence a finding: on its line, or everywhere. */
export function quickFixes(
  document: vscode.TextDocument,
  _range: vscode.Range,
  { diagnostics }: vscode.CodeActionContext,
): vscode.CodeAction[] {
  return diagnostics
    .filter(({ source }) => source === SOURCE_NAME)
    .flatMap((diagnostic) => {
      const action = (title: string): vscode.CodeAction =>
        Object.assign(new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix), {
          diagnostics: [diagnostic],
        });
      const turnOff = action('Turn off this Hashlens check');
      turnOff.command = {
        title: turnOff.title,
        command: 'hashlens.diagnostics.turnOff',
        arguments: [diagnostic.code],
      };

      const line = document.lineAt(diagnostic.range.start);
      // A comment there would break the continuation, or land inside the string.
      if (/\\$|'''|"""/.test(line.text)) return [turnOff];
      const ignore = action('Ignore this line (Hashlens)');
      ignore.edit = new vscode.WorkspaceEdit();
      ignore.edit.insert(document.uri, line.range.end, '  # hashlens: ignore');
      return [ignore, turnOff];
    });
}

export async function turnOffRule(_services: Services, id: unknown): Promise<void> {
  const rule = RULES.find((each) => each.id === id);
  if (!rule) return;
  const settings = vscode.workspace.getConfiguration('hashlens.diagnostics');
  const isSetHere = settings.inspect(rule.id)?.workspaceValue !== undefined;
  await settings.update(
    rule.id,
    false,
    isSetHere ? vscode.ConfigurationTarget.Workspace : vscode.ConfigurationTarget.Global,
  );
}
