/** The chance of a count at least as far from the mean, on the same side, in `trials` tries of one `chance`. */
export function binomialTail(count: number, trials: number, chance: number): number {
  if (chance <= 0 || chance >= 1) return count === (chance <= 0 ? 0 : trials) ? 1 : 0;
  return count >= trials * chance
    ? binomialUpperTail(count, trials, chance)
    : binomialUpperTail(trials - count, trials, 1 - chance);
}

/** The chance that a chi-squared variable exceeds `statistic`: the regularized upper incomplete gamma function. */
export function chiSquaredTail(statistic: number, degrees: number): number {
  if (statistic <= 0) return 1;
  // Q(a + 1, x) = Q(a, x) + x^a e^-x / Γ(a + 1). The terms from a upwards sum to 1 - Q(a, x).
  const a = degrees / 2;
  const x = statistic / 2;
  const firstTerm = Math.exp(a * Math.log(x) - x - logGamma(a + 1));
  if (x < a + 1) {
    let sum = 1;
    for (let term = 1, step = 1; term > sum * Number.EPSILON; step++) sum += term *= x / (a + step);
    return 1 - firstTerm * sum;
  }
  // Legendre's continued fraction, from the inside out. It settles within a few times √a levels.
  let fraction = 0;
  for (let level = 100 + Math.ceil(4 * Math.sqrt(a)); level > 0; level--) {
    fraction = (level * (a - level)) / (x - a + 2 * level + 1 + fraction);
  }
  return (firstTerm * a) / (x - a + 1 + fraction);
}

/** Hoeffding's upper bound on the chance that `count` or more of `events` happen, when `mean` are expected. */
export function excessBound(count: number, events: number, mean: number): number {
  if (count <= mean) return 1;
  const rest = events - count;
  const restTerm = rest > 0 ? rest * Math.log(rest / (events - mean)) : 0;
  return Math.exp(-count * Math.log(count / mean) - restTerm);
}

function binomialUpperTail(count: number, trials: number, chance: number): number {
  const logWays = logGamma(trials + 1) - logGamma(count + 1) - logGamma(trials - count + 1);
  let term = Math.exp(logWays + count * Math.log(chance) + (trials - count) * Math.log1p(-chance));
  let sum = 0;
  for (let hits = count; term > sum * Number.EPSILON; hits++) {
    sum += term;
    term *= ((trials - hits) / (hits + 1)) * (chance / (1 - chance));
  }
  return Math.min(1, sum);
}

/** Stirling's series, which is good to 12 digits from 16 up. */
function logGamma(value: number): number {
  let x = value;
  let skipped = 1;
  while (x < 16) skipped *= x++;
  const correction = 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5);
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) + correction - Math.log(skipped);
}
