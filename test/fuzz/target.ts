import { LIMITS } from '../../src/core/limits';
import type { Random } from './random';

export interface Target<Input> {
  /** An input is plain data, so that it can be saved as JSON. */
  generate(random: Random): Input;
  /** How many characters' worth of work the input stands for beyond its own length. */
  extraWork?(input: Input): number;
  /** Throws if the code under test misbehaves. Refusing the input with a HashlensError is no fault. */
  check(input: Input): void | Promise<void>;
}

/** A short `set(range(n))` may stand for as many values as a literal can hold. */
export function rangeWork(text: string): number {
  return text.includes('range') ? LIMITS.literalValues : 0;
}
