import type { SyntaxNode, Tree } from '@lezer/common';
import { parser } from '@lezer/python';
import { parseTree } from '../parse-tree';
import type { Finding } from './rules';

/** A parsed text, with the nodes that the checks start from gathered in one walk. */
export class PythonFile {
  readonly tree: Tree;
  readonly dicts: SyntaxNode[] = [];
  /** Every variable and attribute name, with the offsets at which it starts. */
  readonly names = new Map<string, number[]>();
  private readonly errors: number[] = [];

  constructor(readonly text: string) {
    this.tree = parseTree(parser, text);
    const cursor = this.tree.cursor();
    while (cursor.next()) {
      if (cursor.type.isError) this.errors.push(cursor.from);
      else if (cursor.name === 'DictionaryExpression') this.dicts.push(cursor.node);
      else if (cursor.name === 'VariableName' || cursor.name === 'PropertyName') {
        const name = this.textOf(cursor);
        if (!this.names.has(name)) this.names.set(name, []);
        this.names.get(name)!.push(cursor.from);
      }
    }
  }

  textOf(node: { from: number; to: number } | null | undefined): string {
    return node ? this.text.slice(node.from, node.to) : '';
  }

  nodesNamed(name: string): SyntaxNode[] {
    return (this.names.get(name) ?? []).map((offset) => this.tree.resolveInner(offset, 1));
  }

  /** Whether the outermost function at the offset, or else the top-level statement, is free of errors. */
  parsesAround(offset: number): boolean {
    const path = ancestorsOf(this.tree.resolveInner(offset, 1)).reverse();
    const unit = path.find((node) => node.name === 'FunctionDefinition') ?? path[1];
    if (unit === undefined) return false;
    // An indented statement at the top has lost its header to an error further up.
    if (/[ \t]/.test(this.text.charAt(path[1]!.from - 1))) return false;
    return !this.errors.some((error) => error >= unit.from && error <= unit.to);
  }
}

export interface Check {
  /** A cheap test of the text; false spares the parse. */
  mayFire(text: string): boolean;
  run(file: PythonFile): Finding[];
}

/** Nearest first. */
export function ancestorsOf(node: SyntaxNode): SyntaxNode[] {
  const ancestors = [];
  for (let parent = node.parent; parent !== null; parent = parent.parent) ancestors.push(parent);
  return ancestors;
}

/** The children, without comments. */
export function partsOf(node: SyntaxNode | null | undefined): SyntaxNode[] {
  const parts = [];
  for (let child = node?.firstChild; child; child = child.nextSibling) {
    if (child.name !== 'Comment') parts.push(child);
  }
  return parts;
}

/** What stands between a pair of brackets, split at the commas. */
export function itemsOf(brackets: SyntaxNode | null | undefined): SyntaxNode[][] {
  const items: SyntaxNode[][] = [[]];
  for (const part of partsOf(brackets).slice(1, -1)) {
    if (part.name === ',') items.push([]);
    else items.at(-1)!.push(part);
  }
  return items.filter((item) => item.length > 0);
}
