const assert = require('node:assert/strict');
const { vscode, openText, setSetting, reset, eventually } = require('../support/editor');

const SOURCE = `import os
os.environ["PYTHONHASHSEED"] = "0"
names = {1: 'one', True: 'yes'}
shard = hash('user') % 8
fine = hash(42) % 8
`;

function rulesBecome({ uri }, expected) {
  const ours = () => vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'Hashlens');
  return eventually(() =>
    assert.deepEqual(
      ours()
        .map(({ code, range }) => `${range.start.line + 1} ${code}`)
        .sort(),
      expected,
    ),
  );
}

describe('Python diagnostics', () => {
  afterEach(reset);

  it('flags the three mistakes, and can be silenced by line or by rule', async () => {
    const { document } = await openText('py', SOURCE);
    await rulesBecome(document, ['2 hashSeedAtRuntime', '3 equalKeys', '4 randomHashModulo']);

    const actions = await vscode.commands.executeCommand(
      'vscode.executeCodeActionProvider',
      document.uri,
      document.lineAt(2).range,
    );
    await vscode.workspace.applyEdit(actions.find(({ title }) => title.startsWith('Ignore')).edit);
    await rulesBecome(document, ['2 hashSeedAtRuntime', '4 randomHashModulo']);

    await setSetting('diagnostics.randomHashModulo', false);
    await rulesBecome(document, ['2 hashSeedAtRuntime']);

    await setSetting('diagnostics.hashSeedAtRuntime', true);
    const [turnOff] = (
      await vscode.commands.executeCommand(
        'vscode.executeCodeActionProvider',
        document.uri,
        document.lineAt(1).range,
      )
    ).filter(({ command }) => command);
    await vscode.commands.executeCommand(turnOff.command.command, ...turnOff.command.arguments);
    await rulesBecome(document, []);
  });
});
