/** A key as the user pointed at it. */
export interface PickedKey {
  /** What its literal says it is. A bare selection says nothing, so it is 'untyped'. */
  type: 'untyped' | 'text' | 'integer' | 'bytes' | 'other';
  /** The text itself, an integer in decimal, bytes in hex, or else the spelling. */
  value: string;
  spelling: string;
}

export function untypedKey(text: string): PickedKey {
  return { type: 'untyped', value: text, spelling: text };
}
