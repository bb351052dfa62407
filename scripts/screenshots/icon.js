// The Marketplace takes no SVG, so the icon is rendered from one.
const fs = require('node:fs');
const path = require('node:path');
const { ui, useWorkbench } = require('../../test/editor/support/workbench');

const MEDIA = path.join(__dirname, '../../media');

describe('icon', () => {
  useWorkbench();

  it('is rendered', async () => {
    const page = await ui.page.context().newPage();
    await page.setContent(
      `<div style="width:256px;line-height:0">${fs.readFileSync(path.join(MEDIA, 'icon.svg'), 'utf8')}</div>`,
    );
    await page.locator('svg').screenshot({ path: path.join(MEDIA, 'icon.png'), omitBackground: true });
    await page.close();
  });
});
