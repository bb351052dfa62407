export interface Ratio {
  numerator: bigint;
  denominator: bigint;
}

/** The exact value of a finite float, in lowest terms. */
export function floatRatio(value: number): Ratio {
  let scaled = value;
  let doublings = 0;
  for (; !Number.isInteger(scaled); doublings++) scaled *= 2;
  return { numerator: BigInt(scaled), denominator: 1n << BigInt(doublings) };
}

/** The denominator must not be zero, and comes back positive. */
export function lowestTerms(numerator: bigint, denominator: bigint): Ratio {
  let [divisor, rest] = [numerator, denominator];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  if (divisor < 0n !== denominator < 0n) divisor = -divisor;
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}
