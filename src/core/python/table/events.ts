import { STEP, type AnyPlan } from './plan';
import { clippedKey } from './snapshot';
import type { TableModel } from './table-model';

/** Takes one step, and says in a sentence what it did. */
export function applyAndDescribe(table: TableModel, plan: AnyPlan, step: number): string {
  const operand = plan.operands[step]!;
  const key = (): string => clippedKey(plan.keys[operand]!.spelling);
  const { size, rebuilds } = table;
  const vacated = plan.steps[step] === STEP.remove ? table.slotOf(operand) : -1;
  table.apply(step);
  const rebuilt = table.rebuilds > rebuilds;
  switch (plan.steps[step]) {
    case STEP.remove:
      return `Removed ${key()}, which leaves slot ${vacated} marked as deleted.`;
    case STEP.repeat:
      return `An equal key, ${key()}, was already at slot ${table.slotOf(operand)}, so no slot changed.`;
    case STEP.presize:
      return `Python made a table of ${table.size} slots before adding any key.`;
    case STEP.refill:
    case STEP.copy:
      return rebuilt
        ? `Python added the keys, in slot order, to a new table of ${table.size} slots.`
        : 'Python copied the keys to a new table of the same size, slot for slot.';
    default:
      return `Added ${key()} at slot ${table.slotOf(operand)}${rebuilt ? `, which ${resizing(size, table.size)}` : ''}.`;
  }
}

function resizing(from: number, to: number): string {
  if (from === to) return `rebuilt the table with the same ${to} slots`;
  return `${to > from ? 'grew' : 'shrank'} the table from ${from} to ${to} slots`;
}
