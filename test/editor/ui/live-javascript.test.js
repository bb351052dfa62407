const assert = require('node:assert/strict');
const {
  traffic,
  launch,
  launchText,
  start,
  resume,
  untilNextStop,
  evaluate,
  stopAll,
} = require('../support/debugging');
const { writeFile, openExample, workspaceFile, eventually, run } = require('../support/editor');
const {
  ui,
  useWorkbench,
  palette,
  shows,
  columnBecomes,
  enter,
  closePanel,
} = require('../support/workbench');

const GUARDED = `
let reads = 0;
const plain = { zebra: 1, apple: 2, get lazy() { return ++reads; } };
plain.self = plain;
const big = new Map(Array.from({ length: 100000 }, (_, n) => ['key' + n, n]));
debugger;
`;

describe('a js-debug session', () => {
  useWorkbench();
  afterEach(stopAll);
  beforeEach(closePanel);

  it("follows a Map from the editor's selection, and says why a key misses", async () => {
    await launch(workspaceFile('debug-sessions.js'));
    await openExample('debug-sessions.js', 'sessions');
    await palette('Inspect Variable');
    await columnBecomes(1, ['42', '9007199254740993n', 'Symbol(guest)']);
    await untilNextStop(resume);
    await shows('2 added, 1 removed (9007199254740993n)', '42 changed');
    await ui.panel.getByRole('tab', { name: 'Key health' }).click();
    await enter('Look up a key', "'42'");
    await shows(ui.panel.locator('.notice.large.warning'), /number/);
  });

  it('keeps true order, calls no getter, and never mixes two sessions', async () => {
    await launchText('guarded.js', GUARDED);
    const names = await evaluate('Reflect.ownKeys(globalThis).length');
    await run('inspectVariable', { expression: 'plain' });
    await shows(/zebra.*apple.*lazy' \[Getter\].*self/);
    await run('inspectVariable', { expression: 'big' });
    await shows(/Map · 100,000 entries ·/);
    assert.deepEqual(
      [await evaluate('reads'), await evaluate('Reflect.ownKeys(globalThis).length'), traffic.output],
      ['0', names, ''],
    );

    await start(writeFile('second.js', "const big = new Map([['other', 1]]);\ndebugger;\n").fsPath, 'node');
    const sessions = ui.page.locator('.debug-toolbar select');
    await eventually(async () => {
      await sessions.selectOption(
        { index: (await sessions.locator('option').count()) - 1 },
        { timeout: 1000 },
      );
      assert.match(await evaluate('big.size'), /^1$/);
    });
    await shows('Map · 1 entry');
    await columnBecomes(1, ["'other'"]);
    assert.doesNotMatch(await ui.panel.locator('main').innerText(), /last stop/);
  });
});
