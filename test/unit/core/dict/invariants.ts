import assert from 'node:assert/strict';
import { SlotOrder } from '../../../../src/core/dict/slot-order';

/** Gives an empty dict leaves of 4 and branches of 3, so that a few dozen keys split and merge every level. */
export function withTinyBlocks(dict) {
  dict.store.order = new SlotOrder(4, 3);
  return dict;
}

/** Checks the tree's shape, and that the columns agree with it. */
export function checkInvariants({ store }) {
  const { order } = store;
  const slots = [];
  const leafDepths = [];
  const visit = (node, parent, depth) => {
    assert.ok(node.parent === parent, 'parent link');
    assert.ok(node.size > 0 || !parent, 'only the root may be empty');
    const start = slots.length;
    if (node.children) {
      assert.ok(node.children.length <= order.fanout && node.children.length >= (parent ? 1 : 2));
      for (const child of node.children) visit(child, node, depth + 1);
    } else {
      leafDepths.push(depth);
      for (const slot of node.slots.subarray(0, node.size)) {
        assert.ok(order.leafOf(slot) === node, 'slot to leaf link');
        slots.push(slot);
      }
    }
    assert.equal(node.size, slots.length - start);
    if (node.firstKey !== undefined) assert.equal(node.firstKey, store.sortKeys.get(slots[start]));
  };
  visit(order.root, undefined, 0);
  for (let i = 0; i < order.tailLength; i++) slots.push(order.tailStart + i);
  assert.equal(new Set(leafDepths).size, 1);
  assert.equal(order.leaves.length, leafDepths.length + order.freeLeafIds.length);
  assert.equal(store.slots.size, slots.length);
  for (const slot of slots) assert.equal(store.slots.get(store.identities.get(slot)), slot);
  for (const slot of store.freeSlots) assert.equal(store.values.get(slot), undefined);
  const allSlots = [...slots, ...store.freeSlots].sort((a, b) => a - b);
  assert.ok(
    allSlots.every((slot, i) => slot === i),
    'each slot is in use or free, once',
  );
}
