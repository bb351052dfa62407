import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The rows of a JSON Lines file in test/fixtures. */
export function fixtureRows(name) {
  const text = readFileSync(join(__dirname, '../fixtures', name), 'utf8');
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
