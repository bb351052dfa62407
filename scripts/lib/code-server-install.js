const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { run } = require('./run');

const VERSION = '4.139.1';
const CACHE = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'hashlens');

/** Installs code-server, and the Node 24 that it needs, into the user's cache on first use. */
function ensureCodeServer() {
  const home = path.join(CACHE, `code-server-${VERSION}`);
  if (!fs.existsSync(home)) install(home);
  return { node: path.join(home, 'node/bin/node'), entry: path.join(home, 'server/out/node/entry.js') };
}

function install(home) {
  if (process.platform === 'win32')
    throw new Error('code-server does not run on Windows. Use WSL, or put `code` on PATH.');
  console.log(`Installing code-server ${VERSION} into ${home} (about 600 MB, once).`);
  fs.mkdirSync(CACHE, { recursive: true });
  // Renamed at the end, so that an interrupted install is never taken for a whole one.
  const staging = fs.mkdtempSync(`${home}-partial-`);
  try {
    const appleSilicon = process.platform === 'darwin' && process.arch === 'arm64';
    unpack(
      `node-${appleSilicon ? 'bin-' : ''}${process.platform}-${process.arch}@24`,
      path.join(staging, 'node'),
    );
    unpack(`code-server@${VERSION}`, path.join(staging, 'server'));
    for (const folder of ['.', 'lib/vscode', 'lib/vscode/extensions']) {
      run('npm', ['install', '--omit=dev', '--ignore-scripts', '--loglevel=error'], {
        cwd: path.join(staging, 'server', folder),
      });
    }
    fs.renameSync(staging, home);
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

function unpack(spec, folder) {
  fs.mkdirSync(folder);
  run('npm', ['pack', spec, '--loglevel=error'], { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  const [archive] = fs.readdirSync(folder);
  run('tar', ['-xzf', archive, '--strip-components=1'], { cwd: folder });
  fs.rmSync(path.join(folder, archive));
}

module.exports = { ensureCodeServer };
