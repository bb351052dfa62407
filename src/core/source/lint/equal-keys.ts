import type { SyntaxNode } from '@lezer/common';
import { HashlensError } from '../../errors';
import { pythonIdentity } from '../../python/identity';
import { parseLiteral } from '../../python/literal';
import { itemsOf, type Check, type PythonFile } from './python-file';
import type { Finding } from './rules';

export const EQUAL_KEYS: Check = {
  // A display with a literal key after its first: a comma, perhaps comments, and the start of a literal.
  mayFire: (text) => text.includes('{') && /,\s*(?:[#\\(+\-.\d]|\w{0,2}['"]|True|False|None)/.test(text),
  run: (file) => file.dicts.flatMap((dict) => equalKeysIn(dict, file)),
};

function equalKeysIn(dict: SyntaxNode, file: PythonFile): Finding[] {
  const firstKeys = new Map<string, SyntaxNode>();
  const findings: Finding[] = [];
  for (const [key, colon] of itemsOf(dict)) {
    if (key === undefined || colon?.name !== ':' || holdsName(key)) continue;
    const spelling = file.textOf(key);
    const identity = identityOf(spelling);
    if (identity === undefined) continue;
    const first = firstKeys.get(identity);
    if (first === undefined) firstKeys.set(identity, key);
    else if (isRespelling(file.textOf(first), spelling)) {
      const earlier = shortened(file.textOf(first));
      findings.push({
        rule: 'equalKeys',
        start: key.from,
        end: key.to,
        message:
          `${shortened(spelling)} equals the earlier key ${earlier}, so this value replaces that one. ` +
          'Remove one entry, or use keys that differ.',
        related: { start: first.from, end: first.to, message: `The dict keeps this key, ${earlier}.` },
      });
    }
  }
  return findings;
}

/** The literal reader knows `inf` and `Decimal`, but in source a name may stand for anything. */
function holdsName(key: SyntaxNode): boolean {
  const cursor = key.cursor();
  while (cursor.name !== 'VariableName') if (!cursor.next() || cursor.from >= key.to) return false;
  return true;
}

function identityOf(spelling: string): string | undefined {
  try {
    return pythonIdentity(parseLiteral(spelling));
  } catch (error) {
    if (error instanceof HashlensError) return undefined;
    throw error;
  }
}

/** A `u` prefix hints at Python 2, where 'é' and u'é' are two keys. */
function isRespelling(first: string, second: string): boolean {
  if (first === second) return false;
  if (/\bu['"]/i.test(first) === /\bu['"]/i.test(second)) return true;
  return !/[\\\u0080-\uffff]/.test(first + second);
}

function shortened(spelling: string): string {
  return spelling.replace(/\s*\n\s*/g, ' ').replace(/^(.{39}).{2,}$/su, '$1…');
}
