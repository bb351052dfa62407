import { HashlensError } from '../../errors';
import type { HashCell } from '../hash/cell';
import { prepareHash } from '../hash/hasher';
import { secretOf } from '../hash/secret';
import { checkRuntime, type Runtime } from '../runtime';
import type { TableInput, TablePlan } from '../table/plan';
import { planOf } from '../table/plan-of';
import { TableModel } from '../table/table-model';

export interface SeedRange {
  runtime: string;
  from: number;
  /** Included. */
  to: number;
}

/** A set or dict that is read once, and then built under one seed after another with no allocation. */
export class SeedSearch {
  readonly runtime: Runtime;
  readonly plan: TablePlan;
  /** Key ids in iteration order, under the seed of the last `run`. */
  readonly order: Int32Array;
  /** Why no seed can change the order, where none can. */
  readonly fixedBecause: string | undefined;
  private readonly table: TableModel;
  private readonly low: Int32Array;
  private readonly high: Int32Array;
  private readonly seeded: { id: number; cell: HashCell }[] = [];
  private readonly secret = secretOf(0);

  constructor(input: TableInput, { runtime, from, to }: SeedRange) {
    checkRuntime({ runtime, seed: to });
    this.runtime = checkRuntime({ runtime, seed: from });
    if (from > to)
      throw new HashlensError('bad-option', `The seeds cannot run from ${from} down to ${to}; swap the two.`);
    this.plan = planOf(input, this.runtime);
    this.table = new TableModel(this.plan, this.runtime);
    // Any hashes give the insertion order, so there a key that hashes by address is no obstacle.
    this.low = Int32Array.from(this.plan.keys.keys());
    this.high = new Int32Array(this.low.length);
    if (!this.table.byInsertion) this.prepareHashes();
    this.table.run(this.low, this.high);
    this.order = this.table.copyOrder();
    this.fixedBecause = this.whyFixed();
  }

  run(seed: number): void {
    if (this.fixedBecause !== undefined) return;
    const { secret, low, high } = this;
    secretOf(seed, secret);
    for (const { id, cell } of this.seeded) {
      cell.update!(secret);
      low[id] = cell.low;
      high[id] = cell.high;
    }
    this.table.run(low, high);
    this.table.writeOrder(this.order);
  }

  /** `wanted` is as long as the order. */
  isIn(wanted: Int32Array): boolean {
    const { order } = this;
    for (let index = 0; index < order.length; index++) if (order[index] !== wanted[index]) return false;
    return true;
  }

  private prepareHashes(): void {
    this.plan.keys.forEach(({ value }, id) => {
      const cell = prepareHash(value, this.runtime);
      if (cell.update) this.seeded.push({ id, cell });
      else [this.low[id], this.high[id]] = [cell.low, cell.high];
    });
  }

  private whyFixed(): string | undefined {
    if (this.table.byInsertion) return 'this dict keeps its keys in insertion order';
    if (this.order.length < 2) return 'there are fewer than 2 elements';
    return this.seeded.length === 0 ? 'every element has the same hash on every run' : undefined;
  }
}
