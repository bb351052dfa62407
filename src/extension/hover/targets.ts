import type * as vscode from 'vscode';
import { HashlensError } from '../../core/errors';
import type { PickedKey } from '../../core/picked-key';

/** What the links of one hover act on. */
export interface HoverTarget {
  key: PickedKey;
  hash?: string;
  uri: vscode.Uri;
  offset: number;
}

const KEPT = 16;
const targets = new Map<unknown, HoverTarget>();
let nextId = 0;

/** A link carries only this number: VS Code decodes a link's arguments twice, which would change a key such as `a%20b`. */
export function rememberTarget(target: HoverTarget): number {
  targets.delete(nextId - KEPT);
  targets.set(nextId, target);
  return nextId++;
}

export function recallTarget(id: unknown): HoverTarget {
  const target = targets.get(id);
  if (!target)
    throw new HashlensError('nothing-found', 'That hover is out of date; hover over the key again.');
  return target;
}
