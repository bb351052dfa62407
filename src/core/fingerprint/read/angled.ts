import { Refusal } from '../value';
import { cutShort } from './faults';

const TOKEN = /(?<!\w)(?:'[^'\n]*'|"[^"\n]*")|[<>]|\b0x[\da-f]+|\bid='?\d+|\.\.\.|…/gi;

/** Why the `<…>` at `start`, which is neither an enum member nor a class, has no fingerprint. */
export function refuseAngled(text: string, start: number): Refusal {
  const rest = text.slice(start);
  if (/^<(?:Recursion on |Circular|ref \*)/.test(rest))
    return new Refusal('unstable-value', 'the value holds itself; take a part without the cycle', start);
  let depth = 0;
  for (const { 0: token, index } of rest.matchAll(TOKEN)) {
    if (token === '<') depth++;
    else if (token === '...' || token === '…')
      return new Refusal('unstable-value', 'a part was left out; print the whole value', start + index);
    else if (/^(?:0x|id=)/i.test(token)) {
      const reason =
        'this object is printed with a memory address, which changes from run to run; print its data instead';
      return new Refusal('unstable-value', reason, start);
    } else if (token === '>' && --depth === 0)
      return new Refusal(
        'unsupported-value',
        'this object is printed without its data; print its data instead',
        start,
      );
  }
  return cutShort(text);
}
