import { HashlensError } from '../../errors';
import { pythonIdentity } from '../identity';
import { parseLiteral } from '../literal';
import type { Runtime } from '../runtime';
import {
  STEP,
  type AnyPlan,
  type Container,
  type HashedKey,
  type TableInput,
  type TablePlan,
  type ValueKey,
} from './plan';
import { PlanBuilder } from './plan-builder';
import { planSource } from './source';

/** Reads the input once. The plan holds for every seed of the runtime's version. */
export function planOf(input: TableInput, runtime: Runtime): TablePlan {
  checkInput(input);
  const builder = 'source' in input ? planSource(input.source, runtime) : planOps(input, runtime);
  if (runtime.unverified !== undefined) builder.caveats.add(runtime.unverified);
  return builder.finish();
}

/** Adds distinct keys whose hashes are known, one by one. A spelling in quotes is taken for a str. */
export function planOfHashes(container: Container, keys: HashedKey[]): TablePlan<HashedKey> {
  const steps = new Uint8Array(keys.length).fill(STEP.add);
  const firstNonStr = keys.findIndex(({ spelling }) => !/^['"]/.test(spelling));
  if (firstNonStr > 0) steps[firstNonStr] = STEP.addFirstNonStr;
  return {
    container,
    keys,
    steps,
    operands: Int32Array.from(keys.keys()),
    alwaysOrdered: false,
    python2: false,
    ids: new Map(),
    caveats: [
      'Modelled by adding the keys one by one. The real table may differ, since its history is unknown.',
    ],
  };
}

/** The id of the key that equals the literal. Keys known only by their hashes match by spelling. */
export function keyIdOf(plan: AnyPlan, literal: string): number | undefined {
  const id = plan.ids.size > 0 ? plan.ids.get(pythonIdentity(parseLiteral(literal, plan), plan)) : undefined;
  const found = id ?? plan.keys.findIndex(({ spelling }) => spelling === literal);
  return found < 0 ? undefined : found;
}

function planOps({ container, ops }: Extract<TableInput, { ops: unknown }>, runtime: Runtime): PlanBuilder {
  const builder = new PlanBuilder(container, runtime.python2);
  ops.forEach(([op, spelling], index) => {
    try {
      const key: ValueKey = { spelling, value: parseLiteral(spelling, runtime) };
      builder[op](key);
    } catch (error) {
      if (!(error instanceof HashlensError)) throw error;
      throw new HashlensError(error.code, `Operation ${index + 1}: ${error.message}`, error.offset);
    }
  });
  return builder;
}

/** Callers of the library may have no type checker. */
function checkInput(input: unknown): void {
  const { source, container, ops } = Object(input) as Record<string, unknown>;
  const isOp = (op: unknown): boolean =>
    Array.isArray(op) && (op[0] === 'add' || op[0] === 'remove') && typeof op[1] === 'string';
  const valid =
    'source' in Object(input)
      ? typeof source === 'string'
      : (container === 'set' || container === 'dict') && Array.isArray(ops) && ops.every(isOp);
  if (valid) return;
  throw new HashlensError(
    'bad-option',
    "The table input has the wrong shape; give { source } or { container: 'set' or 'dict', ops: [['add' or 'remove', literal], …] }.",
  );
}
