import { asBuffer } from '../../hash/output';
import type { Change, Stage } from './change';
import { bytesOf, type Draft } from './draft';

export const MOST_CHANGES = 3;

export interface Candidate {
  readonly bytes: Uint8Array;
  readonly changes: readonly Change[];
}

/** A draft, and the stages that can still follow it. */
interface Branch {
  readonly draft: Draft;
  readonly changes: readonly Change[];
  readonly nextStage: number;
}

/** The input, then each distinct byte string that changes make of it: the fewest and commonest changes first. */
export function* candidates(
  bytes: Uint8Array,
  draft: Draft | undefined,
  stages: readonly Stage[],
): Generator<Candidate> {
  yield { bytes, changes: [] };
  const seen = new SeenBytes();
  seen.add(bytes, 0);
  let branches: Branch[] = draft ? [{ draft, changes: [], nextStage: 0 }] : [];
  for (let depth = 1; depth <= MOST_CHANGES; depth++) {
    const steps = branches.flatMap((branch) => stepsFrom(branch, stages));
    branches = [];
    for (const { from, change, nextStage } of steps.sort((a, b) => a.rarity - b.rarity)) {
      const result = change.apply(from.draft);
      const changed = result && ('text' in result ? bytesOf(result) : result);
      if (!changed) continue;
      const changes = [...from.changes, change];
      const twinStage = seen.add(changed, nextStage);
      if (twinStage === undefined) yield { bytes: changed, changes };
      // The same bytes from an earlier stage have more stages ahead, and so lead to new candidates.
      if (depth < MOST_CHANGES && 'text' in result && nextStage < (twinStage ?? stages.length)) {
        branches.push({ draft: result, changes, nextStage });
      }
    }
  }
}

interface Step {
  readonly from: Branch;
  readonly change: Change;
  readonly nextStage: number;
  readonly rarity: number;
}

function stepsFrom(from: Branch, stages: readonly Stage[]): Step[] {
  const rarity = from.changes.reduce((sum, change) => sum + change.rarity, 0);
  return stages.flatMap(({ changes }, stage) =>
    stage < from.nextStage
      ? []
      : changes.map((change) => ({ from, change, nextStage: stage + 1, rarity: rarity + change.rarity })),
  );
}

/** Grouped by length: comparing the few of one length costs less than hashing each once more. */
class SeenBytes {
  private readonly byLength = new Map<number, { bytes: Buffer; stage: number }[]>();

  /** The stage at which these bytes were first added, if they were. */
  add(bytes: Uint8Array, stage: number): number | undefined {
    const peers = this.byLength.get(bytes.length) ?? [];
    const twin = peers.find((peer) => peer.bytes.equals(bytes));
    if (twin) return twin.stage;
    peers.push({ bytes: asBuffer(bytes), stage });
    this.byLength.set(bytes.length, peers);
    return undefined;
  }
}
