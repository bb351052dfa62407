const assert = require('node:assert/strict');
const { vscode } = require('../support/editor');
const { THEMES, TOUR, setPanelWidth, faultsOfPanel, endTour } = require('../support/tour');
const { ui, useWorkbench, closePanel, setTheme } = require('../support/workbench');

describe('every view, at 400 px', () => {
  useWorkbench();
  before(async () => {
    await closePanel();
    await vscode.commands.executeCommand('workbench.action.closeSidebar');
    // Light themes have the least contrast to spare. `npm run screenshots` checks all four kinds.
    await setTheme(THEMES.light);
  });
  after(endTour);

  it('is checked by an axe that does find faults', async () => {
    await TOUR.hash();
    await ui.panel.locator('main').evaluate((main) => main.append(document.createElement('button')));
    assert.match((await faultsOfPanel()).join(), /button-name/);
    await closePanel();
  });

  for (const [name, show] of Object.entries(TOUR)) {
    it(`${name} passes axe and fits`, async () => {
      await show();
      await setPanelWidth(400);
      assert.deepEqual(await faultsOfPanel(), []);
    });
  }
});
