import type { Token } from '../../../core/live/tokens';
import type { Backend, Frame, Slice } from '../backend';
import { VariableWalk } from './walk';
import type { Variable } from './variable';

/** For any debugger, through `variables` requests alone. */
export const genericBackend: Backend = {
  language: 'json',
  orderLabel: "the debugger's order",

  async *read(frame, expression) {
    const body = await frame.request('evaluate', { expression, frameId: frame.id, context: 'watch' });
    const { result = '', ...rest } = (body ?? {}) as Partial<Variable> & { result?: string };
    yield* slicesOf(frame, { variablesReference: 0, ...rest, name: expression, value: result });
  },
};

/** Reads a row of the Variables view that no expression names. */
export function readReference(
  frame: Frame,
  variablesReference: number,
  type: string | undefined,
): AsyncGenerator<Slice> {
  return slicesOf(frame, { name: '', value: '', type, variablesReference });
}

const FIRST_SLICE_TOKENS = 100;
const MOST_SLICE_TOKENS = 50_000;

async function* slicesOf(frame: Frame, root: Variable): AsyncGenerator<Slice> {
  const walk = new VariableWalk(frame);
  let tokens: Token[] = [];
  let wanted = FIRST_SLICE_TOKENS;
  for await (const token of walk.tokensOf(root)) {
    if (tokens.push(token) < wanted) continue;
    yield { tokens: JSON.stringify(tokens), progress: Math.min(walk.progress, 0.999) };
    tokens = [];
    wanted = Math.min(2 * wanted, MOST_SLICE_TOKENS);
  }
  for (const text of walk.notes) tokens.push({ fact: 'note', text });
  yield { tokens: JSON.stringify(tokens), progress: 1 };
}
