import assert from 'node:assert/strict';
import { binomialTail, chiSquaredTail } from '../../../../../src/core/keys/analysis/tails';

function assertClose(actual: number, expected: number) {
  assert.ok(Math.abs(actual / expected - 1) < 1e-6, `${actual} is not ${expected}`);
}

describe('tail probabilities', () => {
  it('matches scipy.stats.chi2', () => {
    for (const [statistic, degrees, expected] of [
      [3.841, 1, 0.050013683763956804],
      [0.5, 3, 0.9188914116546758],
      [31.264, 11, 0.0010000489947190416],
      [13, 11, 0.2933254094161792],
      [149.449, 100, 0.0010000462217732505],
      [300, 20, 8.082849629775851e-52],
      [1004000, 999999, 0.0023578218654685037],
      [1000002, 999999, 0.49896565395608333],
      [998000, 999999, 0.9213159138972788],
    ] as const) {
      assertClose(chiSquaredTail(statistic, degrees), expected);
    }
  });

  it('matches scipy.stats.binom on both sides', () => {
    for (const [count, trials, chance, expected] of [
      [9, 10, 0.5, 0.0107421875],
      [0, 100, 1 / 12, 0.00016639639425326827],
      [8, 1000, 0.001, 1.003187061475638e-5],
      [837000, 1e7, 1 / 12, 1.3823392916487879e-5],
      [830000, 1e7, 1 / 12, 6.797191012443989e-5],
      [5, 5, 0.25, 0.0009765625],
    ] as const) {
      assertClose(binomialTail(count, trials, chance), expected);
    }
  });
});
