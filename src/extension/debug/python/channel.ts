import { randomUUID } from 'node:crypto';
import { asOutcome, HashlensError } from '../../../core/errors';
import type { Frame, Slice } from '../backend';

/** The program may have given any built-in name another meaning. */
const BUILTINS = "__import__('builtins')";

/** Runs a job of probe/jobs.py. probe/main.py describes the other end. */
export async function* runJob(
  frame: Frame,
  job: 'read' | 'lookUp',
  expressions: string[],
): AsyncGenerator<Slice> {
  const name = literalOf(`hashlens_${randomUUID()}`);
  const channel = `(lambda: [c for c in ${BUILTINS}.BytesWarning.__subclasses__() if c.__name__ == ${name}])()[0].channel()`;
  // A request of its own, since debugpy prints an expression that is slow, and this one holds the whole probe.
  await evaluate(frame, opening(await frame.probe('probe.py'), name));

  let call = `start(${BUILTINS}.globals(), ${BUILTINS}.locals(), ${[job, ...expressions].map(literalOf).join(', ')})`;
  let [tokens, open] = ['', true];
  try {
    while (open) {
      const { head, text } = parseReply(await evaluate(frame, `${channel}.${call}`));
      call = 'more()';
      open = head !== '!' && head !== '1';
      if (head === '!') throw new HashlensError('debugger-failed', JSON.parse(text) as string);
      tokens += text;
      if (head === '+') continue;
      yield { tokens, progress: Number(head) };
      tokens = '';
    }
  } finally {
    // If this fails the program has moved on, which frees the channel too.
    if (open) await evaluate(frame, `${channel}.close()`).catch(asOutcome);
  }
}

function opening(probe: string, name: string): string {
  const code = `b.compile(${literalOf(probe)}, '<hashlens>', 'exec', dont_inherit=True)`;
  return `(lambda b, names: b.exec(${code}, names) or names['open_channel'](${name}))(${BUILTINS}, {'__name__': 'hashlens'})`;
}

/** Python reads JSON's escapes alike. debugpy would turn `@LINE@` into a line break. */
function literalOf(text: string): string {
  return JSON.stringify(text).replaceAll('@', '\\x40');
}

async function evaluate(frame: Frame, expression: string): Promise<string> {
  const args = { expression, frameId: frame.id, context: 'watch', format: { rawString: true } };
  try {
    return ((await frame.request('evaluate', args)) as { result: string }).result;
  } catch (error) {
    if (!(error instanceof HashlensError) || error.code !== 'debugger-failed') throw error;
    const reason = error.message.trim().split('\n').at(-1)!.slice(0, 200).replace(/\.$/, '');
    throw new HashlensError(
      'debugger-failed',
      `The debugger could not read in this frame (${reason}); pause in a frame of Python 3.6 or newer and try again.`,
    );
  }
}

function parseReply(reply: string): { head: string; text: string } {
  const head = /^([!+]|\d[\d.e-]*) /.exec(reply)?.[1];
  if (head !== undefined) return { head, text: reply.slice(head.length + 1) };
  throw new HashlensError(
    'debugger-failed',
    'The debugger did not return the value whole; update debugpy and try again.',
  );
}
