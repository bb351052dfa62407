// Lints, format-checks and type-checks the Python probe. With --fix, it rewrites the files' format first.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { PositionEncoding, Workspace } = require('@astral-sh/ruff-wasm-nodejs');
const { PROBE_FOLDER } = require('./lib/python-probe');

const RUFF_SETTINGS = {
  'line-length': 120,
  // The oldest that Ruff knows. The unit tests run the probe on 3.6 too.
  'target-version': 'py37',
  lint: { select: ['E', 'F', 'W', 'B', 'I', 'N', 'C4', 'ANN'], ignore: ['ANN401', 'N818'] },
};

function ruffProblems(ruff, file) {
  if (process.argv.includes('--fix')) fs.writeFileSync(file, ruff.format(fs.readFileSync(file, 'utf8')));
  const source = fs.readFileSync(file, 'utf8');
  const name = path.relative('.', file);
  const problems = ruff
    .check(source)
    .map(({ code, message, start_location: { row } }) => `${name}:${row} ${code} ${message}`);
  if (ruff.format(source) !== source) problems.push(`${name} needs: node scripts/lint-python.js --fix`);
  return problems;
}

const ruff = new Workspace(RUFF_SETTINGS, PositionEncoding.Utf16);
const problems = fs
  .readdirSync(PROBE_FOLDER)
  .filter((name) => name.endsWith('.py'))
  .flatMap((name) => ruffProblems(ruff, path.join(PROBE_FOLDER, name)));
for (const problem of problems) console.error(problem);

const pyright = spawnSync(process.execPath, [require.resolve('pyright/index.js'), PROBE_FOLDER], {
  stdio: 'inherit',
});
process.exitCode = problems.length > 0 || pyright.status !== 0 ? 1 : 0;
