// Usage: node test/bench/run.js [--usual] [FILTER]
// Runs the cases (see case.ts) whose "file: name" holds FILTER, and prints a Markdown table.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const esbuild = require('esbuild');
const { HEADING, formatRow } = require('./table');

const ROOT = path.join(__dirname, '../..');
const SUFFIX = '.bench.ts';

const { values, positionals } = parseArgs({
  options: { usual: { type: 'boolean' } },
  allowPositionals: true,
});
const filter = positionals.join(' ').toLowerCase();
const scales = values.usual ? [1] : [1, 10];
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'hashlens-bench-'));
process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));

console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}\n`);
console.log(HEADING);
const files = fs.readdirSync(__dirname).filter((file) => file.endsWith(SUFFIX));
const matches = files.sort().flatMap((file) => reportingFailure(file, () => runFile(file)) ?? []);
if (matches.length === 0) {
  console.error(`No benchmark's file or name holds "${filter}".`);
  process.exitCode = 1;
}

/** Returns the names of the cases that matched. */
function runFile(file) {
  const bundle = build(file);
  const names = ask(bundle, { job: 'list' }).map((name) => `${path.basename(file, SUFFIX)}: ${name}`);
  const chosen = names.filter((name) => name.toLowerCase().includes(filter));
  for (const name of chosen) {
    for (const scale of scales) {
      const request = { index: names.indexOf(name), scale };
      reportingFailure(name, () => {
        const times = ask(bundle, { ...request, job: 'time' });
        console.log(formatRow({ name, ...times, megabytes: ask(bundle, { ...request, job: 'memory' }) }));
      });
    }
  }
  return chosen;
}

function build(file) {
  const outfile = path.join(folder, `${file}.js`);
  const contents = `import cases from './${file}'; import { serve } from './measure'; serve(cases);`;
  esbuild.buildSync({
    stdin: { contents, resolveDir: __dirname },
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
  });
  return outfile;
}

/** A new process each time, so that no case inherits another's garbage or compiled code. */
function ask(bundle, request) {
  const answerFile = path.join(folder, 'answer.json');
  fs.rmSync(answerFile, { force: true });
  const flags = ['--expose-gc', '--max-old-space-size=4096'];
  execFileSync(process.execPath, [...flags, bundle, JSON.stringify({ ...request, answerFile })], {
    cwd: ROOT,
    env: { ...process.env, TMPDIR: folder, TEMP: folder },
    stdio: ['ignore', 2, 2],
  });
  return JSON.parse(fs.readFileSync(answerFile, 'utf8'));
}

/** One broken case does not hide the figures of the others. */
function reportingFailure(name, work) {
  try {
    return work();
  } catch (error) {
    console.error(`${name} failed: ${error.signal ?? error.message.split('\n')[0]}`);
    process.exitCode = 1;
    return undefined;
  }
}
