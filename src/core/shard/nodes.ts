import { HashlensError } from '../errors';
import { checkCount, checkFields, showValue } from '../hash/arguments';
import { LIMITS } from '../limits';

export interface ShardNode {
  /** As the real system's configuration spells it, because rings hash the name. */
  readonly name: string;
  /** 1 by default. */
  readonly weight?: number;
}

const MOST_WEIGHT = 2 ** 31 - 1;

/** A copy of a profile's valid `nodes` field. */
export function checkNodes(value: unknown): ShardNode[] {
  if (!Array.isArray(value) || value.length === 0 || value.length > LIMITS.nodes) {
    throw new HashlensError(
      'bad-profile',
      `The field "nodes" must list 1 to ${LIMITS.nodes} nodes, as in [{ "name": "10.0.0.1:11211" }].`,
    );
  }
  const names = new Set<string>();
  return Array.from(value, (item: unknown, index) => {
    const node = checkNode(item, `nodes[${index}]`);
    if (names.has(node.name)) {
      throw new HashlensError(
        'bad-profile',
        `The field "nodes" has ${showValue(node.name)} twice; keep one.`,
      );
    }
    names.add(node.name);
    return node;
  });
}

function checkNode(value: unknown, path: string): ShardNode {
  const { name, weight } = checkFields(value, ['name', 'weight'], `The field "${path}"`, 'bad-profile');
  if (typeof name !== 'string' || name === '') {
    throw new HashlensError(
      'bad-profile',
      `The field "${path}.name" must be the node's name, not ${showValue(name)}.`,
    );
  }
  if (weight === undefined) return { name };
  return { name, weight: checkCount(weight, MOST_WEIGHT, `The field "${path}.weight"`, 'bad-profile') };
}
