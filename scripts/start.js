// Opens VS Code on the examples with Hashlens loaded: desktop `code` if there is one, else code-server.
const path = require('node:path');
const { startCodeServer } = require('./lib/code-server');
const { ROOT, run, findOnPath, main } = require('./lib/run');
const { packHashlens } = require('./lib/vsix');

const EXAMPLES = path.join(ROOT, 'media/examples');

main(async () => {
  const vsix = packHashlens();
  const desktop = findOnPath('code');
  if (desktop) {
    run(desktop, ['--new-window', `--extensionDevelopmentPath=${ROOT}`, EXAMPLES]);
    return;
  }
  const { url, password } = await startCodeServer({ packages: [vsix] });
  console.log(
    `\nOpen      ${url}/?folder=${encodeURIComponent(EXAMPLES)}\nPassword  ${password}\n\nCtrl-C stops the server.`,
  );
});
