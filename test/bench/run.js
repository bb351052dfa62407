// Usage: node test/bench/run.js [--usual] [FILTER]
// Runs the cases (see case.ts) whose "file: name" holds FILTER, and prints a Markdown table.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const esbuild = require('esbuild');
const { run } = require('../../scripts/lib/run');
const { packHashlens } = require('../../scripts/lib/vsix');
const { HEADING, formatRow, formatSizeRow } = require('./table');

const ROOT = path.join(__dirname, '../..');
const SUFFIX = '.bench.ts';
const IN_EDITOR = 'editor: activation, hover and stalls';
const VSIX = { name: 'package: vsix size', mostMegabytes: 1.5 };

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
if (isChosen(VSIX.name)) reportingFailure(VSIX.name, weighVsix);
if (isChosen(IN_EDITOR))
  reportingFailure(IN_EDITOR, () =>
    run(process.execPath, ['scripts/test-editor.js', 'test/bench/editor.js']),
  );
if (matches.length === 0 && ![VSIX.name, IN_EDITOR].some(isChosen)) {
  console.error(`No benchmark's file or name holds "${filter}".`);
  process.exitCode = 1;
}

function isChosen(name) {
  return name.toLowerCase().includes(filter);
}

/** Returns the cases that matched. */
function runFile(file) {
  const bundle = build(file);
  const chosen = ask(bundle, { job: 'list' })
    .map(({ name, sharedPeer }, index) => ({
      name: `${path.basename(file, SUFFIX)}: ${name}`,
      sharedPeer,
      index,
    }))
    .filter(({ name }) => isChosen(name));
  const peerTimes = new Map();
  for (const { name, sharedPeer, index } of chosen) {
    for (const scale of scales) {
      reportingFailure(name, () => {
        const peerKey = `${sharedPeer} ${scale}`;
        const figures = ask(bundle, { job: 'measure', index, scale, knownPeerMs: peerTimes.get(peerKey) });
        if (sharedPeer) peerTimes.set(peerKey, figures.peer.ms);
        console.log(formatRow({ name, ...figures }));
      });
    }
  }
  return chosen;
}

function weighVsix() {
  const { size } = fs.statSync(packHashlens(path.join(folder, 'hashlens.vsix')));
  console.log(formatSizeRow({ ...VSIX, megabytes: size / 1e6 }));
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
