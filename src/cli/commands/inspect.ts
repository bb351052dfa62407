import type { Dump, DumpNode } from '../../core/dump/node';
import { findDumps } from '../../core/dump/read/find';
import { HashlensError } from '../../core/errors';
import type { Arguments } from '../arguments';
import { type Command, EXIT, type ExitStatus, type Io, JSON_OPTION } from '../command';
import { inputName, readText, STDIN } from '../input';
import { alignColumns, printJson, printLines } from '../print';

export const inspectCommand: Command = {
  name: 'inspect',
  summary: 'Find the dicts, sets and JSON objects in a text, and list their entries in printed order.',
  usage: '[FILE] [OPTION…]',
  mostFiles: 1,
  options: { json: JSON_OPTION },
  run: runInspect,
};

interface FoundDump {
  readonly dump: Dump;
  /** From 1. */
  readonly line: number;
  readonly problems: readonly { readonly line: number; readonly message: string }[];
}

async function runInspect(args: Arguments, io: Io): Promise<ExitStatus> {
  const file = args.files[0] ?? STDIN;
  const { text, encoding } = await readText(file, io);
  const found = withLineNumbers(findDumps(text), text);
  if (args.has('json')) {
    printJson(
      io,
      found.map((each) => ({ ...summarize(each), encoding })),
    );
  } else {
    if (found.length > 0 && encoding !== 'UTF-8') printLines(io, [`Read as ${encoding}.`]);
    printLines(io, describeDumps(found));
  }
  if (found.length > 0) return EXIT.done;
  throw new HashlensError('nothing-found', `There is no dict, set or JSON object in ${inputName(file)}.`);
}

function withLineNumbers(dumps: readonly Dump[], text: string): FoundDump[] {
  let line = 1;
  let offset = 0;
  const endsLine = (at: number): boolean => text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n');
  // Offsets come nearly in order, so walking from the last one passes over the text about once.
  const lineAt = (target: number): number => {
    for (; offset < target; offset++) if (endsLine(offset)) line++;
    for (; offset > target; offset--) if (endsLine(offset - 1)) line--;
    return line;
  };
  return dumps.map((dump) => ({
    dump,
    line: lineAt(dump.start),
    problems: dump.problems.map((problem) => ({ line: lineAt(problem.offset), message: problem.message })),
  }));
}

function summarize({ dump, line, problems }: FoundDump): object {
  const { type, truncated, root } = dump;
  return { type, truncated, keys: [...dump.keys()], size: root.size, line, problems };
}

function* describeDumps(found: readonly FoundDump[]): Generator<string> {
  for (const { dump, line, problems } of found) {
    const { type, root, truncated } = dump;
    yield `line ${line}: ${type}, ${root.size} ${root.size === 1 ? 'entry' : 'entries'}${truncated ? ', cut short' : ''}`;
    const rows = Array.from({ length: root.size }, (_, index) => entryRow(root, index));
    for (const row of alignColumns(rows)) yield `  ${row}`;
    for (const problem of problems) yield `  Note, line ${problem.line}: ${problem.message}`;
  }
}

/** Keys and set elements are what the user came for, so only values are shortened. */
function entryRow(parent: DumpNode, index: number): string[] {
  const key = parent.keyAt(index);
  const { text } = parent.valueAt(index);
  const value = parent.kind === 'set' ? text : preview(text);
  return key ? [String(index), key.text, value] : [String(index), value];
}

const PREVIEW_CHARACTERS = 80;

function preview(text: string): string {
  const start = text.slice(0, PREVIEW_CHARACTERS).replace(/\p{Surrogate}$/u, '');
  return start.replace(/\s*\n\s*/g, ' ') + (start.length < text.length ? '…' : '');
}
