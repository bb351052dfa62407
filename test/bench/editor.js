// What can be measured only inside the real extension host. run.js starts it.
const fs = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');
const { launchText, stopAll } = require('../editor/support/debugging');
const {
  vscode,
  openFile,
  writeFile,
  run,
  hoverAtCursor,
  setSetting,
  eventually,
} = require('../editor/support/editor');
const { ui, useWorkbench } = require('../editor/support/workbench');

const rows = [];
const record = (name, ms, target) =>
  rows.push(
    `| ${name} | ${ms.toFixed(1)} ms | ${target === undefined ? '' : `≤ ${target} ms: ${ms <= target ? 'met' : '**missed**'}`} |`,
  );
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const appears = (text) => ui.panel.getByText(text).first().waitFor({ timeout: 120_000 });

/**
 * The most CPU time that the host's thread spent in one turn of its event loop, whoever spent it, while `work` ran.
 * Clock time would count the browser too, which shares the cores.
 */
async function recordStall(name, work, target = 50) {
  await sleep(2000);
  let longest = 0;
  let before = process.threadCpuUsage();
  const timer = setInterval(() => {
    const { user, system } = process.threadCpuUsage(before);
    longest = Math.max(longest, (user + system) / 1000);
    before = process.threadCpuUsage();
  }, 1);
  await work();
  await sleep(10);
  clearInterval(timer);
  record(`Longest stall: ${name}`, longest, target ?? undefined);
}

async function medianHover(editor) {
  const times = [];
  for (let round = 0; round < 41; round++) {
    const start = performance.now();
    await hoverAtCursor(editor);
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[20];
}

describe('in the extension host', function () {
  this.timeout(300_000);
  useWorkbench();
  after(() => globalThis.print(['', '| case | time | target |', '| --- | --- | --- |', ...rows].join('\n')));

  it('activation', async () => {
    await vscode.commands.executeCommand('workbench.action.showRuntimeExtensions');
    const reported = async (hasText) => {
      const row = ui.page.locator('.runtime-extensions-editor .monaco-list-row', { hasText });
      return Number(await eventually(async () => /Activation: (\d+)ms/.exec(await row.innerText())[1]));
    };
    record('Activation, as VS Code reports it', await reported(/Hashlens\s*\d/), 30);
    record('The same for the test driver, which is nearly empty', await reported('hashlens-test-driver'));
    await vscode.commands.executeCommand('workbench.action.closeActiveEditor');
  });

  it('hover', async () => {
    const editor = await openFile(
      writeFile(
        'long.js',
        `const d = {\n${lines(50_000, (index) => `  'key${index}': [${index}, 'text'],`)}\n};\n`,
      ),
    );
    editor.selection = new vscode.Selection(49_990, 5, 49_990, 5);
    await sleep(5000);
    await recordStall('nothing running', () => sleep(3000), null);
    await recordStall('the first hover, which loads the code', () => hoverAtCursor(editor));
    const on = await medianHover(editor);
    await setSetting('hover', 'off');
    record(
      'Hover in 50,000 lines, over the same request with hovers off',
      Math.max(0, on - (await medianHover(editor))),
      5,
    );
  });

  it('stalls', async () => {
    await run('walkthrough.example', 'dump');
    await appears('header');

    const dump = writeFile('million.log', `{${lines(1_000_000, (index) => `'key${index}': ${index},`)}}`);
    await recordStall('opening a million entries', () =>
      run('inspectDump', dump).then(() => appears("'key1'")),
    );
    const keys = writeFile(
      'keys.txt',
      lines(1_000_000, (index) => `user:${index}`),
    );
    await recordStall('analyzing a million keys', () =>
      run('analyzeKeys', keys).then(() => appears('distinct')),
    );
    const large = writeFile('large.bin', '');
    fs.truncateSync(large.fsPath, 2 ** 31);
    await recordStall('hashing 2 GB', () => run('hashFile', large).then(() => appears('raw bytes')));

    await launchText('big.py', "big = {f'key{n}': n for n in range(100_000)}\npass\n");
    await recordStall('reading 100,000 live entries', () =>
      run('inspectVariable', { expression: 'big' }).then(() => appears(/^dict · 100,000 entries ·/)),
    );
    await stopAll();
  });
});
