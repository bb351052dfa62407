import type { SyntaxNode } from '@lezer/common';
import { Names } from './names';
import { ancestorsOf, itemsOf, partsOf, type Check, type PythonFile } from './python-file';
import type { Finding } from './rules';
import { SaltedValues } from './salted-values';

export const RANDOM_HASH: Check = {
  mayFire: (text) => text.includes('%') && /\bhash\s*\(/.test(text),
  run(file) {
    // A star import may bring a hash() of its own.
    if (/^from\s+\S+\s+import\s*\*/m.test(file.text)) return [];
    const names = new Names(file);
    const values = new SaltedValues(file, names);
    return file.nodesNamed('hash').flatMap((name): Finding[] => {
      const call = name.parent!;
      if (call.name !== 'CallExpression' || names.qualified(name) !== 'hash') return [];
      const modulo = moduloOf(call, file);
      const [argument, ...others] = itemsOf(call.lastChild).flat();
      if (!modulo || !argument || others.length > 0 || isInHashMethod(call, file)) return [];
      const kind = values.kindOf(argument);
      if (kind === undefined) return [];
      const message =
        `hash() of ${kind} changes each time Python 3 starts, so this remainder does too. ` +
        'If it is stored or shared between processes, use zlib.crc32 or hashlib instead.';
      return [{ rule: 'randomHashModulo', start: modulo.from, end: modulo.to, message }];
    });
  },
};

/** The `… % n` that has the call on its left, through brackets, `abs()` and a mask. */
function moduloOf(call: SyntaxNode, file: PythonFile): SyntaxNode | undefined {
  let value = call;
  for (const parent of ancestorsOf(call)) {
    if (parent.name === 'BinaryExpression') {
      const [left, operator] = partsOf(parent);
      if (left?.from !== value.from) return undefined;
      if (file.textOf(operator) === '%') return parent;
      if (file.textOf(operator) !== '&') return undefined;
    } else if (parent.name === 'CallExpression') {
      if (file.textOf(parent.firstChild) !== 'abs') return undefined;
    } else if (parent.name !== 'ArgList' && parent.name !== 'ParenthesizedExpression') return undefined;
    value = parent;
  }
  return undefined;
}

function isInHashMethod(node: SyntaxNode, file: PythonFile): boolean {
  return ancestorsOf(node).some(
    (ancestor) =>
      (ancestor.name === 'FunctionDefinition' || ancestor.name === 'AssignStatement') &&
      file.textOf(ancestor.getChild('VariableName')) === '__hash__',
  );
}
