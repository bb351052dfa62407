import { HashlensError } from '../../errors';
import { parseLiteral } from '../literal';
import { checkLiteralLength, MANY } from '../literal/size';
import type { Runtime } from '../runtime';
import { planDict } from './dict-source';
import { PlanBuilder } from './plan-builder';
import { planComprehension, planSet } from './set-source';

/** The steps by which CPython builds the set or dict of one expression. */
export function planSource(text: string, runtime: Runtime): PlanBuilder {
  checkLiteralLength(text);
  const asCall = comprehensionAsCall(text);
  const value = parseLiteral(asCall ?? text, runtime);
  if (value.type !== 'set' && value.type !== 'frozenset' && value.type !== 'dict') {
    throw new HashlensError(
      'unsupported-value',
      `A value of type ${value.type} has no hash table; give a set, a frozenset or a dict.`,
    );
  }
  const builder = new PlanBuilder(value.type === 'dict' ? 'dict' : 'set', runtime.python2);
  const source = { text, version: runtime.version, builder };
  if (value.type === 'dict') {
    builder.alwaysOrdered = value.typeName === 'OrderedDict';
    planDict(value, source);
  } else if (asCall === undefined) planSet(value, source);
  else planComprehension(value, source);
  return builder;
}

const GAP = String.raw`\s\s${MANY}`;
const COMPREHENSION_HEAD = new RegExp(
  String.raw`^\{\s${MANY}([\p{ID_Start}_]\p{ID_Continue}${MANY})${GAP}for${GAP}\1${GAP}in\b`,
  'u',
);

/** `{x for x in items}` as `set(items)`, padded so that every offset stays as it was. */
function comprehensionAsCall(text: string): string | undefined {
  const [start, last] = [text.length - text.trimStart().length, text.trimEnd().length - 1];
  const [head] = COMPREHENSION_HEAD.exec(text.slice(start)) ?? [];
  if (head === undefined || text[last] !== '}') return undefined;
  const call = Array.from('set(');
  const opening = head.replace(/[^\r\n]/g, () => call.shift() ?? ' ');
  return `${text.slice(0, start)}${opening}${text.slice(start + head.length, last)})${text.slice(last + 1)}`;
}
