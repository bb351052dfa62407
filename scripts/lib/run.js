const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const ROOT = path.resolve(__dirname, '../..');
// On Windows npm and code are batch files, which only a shell can start.
const NEEDS_SHELL = process.platform === 'win32';

/** Runs a command to its end, with its output shown, and throws if it fails. */
function run(command, args, options = {}) {
  const shell = NEEDS_SHELL && !command.endsWith('.exe');
  const words = shell
    ? [command, ...args].map((word) => (word.includes(' ') ? `"${word}"` : word))
    : [command, ...args];
  const result = spawnSync(words[0], words.slice(1), { cwd: ROOT, stdio: 'inherit', shell, ...options });
  if (result.error) throw result.error;
  if (result.status !== 0) throw new Error(`${result.stderr ?? ''}Failed: ${[command, ...args].join(' ')}`);
}

function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const endings = NEEDS_SHELL ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => path.join(folder, name + ending))))
    .find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
}

/** Runs a script's body, and reports a failure as one line. */
function main(body) {
  Promise.resolve()
    .then(body)
    .catch((error) => {
      console.error(error.message);
      process.exit(1);
    });
}

module.exports = { ROOT, run, findOnPath, main };
