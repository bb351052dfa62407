// npm test. The editor tests mostly wait for the browser, so the other checks run beside them, one after another.
const { spawn } = require('node:child_process');
const { ensureCodeServer } = require('./lib/code-server-install');
const { ROOT, main } = require('./lib/run');
const { ensureSystemTools } = require('./lib/system-tools');
const { packHashlens } = require('./lib/vsix');

const CHECKS = ['lint', 'typecheck', 'test:unit', 'test:system', 'test:install', 'test:window'];

/** Holds the output back until the end, so that two scripts do not interleave. */
function passes(script) {
  return new Promise((resolve) => {
    const env = { ...process.env, HASHLENS_PACKED: '1' };
    const child = spawn(`npm run --silent ${script}`, {
      cwd: ROOT,
      env,
      shell: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const output = [];
    const started = Date.now();
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => output.push(chunk));
    child.on('close', (status) => {
      const seconds = Math.round((Date.now() - started) / 1000);
      console.log(
        `== ${script}: ${status === 0 ? 'ok' : 'FAILED'} in ${seconds} s\n${Buffer.concat(output)}`,
      );
      resolve(status === 0);
    });
  });
}

main(async () => {
  ensureSystemTools();
  ensureCodeServer();
  packHashlens();
  const waiting = [...CHECKS];
  const failed = [];
  const lane = async (first) => {
    for (let script = first ?? waiting.shift(); script; script = waiting.shift())
      if (!(await passes(script))) failed.push(script);
  };
  await Promise.all([lane('test:editor'), lane()]);
  if (failed.length > 0) throw new Error(`Failed: ${failed.join(', ')}`);
});
