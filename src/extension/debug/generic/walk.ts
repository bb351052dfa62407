import { HashlensError } from '../../../core/errors';
import { REST_LEFT_OUT, type Token } from '../../../core/live/tokens';
import { formatCount } from '../../../core/wording';
import type { Frame } from '../backend';
import { areItems, keyToken, valueToken, type Variable } from './variable';

export const GENERIC_LIMITS = {
  depth: 8,
  /** For nested values. The pages of the value itself are bounded by `children` alone. */
  requests: 2000,
  children: 1_000_000,
} as const;

const PAGE = 1000;

/** The first children of a variable, and how many the debugger says there are. */
interface Listing {
  first: Variable[];
  size: number;
  /** The index of the next page, if the debugger pages. */
  next?: number;
}

/** One walk, in preorder, over a variable and what lies under it. */
export class VariableWalk {
  readonly notes = new Set<string>();
  progress = 0;
  private nestedRequests = 0;
  private readonly ancestors: Variable[] = [];

  constructor(private readonly frame: Frame) {}

  async *tokensOf(variable: Variable): AsyncGenerator<Token> {
    const isRoot = this.ancestors.length === 0;
    const leaf = this.leafOf(variable);
    const listing = leaf === undefined ? await this.tolerating(this.list(variable)) : undefined;
    if (!listing) {
      yield leaf ?? leftOut(variable);
      return;
    }
    const { first, size } = listing;
    const isSequence = size > 0 && first.length > 0 && areItems(first);
    yield [isSequence ? 'sequence' : 'mapping', variable.type || (isSequence ? 'list' : 'dict'), size];
    if (isRoot)
      this.notes.add('Names and values are as the debugger shows them, and it may have cut them short.');
    let done = 0;
    for (let page = first; page.length > 0; page = await this.nextPage(variable, listing, done)) {
      this.ancestors.push(variable);
      for (const child of page) {
        if (!isSequence) yield keyToken(child);
        if (child.variablesReference > 0) yield* this.tokensOf(child);
        else yield valueToken(child);
        done++;
        if (isRoot) this.progress = done / size;
      }
      this.ancestors.pop();
    }
    if (done < size) yield REST_LEFT_OUT;
  }

  /** The one token of a variable that is not to be opened. */
  private leafOf(variable: Variable): string | undefined {
    const { ancestors } = this;
    const token = valueToken(variable);
    // Some debuggers let a string be opened to show its characters.
    if (!(variable.variablesReference > 0) || token.startsWith('s')) return token;
    const { kind, lazy, attributes } = variable.presentationHint ?? {};
    if (lazy)
      return this.leaveOut(variable, 'Values that the debugger would have to run code for are left out.');
    if (ancestors.length === 0) return undefined;
    if (kind === 'method' || attributes?.includes('hasSideEffects')) return token;
    if (ancestors.some((ancestor) => isSameObject(ancestor, variable))) return 'x[Circular]';
    if (ancestors.length >= GENERIC_LIMITS.depth)
      return this.leaveOut(variable, `Values more than ${GENERIC_LIMITS.depth} levels deep are left out.`);
    return this.mayAsk() ? undefined : leftOut(variable);
  }

  private leaveOut(variable: Variable, note: string): string {
    this.notes.add(note);
    return leftOut(variable);
  }

  private mayAsk(): boolean {
    if (this.ancestors.length === 0 || this.nestedRequests < GENERIC_LIMITS.requests) return true;
    const count = formatCount(GENERIC_LIMITS.requests);
    this.notes.add(`Nested values are left out after ${count} requests; inspect one by itself.`);
    return false;
  }

  private async list(variable: Variable): Promise<Listing> {
    const { indexedVariables: indexed = 0, namedVariables: named = 0 } = variable;
    if (indexed > PAGE) {
      const items = await this.ask(variable, { filter: 'indexed', start: 0, count: PAGE });
      // An adapter may ignore paging and filters, and send all that it has.
      if (items.length !== PAGE) return { first: items, size: Math.max(items.length, indexed) };
      const fields = named > 0 ? await this.ask(variable, { filter: 'named' }) : [];
      const ignoresFilter = fields[0]?.name === items[0]!.name;
      const first = ignoresFilter ? items : [...fields, ...items];
      return { first, size: first.length - PAGE + indexed, next: PAGE };
    }
    const first = await this.ask(variable, {});
    // Adapters count their named children loosely, so only missing items are a sure sign of a cut.
    return { first, size: Math.max(first.length, indexed) };
  }

  private async nextPage(variable: Variable, listing: Listing, done: number): Promise<Variable[]> {
    const { first, size, next } = listing;
    if (next === undefined || done === size || !this.mayAsk()) return [];
    if (next >= GENERIC_LIMITS.children) {
      this.notes.add(`Only the first ${formatCount(GENERIC_LIMITS.children)} items of a value are read.`);
      return [];
    }
    const count = Math.min(PAGE, size - done);
    const page = (await this.tolerating(this.ask(variable, { filter: 'indexed', start: next, count }))) ?? [];
    // An adapter that ignores `start` sends the first page again.
    if (page[0]?.name === first.at(-PAGE)?.name) return [];
    listing.next = next + page.length;
    return page.slice(0, count);
  }

  private async ask({ variablesReference }: Variable, range: object): Promise<Variable[]> {
    if (this.ancestors.length > 0) this.nestedRequests++;
    const body = await this.frame.request('variables', { variablesReference, ...range });
    return (body as { variables?: Variable[] } | undefined)?.variables ?? [];
  }

  /** A nested value that the debugger refuses spoils one cell. */
  private async tolerating<T>(request: Promise<T>): Promise<T | undefined> {
    try {
      return await request;
    } catch (error) {
      const isRefusal = error instanceof HashlensError && error.code === 'debugger-failed';
      if (!isRefusal || this.ancestors.length === 0) throw error;
      this.notes.add('Values that the debugger could not open are left out.');
      return undefined;
    }
  }
}

function leftOut({ value }: Variable): string {
  return `x${value || '...'}`;
}

/** A struct and its first field share an address, but not a type. */
function isSameObject(one: Variable, other: Variable): boolean {
  if (one.variablesReference === other.variablesReference) return true;
  return (
    !!one.memoryReference &&
    !!one.type &&
    one.memoryReference === other.memoryReference &&
    one.type === other.type
  );
}
