import type { Io } from './command';

const BATCH_CHARACTERS = 64 * 1024;

/** Control characters inside the lines are escaped, so input cannot drive a terminal or fake a line. */
export function printLines(io: Io, lines: Iterable<string>): void {
  printEach(io, lines, (line) => `${printable(line)}\n`);
}

/** What `printJson` gives for an array, without holding all the items. */
export function printJsonArray(io: Io, items: Iterable<object>): void {
  let count = 0;
  io.stdout.write('[');
  printEach(io, items, (item) => (count++ > 0 ? ',' : '') + printable(JSON.stringify(item)));
  io.stdout.write(']\n');
}

function printEach<T>(io: Io, items: Iterable<T>, textOf: (item: T) => string): void {
  let batch = '';
  for (const item of items) {
    batch += textOf(item);
    if (batch.length < BATCH_CHARACTERS) continue;
    io.stdout.write(batch);
    batch = '';
  }
  if (batch) io.stdout.write(batch);
}

export function printJson(io: Io, value: unknown): void {
  printLines(io, [JSON.stringify(value)]);
}

export function reportError(io: Pick<Io, 'stderr'>, message: string): void {
  io.stderr.write(`hashlens: ${printable(message)}\n`);
}

const UNPRINTABLE = /[\p{Control}\p{Bidi_Control}\p{Surrogate}\u2028\u2029]/gu;

/** The escapes are JSON's, so that JSON text keeps its meaning. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const WIDEST_COLUMN = 40;

/** A long cell pushes its own row out rather than widening every row. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => {
      if (cell.length <= WIDEST_COLUMN) widths[column] = Math.max(widths[column] ?? 0, cell.length);
    });
  }
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}
