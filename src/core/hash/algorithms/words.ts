/** The little-endian 32-bit word at `index`, signed. */
export function readWord(bytes: Uint8Array, index: number): number {
  return bytes[index]! | (bytes[index + 1]! << 8) | (bytes[index + 2]! << 16) | (bytes[index + 3]! << 24);
}

/** As `readWord`, for the up to three bytes that an input ends with. */
export function readTail(bytes: Uint8Array, start: number, end: number): number {
  let word = 0;
  for (let index = end - 1; index >= start; index--) word = (word << 8) | bytes[index]!;
  return word;
}

export function rotateWord(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** The words' bytes, big-endian. */
export function wordDigest(...words: number[]): Uint8Array {
  const digest = new Uint8Array(4 * words.length);
  for (let index = 0; index < digest.length; index++)
    digest[index] = words[index >>> 2]! >>> (24 - 8 * (index & 3));
  return digest;
}
