// Takes the README's pictures in the real editor: npm run screenshots
const path = require('node:path');
const { vscode, openExample, run } = require('../../test/editor/support/editor');
const { ui, useWorkbench, shows } = require('../../test/editor/support/workbench');

async function save(name, height) {
  await ui.page.mouse.move(0, 0);
  await ui.page.waitForTimeout(1000);
  const box = await ui.page.locator('.part.editor').boundingBox();
  await ui.page.screenshot({
    path: path.join(__dirname, `../../media/screenshots/${name}.png`),
    clip: { ...box, height },
  });
}

describe('README pictures', () => {
  useWorkbench();
  before(async () => {
    await vscode.commands.executeCommand('workbench.action.closeSidebar');
    await vscode.workspace.getConfiguration('editor').update('wordWrap', 'on', true);
  });

  it('inspect', async () => {
    await openExample('app.log', 'OrderedDict');
    await run('inspectDump');
    await ui.panel.getByText("'style'").click();
    await shows('sticky');
    await save('inspect', 400);
  });
});
