import { HashlensError } from '../../errors';
import { parseLiteral } from '../literal';
import type { Runtime } from '../runtime';
import { planDict } from './dict-source';
import { PlanBuilder } from './plan-builder';
import { planComprehension, planSet } from './set-source';

/** The steps by which CPython builds the set or dict of one expression. */
export function planSource(text: string, runtime: Runtime): PlanBuilder {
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

const COMPREHENSION = /^(\s*)(\{\s*([\p{ID_Start}_]\p{ID_Continue}*)\s+for\s+\3\s+in\b)([^]*)\}(\s*)$/u;

/** `{x for x in items}` as `set(items)`, padded so that every offset stays as it was. */
function comprehensionAsCall(text: string): string | undefined {
  const [, before, head, , items, after] = COMPREHENSION.exec(text) ?? [];
  if (head === undefined) return undefined;
  const call = Array.from('set(');
  return `${before!}${head.replace(/[^\r\n]/g, () => call.shift() ?? ' ')}${items!})${after!}`;
}
