import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/javascript';
import { decodeJavaScriptString } from '../dump/read/javascript-string';
import { parseTree } from './parse-tree';
import type { KeyValue, Span } from './source-key';
import type { SourceWindow } from './window';

export function javaScriptKeyIn(window: SourceWindow, dialect: string): (Span & KeyValue) | undefined {
  let node = parseTree(parser.configure({ dialect }), window.text).resolveInner(window.offset, 1);
  if (node.name === 'Escape' && node.parent) node = node.parent;
  if (node.parent?.name === 'UnaryExpression') node = node.parent;
  const source = window.original(node);
  if (source === undefined) return undefined;
  const { spelling } = source;
  let key;
  if (isPropertyName(node)) key = propertyKey(spelling, node.name === 'PropertyDefinition');
  else if (isCollectionKey(node, window.text)) key = collectionKey(spelling);
  return key && { ...source, ...key };
}

export function javaScriptLiteral(text: string): KeyValue | undefined {
  const number = numberValue(text);
  if (number === undefined) return stringKey(text);
  // Past 2^53 a number is not the integer that it spells.
  const isExact = typeof number === 'bigint' || Number.isSafeInteger(number);
  return isExact ? { type: 'integer', value: String(number) } : { type: 'other', value: text };
}

function isPropertyName(node: SyntaxNode): boolean {
  const { parent, prevSibling, nextSibling } = node;
  const isBracketed = prevSibling?.name === '[' && nextSibling?.name === ']';
  if (parent?.name === 'MemberExpression') return isBracketed;
  if (parent?.name !== 'Property') return false;
  return isBracketed || node.name === 'PropertyDefinition' || (prevSibling === null && nextSibling !== null);
}

/** The key of an entry in `new Map([…])`, or an element in `new Set([…])`. */
function isCollectionKey(node: SyntaxNode, text: string): boolean {
  const array = node.parent;
  if (array?.name !== 'ArrayExpression') return false;
  if (constructorGiven(array, text) === 'Set') return true;
  const entries = node.prevSibling?.name === '[' ? array.parent : null;
  return entries?.name === 'ArrayExpression' && constructorGiven(entries, text) === 'Map';
}

function constructorGiven(array: SyntaxNode, text: string): string | undefined {
  const call = array.parent?.parent;
  if (array.parent?.name !== 'ArgList' || call?.name !== 'NewExpression') return undefined;
  return /^new\s+([\w$.]+)/.exec(text.slice(call.from, array.from))?.[1];
}

/** An object turns every key into text: `0x10` and `16n` are both '16'. */
function propertyKey(spelling: string, isName: boolean): KeyValue | undefined {
  if (isName && !/^[\d.'"]/.test(spelling)) return stringKey(`'${spelling}'`);
  const number = numberValue(spelling);
  return number === undefined ? stringKey(spelling) : { type: 'text', value: String(number) };
}

function collectionKey(spelling: string): KeyValue | undefined {
  return /^(true|false|null|undefined|NaN)$/.test(spelling)
    ? { type: 'other', value: spelling }
    : javaScriptLiteral(spelling);
}

/** One whole string, or a template without substitutions. */
const STRING =
  /^(?:'[^'\\\n]*(?:\\(?:\r\n|[^])[^'\\\n]*)*'|"[^"\\\n]*(?:\\(?:\r\n|[^])[^"\\\n]*)*"|`[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*`)$/;

function stringKey(spelling: string): KeyValue | undefined {
  // A template's line ends are LF, whatever the file has.
  const value = STRING.test(spelling) ? decodeJavaScriptString(spelling.replace(/\r\n?/g, '\n')) : undefined;
  return value === undefined ? undefined : { type: 'text', value };
}

function numberValue(spelling: string): number | bigint | undefined {
  const negative = spelling.startsWith('-');
  const digits = spelling
    .slice(negative ? 1 : 0)
    .replace(/(?<=[\da-f])_(?=[\da-f])/gi, '')
    .replace(/^0(?=[0-7]+$)/, '0o');
  if (/^(?:\d+|0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+)n$/.test(digits))
    return BigInt(digits.slice(0, -1)) * (negative ? -1n : 1n);
  const value = /^[\d.][\w.+-]*$/.test(digits) ? Number(digits) : NaN;
  if (Number.isNaN(value)) return undefined;
  return negative ? -value : value;
}
