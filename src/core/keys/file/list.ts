import { HashlensError } from '../../errors';
import { utf8 } from '../../hash/text';
import type { KeySource } from '../key-source';
import { checkKeyLength } from './sink';

/** Keys from memory, each exactly as given. A function is called again for each scan. */
export function listSource(keys: readonly string[] | (() => Iterable<string>)): KeySource {
  return {
    scan: (visit) =>
      new Promise((resolve) => {
        let position = 0;
        for (const key of typeof keys === 'function' ? keys() : keys) {
          position++;
          if (!key.isWellFormed()) {
            throw new HashlensError(
              'unencodable-text',
              `Key ${position} holds half of a surrogate pair, which UTF-8 cannot hold; remove it.`,
            );
          }
          const bytes = utf8(key);
          checkKeyLength(bytes.length, position);
          visit(bytes, 0, bytes.length, position);
        }
        resolve();
      }),
  };
}
