import type { SyntaxNode } from '@lezer/common';
import type { Names } from './names';
import { itemsOf, partsOf, type PythonFile } from './python-file';

/** Tells which expressions plainly have a hash that PYTHONHASHSEED changes. */
export class SaltedValues {
  constructor(
    private readonly file: PythonFile,
    private readonly names: Names,
  ) {}

  /** What the value is or holds, as words for a message; undefined where there is doubt. */
  kindOf(expression: SyntaxNode): Kind | undefined {
    // A queue, since a chain of assignments can be longer than the stack is deep, or a circle.
    const queue = [expression];
    const seen = new Set<string>();
    for (const node of queue) {
      const place = `${node.from} ${node.to}`;
      if (seen.has(place)) continue;
      seen.add(place);
      const evidence = this.evidenceOf(node);
      if (typeof evidence === 'string') return evidence;
      for (const source of evidence) queue.push(source);
    }
    return undefined;
  }

  private evidenceOf(node: SyntaxNode): Evidence {
    const text = this.file.textOf(node);
    switch (node.name) {
      case 'String':
      case 'FormatString':
      case 'ContinuedString':
        // The empty string hashes to 0 under every seed.
        return /^\w*(?:''|""|'{6}|"{6})$/.test(text) ? [] : literalKind(text);
      case 'ParenthesizedExpression':
      case 'TupleExpression':
        return itemsOf(node).flatMap((item) => (item.length === 1 ? item : []));
      case 'BinaryExpression': {
        const [left, operator] = partsOf(node);
        return left && /^[+%]$/.test(this.file.textOf(operator)) ? [left] : [];
      }
      case 'CallExpression':
        return this.evidenceOfCall(node);
      case 'VariableName':
        return this.evidenceOfVariable(node);
      default:
        return [];
    }
  }

  private evidenceOfCall(call: SyntaxNode): Evidence {
    const callee = call.firstChild!;
    const items = itemsOf(call.lastChild);
    const name = this.names.qualified(callee).replace(/^datetime\.(?=date)/, '');
    if (/^(?:str|repr|bytes)$/.test(name) && items.length > 0) return TYPES.get(name) ?? 'a string';
    if (/^date(?:\.(?:today|from\w+))?$/.test(name)) return 'a date';
    const zoneAt = ZONE_POSITIONS.get(name);
    if (zoneAt !== undefined) {
      const mayHaveZone =
        items.length > zoneAt || items.some(([first]) => /^(?:tz|\*)/.test(this.file.textOf(first)));
      return mayHaveZone ? [] : 'a naive datetime';
    }
    if (callee.name !== 'MemberExpression') return [];
    const receiver = callee.firstChild!;
    const method = this.file.textOf(callee.lastChild);
    if (method === 'encode' && ENCODING.test(this.file.textOf(call.lastChild))) return 'bytes';
    if (!STRING_METHOD.test(method)) return [];
    return receiver.name.endsWith('String') ? literalKind(this.file.textOf(receiver)) : [receiver];
  }

  private evidenceOfVariable(variable: SyntaxNode): Evidence {
    const binding = this.names.onlyBinding(variable);
    if (binding?.nextSibling?.name === 'TypeDef') {
      const type = this.names.qualified(binding.nextSibling.lastChild).replace(/^datetime\./, '');
      return TYPES.get(type) ?? [];
    }
    if (binding?.parent?.name !== 'AssignStatement') return [];
    const [target, operator, ...value] = partsOf(binding.parent);
    return target?.from === binding.from && operator?.name === 'AssignOp' && value.length === 1 ? value : [];
  }
}

type Kind = 'a string' | 'bytes' | 'a date' | 'a naive datetime';

/** The kind, or else the expressions of which any one would settle it. */
type Evidence = Kind | SyntaxNode[];

const TYPES = new Map<string, Kind>([
  ['str', 'a string'],
  ['bytes', 'bytes'],
  ['date', 'a date'],
  ['datetime', 'a naive datetime'],
]);

/** Which argument is the time zone. An aware datetime is hashed as a timedelta, with no salt. */
const ZONE_POSITIONS = new Map([
  ['datetime', 7],
  ['datetime.now', 0],
  ['datetime.fromtimestamp', 1],
  ['datetime.today', Infinity],
  ['datetime.utcnow', Infinity],
  ['datetime.utcfromtimestamp', Infinity],
]);

const ENCODING = /^\(\s*(?:\)|(?:encoding\s*=\s*)?['"](?:utf|ascii|latin))/i;
const STRING_METHOD = /^(?:format|join|encode|lower|upper|casefold|[lr]?strip)$/;

function literalKind(literal: string): Kind {
  return /^r?b/i.test(literal) ? 'bytes' : 'a string';
}
