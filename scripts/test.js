// npm test. The checks that need no editor share the machine's cores; the editor tests then have them to themselves.
const { spawn } = require('node:child_process');
const os = require('node:os');
const { ROOT, run, main } = require('./lib/run');
const { ensureSystemTools } = require('./lib/system-tools');

const CHECKS = ['lint', 'typecheck', 'test:unit', 'test:install'];

/** Holds the output back until the end, so that two checks do not interleave. */
function check(script) {
  return new Promise((resolve) => {
    const child = spawn(`npm run --silent ${script}`, {
      cwd: ROOT,
      shell: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const output = [];
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => output.push(chunk));
    child.on('close', (status) => {
      console.log(`== ${script}: ${status === 0 ? 'ok' : 'FAILED'}\n${Buffer.concat(output)}`);
      resolve(status === 0);
    });
  });
}

main(async () => {
  ensureSystemTools();
  const waiting = [...CHECKS];
  const failed = [];
  const lane = async () => {
    for (let script; (script = waiting.shift());) if (!(await check(script))) failed.push(script);
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, lane));
  if (failed.length > 0) throw new Error(`Failed: ${failed.join(', ')}`);
  run('npm', ['run', '--silent', 'test:editor']);
  run('npm', ['run', '--silent', 'test:window'], { env: { ...process.env, HASHLENS_PACKED: '1' } });
});
