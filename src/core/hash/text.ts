import { HashlensError } from '../errors';

/** With the u flag a whole pair is one character, so only a lone half matches. */
const LONE_SURROGATE = /\p{Surrogate}/u;

/** The text's UTF-8 bytes. Other encoders turn a lone surrogate into U+FFFD, which makes different texts collide. */
export function utf8(text: string): Uint8Array {
  checkWellFormed(text);
  // Faster than TextEncoder on short text. The copy leaves Buffer's shared pool.
  return new Uint8Array(Buffer.from(text, 'utf8'));
}

export function checkWellFormed(text: string): void {
  if (text.isWellFormed()) return;
  const offset = text.search(LONE_SURROGATE);
  const unit = text.charCodeAt(offset).toString(16).toUpperCase();
  throw new HashlensError(
    'unencodable-text',
    `The text has a lone surrogate, U+${unit}, at offset ${offset}, which UTF-8 cannot hold; remove it or give the whole character.`,
    offset,
  );
}
