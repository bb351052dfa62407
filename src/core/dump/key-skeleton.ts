import { caseInsensitiveKey } from '../dict/key-of';

/** What a key shares with those that differ from it only in case, spaces or Unicode form. */
export function skeletonOf(identity: string): string {
  if (!identity.startsWith("'")) return identity;
  if (/^[!-~]*$/.test(identity)) return identity.toUpperCase();
  return `'${normalised(uncased(unspaced(normalised(identity.slice(1)))))}`;
}

/** Equal for keys with one skeleton. An ASCII key is hashed without making its skeleton, which is slow. */
export function skeletonHash(identity: string): number {
  return foldedHash(NOT_ASCII.test(identity) ? skeletonOf(identity) : identity);
}

export const unspaced = (text: string): string =>
  text.replace(/[\s\p{Cc}\p{Default_Ignorable_Code_Point}]/gu, '');
export const uncased = (text: string): string => caseInsensitiveKey(text) as string;
export const normalised = (text: string): string => text.normalize('NFKC');

const NOT_ASCII = /[\u0080-\uffff]/;
const SPACE = 0x20;
const DELETE = 0x7f;
const LOWER_CASE_BIT = 0x20;

/** FNV-1a, blind to ASCII's letter case, spaces and control characters. */
function foldedHash(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > SPACE && code !== DELETE) hash = Math.imul(hash ^ (code | LOWER_CASE_BIT), 0x01000193);
  }
  return hash ^ (hash >>> 16);
}
