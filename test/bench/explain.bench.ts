import { createHash } from 'node:crypto';
import { explainReport } from '../../src/core/fingerprint/explain/explain';
import type { Case } from './case';

/** The worst input: JSON with unsorted keys, floats, accents and line ends, so that most changes apply. */
function jsonOfSize(size) {
  const rows = [];
  for (let length = 0; length < size; length += rows.at(-1).length + 2) {
    rows.push(`{"name": "Zoë ${rows.length}", "price": ${rows.length}.0, "note": "Leave it at the door"}`);
  }
  return `[${rows.join(',\n')}]\n`;
}

const UNRELATED = createHash('sha512').update('unrelated').digest('hex');

export default [8, 12, 16, 32, 64, 128].map((digits) => ({
  name: `explain ${digits} hex digits with no match`,
  size: 10_000,
  unit: 'bytes',
  ours(size) {
    const text = jsonOfSize(size);
    return () => explainReport(text, UNRELATED.slice(0, digits));
  },
  target: { ms: 200 },
})) satisfies Case[];
