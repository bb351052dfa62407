const fs = require('node:fs');
const path = require('node:path');

const PROBE_FOLDER = path.join(__dirname, '../../src/extension/debug/python/probe');
const SIBLING_IMPORT = /^from \.(\w+) import (?:\([^)]*\)|.*)\r?\n/gm;
const DEFINITION = /^(?:def |class )(\w+)|^(\w+)(?=(?:: \w+)? = )/gm;

/** The probe's modules as one script, each after those that it imports. They then share one namespace. */
function pythonProbeSource() {
  const sources = new Map();
  const add = (name) => {
    if (sources.has(name)) return;
    const source = fs.readFileSync(path.join(PROBE_FOLDER, `${name}.py`), 'utf8');
    for (const [, sibling] of source.matchAll(SIBLING_IMPORT)) add(sibling);
    sources.set(name, source.replace(SIBLING_IMPORT, ''));
  };
  add('main');
  const script = [...sources.values()].join('\n\n');
  const names = [...script.matchAll(DEFINITION)].map((match) => match[1] ?? match[2]);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) throw new Error(`Two modules of the Python probe define ${repeated}; rename one.`);
  return script;
}

module.exports = { pythonProbeSource, PROBE_FOLDER };
