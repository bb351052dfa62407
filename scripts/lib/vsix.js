const path = require('node:path');
const { ROOT, run } = require('./run');

const VSIX = path.join(ROOT, 'hashlens.vsix');

/** Packs the extension in `folder`, which must be built already. */
function packVsix(folder, file) {
  const vsce = require.resolve('@vscode/vsce/vsce');
  const flags = [
    '--no-dependencies',
    '--allow-missing-repository',
    '--no-rewrite-relative-links',
    '--skip-license',
    '--allow-unused-files-pattern',
  ];
  run(process.execPath, [vsce, 'package', ...flags, '--out', file], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return file;
}

/** Builds Hashlens and packs it, unless `npm test` has just done so. */
function packHashlens(file = VSIX) {
  if (process.env.HASHLENS_PACKED && file === VSIX) return file;
  run(process.execPath, ['esbuild.js', '--no-types']);
  return packVsix(ROOT, file);
}

module.exports = { packVsix, packHashlens };
