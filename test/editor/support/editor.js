// What the tests do through the VS Code API.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');

const vscode = globalThis.driverApi;

function workspaceFile(name) {
  return path.join(vscode.workspace.workspaceFolders[0].uri.fsPath, name);
}

/** Writes a file into the workspace, and gives its address. */
function writeFile(name, content) {
  fs.writeFileSync(workspaceFile(name), content);
  return vscode.Uri.file(workspaceFile(name));
}

let written = 0;

/** Opens a new file with the given extension. «…» marks a selection and ‸ a cursor. */
async function openText(extension, marked) {
  const places = [];
  let text = '';
  for (const part of marked.split(/([«»‸])/)) {
    if (part === '«' || part === '‸') places.push([text.length, text.length]);
    else if (part === '»') places.at(-1)[1] = text.length;
    else text += part;
  }
  const editor = await openFile(writeFile(`sample-${++written}.${extension}`, text));
  const at = (offset) => editor.document.positionAt(offset);
  if (places.length > 0)
    editor.selections = places.map(([start, end]) => new vscode.Selection(at(start), at(end)));
  return editor;
}

function openFile(uri) {
  return vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.One });
}

/** Opens a shipped example with the first `text` in it selected. */
async function openExample(name, text = '') {
  const editor = await openFile(vscode.Uri.file(workspaceFile(name)));
  const start = editor.document.getText().indexOf(text);
  editor.selection = new vscode.Selection(
    editor.document.positionAt(start),
    editor.document.positionAt(start + text.length),
  );
  return editor;
}

function run(command, ...args) {
  return vscode.commands.executeCommand(`hashlens.${command}`, ...args);
}

const changedSettings = new Map();

/** Sets a `hashlens.` setting until the test ends. */
async function setSetting(name, value) {
  const settings = vscode.workspace.getConfiguration('hashlens');
  if (!changedSettings.has(name)) changedSettings.set(name, settings.inspect(name).workspaceValue);
  await settings.update(name, value, vscode.ConfigurationTarget.Workspace);
}

/** Puts the settings back, and closes every text editor without saving. */
async function reset() {
  for (const [name, value] of changedSettings) await setSetting(name, value);
  changedSettings.clear();
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await vscode.commands.executeCommand('workbench.action.closeQuickOpen');
  await vscode.commands.executeCommand('notifications.clearAll');
}

/** The Markdown of Hashlens's hover at the cursor, if there is one. */
async function hoverAtCursor({ document, selection }) {
  const hovers = await vscode.commands.executeCommand(
    'vscode.executeHoverProvider',
    document.uri,
    selection.start,
  );
  return hovers.flatMap(({ contents }) => contents).find(({ value }) => value.includes('command:hashlens.'));
}

/** Runs `check` until it stops throwing. */
async function eventually(check, limitMs = 30_000) {
  for (const deadline = Date.now() + limitMs; ; await sleep(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

function clipboardBecomes(expected) {
  return eventually(async () => assert.equal(await vscode.env.clipboard.readText(), expected));
}

module.exports = {
  vscode,
  workspaceFile,
  writeFile,
  openText,
  openFile,
  openExample,
  run,
  setSetting,
  reset,
  hoverAtCursor,
  eventually,
  clipboardBecomes,
};
