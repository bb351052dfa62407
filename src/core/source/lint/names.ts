import type { SyntaxNode } from '@lezer/common';
import { ancestorsOf, partsOf, type PythonFile } from './python-file';

/** What the names of a file stand for, as far as its text tells. */
export class Names {
  private readonly bindings = new Map<string, Map<number, SyntaxNode[]>>();

  constructor(private readonly file: PythonFile) {}

  /**
   * A dotted name with its import undone: 'os.environ' for `env` after `from os import environ as env`.
   * A name that nothing binds, such as a builtin, is itself; one that the file gives a value is ''.
   */
  qualified(node: SyntaxNode | null | undefined): string {
    let attributes = '';
    for (; node?.name === 'MemberExpression'; node = node.firstChild) {
      attributes = `.${this.file.textOf(node.lastChild)}${attributes}`;
    }
    if (node?.name !== 'VariableName') return '';
    const name = this.file.textOf(node);
    const bindings = visibleScopes(node)
      .map((scope) => this.bindingsIn(scope, name))
      .find((found) => found.length > 0);
    const origins = new Set(bindings?.map((binding) => this.importedAs(binding)) ?? [name]);
    const [origin] = origins;
    return origin && origins.size === 1 ? origin + attributes : '';
  }

  /** The place that binds a local variable, if there is exactly one. */
  onlyBinding(variable: SyntaxNode): SyntaxNode | undefined {
    const bindings = this.bindingsIn(visibleScopes(variable)[0]!, this.file.textOf(variable));
    return bindings.length === 1 ? bindings[0] : undefined;
  }

  private bindingsIn(scope: SyntaxNode, name: string): SyntaxNode[] {
    let byScope = this.bindings.get(name);
    if (byScope === undefined) {
      this.bindings.set(name, (byScope = new Map<number, SyntaxNode[]>()));
      for (const binding of this.file.nodesNamed(name).filter(isBinding)) {
        for (const key of scopesBoundBy(binding).map(keyOf)) {
          if (!byScope.has(key)) byScope.set(key, []);
          byScope.get(key)!.push(binding);
        }
      }
    }
    return byScope.get(keyOf(scope)) ?? [];
  }

  private importedAs(binding: SyntaxNode): string {
    if (binding.parent?.name !== 'ImportStatement') return '';
    const parts = partsOf(binding.parent);
    const words = parts.map((part) => this.file.textOf(part));
    const at = parts.findIndex((part) => part.from === binding.from);
    const module = words[0] === 'from' ? `${words.slice(1, words.indexOf('import')).join('')}.` : '';
    if (words[at - 1] !== 'as') return module + words[at]!;
    let first = at - 2;
    while (words[first - 1] === '.') first -= 2;
    return module + words.slice(first, at - 1).join('');
  }
}

const SCOPES = new Set(['FunctionDefinition', 'LambdaExpression', 'ClassDefinition', 'Script']);

function keyOf(scope: SyntaxNode): number {
  return scope.type.isTop ? -1 : scope.from;
}

/** Nearest first. A method does not see the names of its class. */
function visibleScopes(node: SyntaxNode): SyntaxNode[] {
  return ancestorsOf(node)
    .filter((ancestor) => SCOPES.has(ancestor.name))
    .filter((scope, index) => index === 0 || scope.name !== 'ClassDefinition');
}

/** A comprehension's variable counts for the scope around it, which can only hide a finding. */
function scopesBoundBy(binding: SyntaxNode): SyntaxNode[] {
  const parent = binding.parent!;
  if (parent.name === 'ScopeStatement') return visibleScopes(binding);
  return visibleScopes(parent.name.endsWith('Definition') ? parent : binding).slice(0, 1);
}

const BINDS_ITS_NAMES = /^(?:\w+Definition|ScopeStatement|DeleteStatement|(?:Capture|As)Pattern)$/;
const UNPACKS = /^(?:Tuple|Array|Parenthesized)Expression$/;

function isBinding(name: SyntaxNode): boolean {
  if (name.name !== 'VariableName') return false;
  let target = name;
  while (UNPACKS.test(target.parent!.name)) target = target.parent!;
  const parent = target.parent!.name;
  const before = target.prevSibling?.name;
  if (before === 'as' || BINDS_ITS_NAMES.test(parent)) return true;
  if (parent === 'ParamList') return before !== 'AssignOp';
  if (parent === 'ImportStatement') {
    return before !== '.' && before !== 'from' && target.nextSibling?.name !== 'as';
  }
  for (let next = target.nextSibling; next !== null; next = next.nextSibling) {
    // In a call, `=` marks a keyword and only `:=` binds.
    if (next.name === 'AssignOp') return parent !== 'ArgList' || next.to - next.from === ':='.length;
    if (next.name === 'TypeDef' || next.name === 'UpdateOp' || next.name === 'in') {
      return parent !== 'BinaryExpression';
    }
    if (next.name === 'for') return false;
  }
  return false;
}
