import type { Container } from './plan';

/** What a slot holds when it holds no key id. */
export const SLOT = { empty: -1, deleted: -2, unknown: -3 } as const;

const LINEAR_PROBES = 9;
const PERTURB_SHIFT = 5;

/** The slots that CPython tries for a hash, in order. One instance serves any number of searches. */
export class Probe {
  private readonly linearProbes: number;
  private readonly shiftsFirst: boolean;
  private mask = 0;
  /** Where the last jump landed, and how far past it the search has walked. */
  private base = 0;
  private walked = 0;
  /** The halves of `perturb`, the bits of the hash that are yet to be mixed in. */
  private low = 0;
  private high = 0;

  constructor(container: Container, version: number) {
    this.shiftsFirst = version >= 306;
    this.linearProbes = container === 'set' && version >= 306 ? LINEAR_PROBES : 0;
  }

  first(low: number, high: number, size: number): number {
    this.mask = size - 1;
    this.low = low | 0;
    this.high = high | 0;
    this.walked = 0;
    return (this.base = low & this.mask);
  }

  next(): number {
    if (this.walked < this.linearProbes && this.base + this.linearProbes <= this.mask)
      return this.base + ++this.walked;
    const unshifted = this.low;
    this.low = (unshifted >>> PERTURB_SHIFT) | (this.high << (32 - PERTURB_SHIFT));
    this.high >>>= PERTURB_SHIFT;
    this.walked = 0;
    const perturb = this.shiftsFirst ? this.low : unshifted;
    return (this.base = (this.base * 5 + 1 + (perturb & this.mask)) & this.mask);
  }
}
