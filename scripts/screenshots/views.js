// Every view in all four theme kinds at 400 px, checked by axe. Each view's four pictures go side by side into test-results/.
const assert = require('node:assert/strict');
const { vscode } = require('../../test/editor/support/editor');
const { THEMES, TOUR, setPanelWidth, faultsOfPanel, endTour } = require('../../test/editor/support/tour');
const { ui, useWorkbench, screenshot, setTheme, closePanel } = require('../../test/editor/support/workbench');

async function saveSideBySide(name, pictures) {
  const sheet = await ui.page.context().newPage();
  await sheet.setContent(
    `<div style="display:inline-flex;gap:4px">${pictures.map((png) => `<img src="data:image/png;base64,${png.toString('base64')}">`).join('')}</div>`,
  );
  await screenshot(`view-${name}`, sheet.locator('div'));
  await sheet.close();
}

describe('every view in every theme kind', () => {
  useWorkbench();
  before(closePanel);
  before(() => vscode.commands.executeCommand('workbench.action.closeSidebar'));
  after(endTour);

  for (const [name, show] of Object.entries(TOUR)) {
    it(name, async () => {
      await show();
      await setPanelWidth(400);
      const [pictures, faults] = [[], []];
      for (const [kind, theme] of Object.entries(THEMES)) {
        await setTheme(theme);
        pictures.push(await ui.page.locator('iframe.webview').screenshot());
        faults.push(...(await faultsOfPanel()).map((fault) => `${kind}: ${fault}`));
      }
      await saveSideBySide(name, pictures);
      assert.deepEqual(faults, []);
    });
  }
});
