/** Keys that can be read any number of times, in the same order, without being held in memory. */
export interface KeySource {
  scan(visit: KeyVisitor): Promise<void>;
}

/**
 * Gets one key as valid UTF-8, in bytes that last only for the call.
 * `line` is where it stands in its file, or its position in a list, from 1.
 */
export type KeyVisitor = (bytes: Uint8Array, start: number, end: number, line: number) => void;
