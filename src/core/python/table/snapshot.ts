import type { Container } from './plan';

/** A table at one moment, whether modelled or read from a process. */
export interface TableSnapshot {
  container: Container;
  /** 27, 306, 307 … */
  version: number;
  size: number;
  /** For each slot, a key id or one of SLOT. */
  slots: Int32Array;
  /** Every live key id, in iteration order. */
  order: ArrayLike<number>;
  keyOf(id: number): string;
  hashOf(id: number): bigint | undefined;
  /** Whether it iterates in insertion order. By default, only a dict from 3.6 on does. */
  byInsertion?: boolean;
  caveats?: string[];
}

const MAX_KEY_CHARACTERS = 80;

export function iteratesByInsertion({ byInsertion, container, version }: TableSnapshot): boolean {
  return byInsertion ?? (container === 'dict' && version >= 306);
}

export function clippedKey(key: string): string {
  if (key.length <= MAX_KEY_CHARACTERS) return key;
  return `${key.slice(0, MAX_KEY_CHARACTERS - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}
