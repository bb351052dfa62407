const vscode = require('vscode');
const { runSuite } = require('./suite');

/** The entry point that @vscode/test-electron calls. */
exports.run = async () => {
  await vscode.extensions.getExtension('hashlens.hashlens-test-driver').activate();
  if (!(await runSuite({ globs: ['test/editor/host/*.test.js'] }, console.log)))
    throw new Error('Tests failed.');
};
