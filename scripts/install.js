// Installs the npm dependencies unless the lock file is already satisfied.
const fs = require('node:fs');
const path = require('node:path');
const { ROOT, run, main } = require('./lib/run');

function isInstalled([folder, locked]) {
  if (folder === '' || locked.optional) return true;
  const manifest = path.join(ROOT, folder, 'package.json');
  return fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, 'utf8')).version === locked.version;
}

main(() => {
  const { packages } = require('../package-lock.json');
  if (!Object.entries(packages).every(isInstalled)) run('npm', ['ci', '--include=dev', '--ignore-scripts']);
});
