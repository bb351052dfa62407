import type { Step } from './scheme';

export const SLOTS = 16384;
export const UNASSIGNED = -1;

/** Which master of a Redis cluster serves each hash slot. */
export interface SlotMap {
  readonly masters: number;
  /** Absent where masters are only numbered. */
  readonly names?: readonly string[];
  /** The position of each slot's master, or `UNASSIGNED`. */
  readonly owners: Int16Array;
  describe(slot: number): { detail: string; step: Step };
}

/** redis-cli splits in 32-bit floats; 64-bit ones differ first at 78 masters. */
export function newClusterSlots(masters: number): SlotMap {
  const owners = new Int16Array(SLOTS);
  const share = Math.fround(SLOTS / masters);
  for (let master = 0, first = 0, cursor = 0; master < masters; master++) {
    cursor = Math.fround(cursor + share);
    const last = master === masters - 1 ? SLOTS - 1 : Math.max(first, Math.round(Math.fround(cursor - 1)));
    owners.fill(master, first, last + 1);
    first = last + 1;
  }
  return {
    masters,
    owners,
    describe: (slot) => ({
      detail: `master ${owners[slot]!} of ${masters} (numbered from 0), in a newly created cluster`,
      step: {
        label: 'Master',
        value: String(owners[slot]),
        note: `${rangeAround(slot, owners)}, until slots are moved`,
      },
    }),
  };
}

export function slotShares({ masters, owners }: SlotMap): number[] {
  const shares = new Array<number>(masters).fill(0);
  for (const owner of owners) if (owner !== UNASSIGNED) shares[owner]! += 1 / SLOTS;
  return shares;
}

/** The run of slots with one owner, in words. */
export function rangeAround(slot: number, owners: Int16Array): string {
  let first = slot;
  let last = slot;
  while (owners[first - 1] === owners[slot]) first--;
  while (owners[last + 1] === owners[slot]) last++;
  return first === last ? `slot ${slot}` : `slots ${first} to ${last}`;
}
