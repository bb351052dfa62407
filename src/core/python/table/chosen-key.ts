import { halvesOf } from './hashes';
import { Probe, SLOT } from './probe';
import { clippedKey, iteratesByInsertion, type TableSnapshot } from './snapshot';

export interface ChosenKey {
  id: number;
  key: string;
  /** Signed decimal, or 'unknown'. */
  hash: string;
  /** -1 when the snapshot does not say. */
  slot: number;
  /** The slots that a lookup tries, in order. Empty when the hash or the slot is unknown. */
  probes: number[];
  /** In iteration order, from 0. */
  position: number;
  /** Why it sits and iterates where it does. */
  sentence: string;
}

/** Undefined for a key that is not in the table. */
export function chosenKeyOf(snapshot: TableSnapshot, id: number): ChosenKey | undefined {
  const position = Array.prototype.indexOf.call(snapshot.order, id);
  if (position < 0) return undefined;
  const key = clippedKey(snapshot.keyOf(id));
  const hash = snapshot.hashOf(id);
  const slot = snapshot.slots.indexOf(id);
  const probes = hash === undefined || slot < 0 ? [] : probesOf(snapshot, hash, slot);
  const sentence = `${whyItSits(snapshot, key, slot, probes)} ${whyItIterates(snapshot, position)}`;
  return { id, key, hash: hash?.toString() ?? 'unknown', slot, probes, position, sentence };
}

/** Every slot is reached in the end, so this stops even when the hash does not belong to the slot. */
function probesOf({ container, version, size, slots }: TableSnapshot, hash: bigint, goal: number): number[] {
  const probe = new Probe(container, version);
  let slot = probe.first(...halvesOf(hash), size);
  const probes = [slot];
  while (slot !== goal && slots[slot] !== SLOT.empty) probes.push((slot = probe.next()));
  return probes;
}

function whyItSits(snapshot: TableSnapshot, key: string, slot: number, probes: number[]): string {
  const [home] = probes;
  if (slot < 0) return `The slot of ${key} is unknown.`;
  if (home === undefined) return `${key} sits at slot ${slot}; its hash is unknown.`;
  const pointer = `The hash of ${key} modulo ${snapshot.size} is ${home}`;
  if (home === slot) return `${pointer}, and it sits in that slot.`;
  if (probes.at(-1) !== slot)
    return `${pointer}, but a lookup from there stops at an empty slot before it reaches slot ${slot}: the key was stored under another hash.`;
  return `${pointer}, but that slot ${obstacleAt(snapshot, home)}, so a lookup tries ${probes.length} slots to find it at slot ${slot}.`;
}

function obstacleAt(snapshot: TableSnapshot, slot: number): string {
  const id = snapshot.slots[slot]!;
  if (id >= 0) return `holds ${clippedKey(snapshot.keyOf(id))}`;
  return id === SLOT.deleted ? 'is marked as deleted' : 'was taken';
}

function whyItIterates(snapshot: TableSnapshot, position: number): string {
  const place = `It iterates as key ${position + 1} of ${snapshot.order.length}`;
  const others = position === 0 ? 'no other key' : position === 1 ? '1 key' : `${position} keys`;
  return iteratesByInsertion(snapshot)
    ? `${place}, because ${others} ${position > 1 ? 'come' : 'comes'} before it in insertion order; its slot plays no part.`
    : `${place}, because ${others} ${position > 1 ? 'sit in lower slots' : 'sits in a lower slot'}.`;
}
