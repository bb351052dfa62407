// Runs the in-host suite in a downloaded desktop VS Code.
const path = require('node:path');
const { runTests } = require('@vscode/test-electron');
const { createScratch } = require('./lib/editor');
const { ROOT, run, main } = require('./lib/run');

main(async () => {
  run(process.execPath, ['esbuild.js', '--no-types']);
  await runTests({
    extensionDevelopmentPath: [ROOT, path.join(ROOT, 'test/editor/driver')],
    extensionTestsPath: path.join(ROOT, 'test/editor/support/desktop.js'),
    launchArgs: [createScratch().workspace, '--disable-workspace-trust'],
  });
});
