const fs = require('node:fs');
const path = require('node:path');

/** The rows of a JSON Lines file in test/fixtures. */
function fixtureRows(name) {
  const text = fs.readFileSync(path.join(__dirname, '../fixtures', name), 'utf8');
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

module.exports = { fixtureRows };
