import { isUtf8 } from 'node:buffer';
import { HashlensError } from '../errors';
import type { PickedKey } from '../picked-key';
import type { KeyType } from './key-type';
import type { Locator, Placement } from './locator';

/** Programs write these as string literals, so only the profile can tell them from text. */
const WRITTEN_AS_STRINGS: readonly KeyType[] = ['uuid', 'date', 'timestamp', 'objectid'];

/** Places a key that the user pointed at. Unless a type is `chosen`, its literal's type decides. */
export function place(key: PickedKey, locator: Locator, chosen?: KeyType): Placement {
  const type = chosen ?? typeOfLiteral(key.type, locator);
  return locator.explain(key.type === 'bytes' && type !== 'hex' ? bytesAsText(key) : key.value, type);
}

/** The answer in a few words, naming the key type unless it is text. */
export function briefAnswer({ answer, keyType }: Placement): string {
  return keyType === 'text' ? answer : `${answer} as ${keyType}`;
}

export function typeOfLiteral(literal: PickedKey['type'], { keyType, scheme }: Locator): KeyType {
  const orText = (type: KeyType): KeyType => (scheme.keyTypes.includes(type) ? type : 'text');
  switch (literal) {
    case 'untyped':
      return keyType;
    case 'text':
      return WRITTEN_AS_STRINGS.includes(keyType) ? keyType : 'text';
    case 'integer':
      return keyType === 'int32' ? keyType : orText('int64');
    case 'bytes':
      return orText('hex');
    case 'other':
      throw new HashlensError(
        'bad-key',
        'Clients serialise a key of this type in different ways; select the text that yours sends.',
      );
  }
}

function bytesAsText({ value }: PickedKey): string {
  const bytes = Buffer.from(value, 'hex');
  if (isUtf8(bytes)) return bytes.toString();
  throw new HashlensError(
    'bad-key',
    'These bytes are not UTF-8 text; use a scheme that takes the key type hex.',
  );
}
