import type { Parser } from './feed';
import type { KeyFileFormat } from './open';
import type { KeySink } from './sink';

/** Where the keys stand in a file, as decided from its start. */
export interface Layout {
  readonly format: KeyFileFormat;
  readonly columns: string[];
  readonly column?: string;
  readonly header: boolean;
  /** Ends the sentence "Read as UTF-8, …". */
  readonly summary: string;
  /** Decisions that could well have gone the other way. */
  readonly doubts: string[];
  createParser(sink: KeySink): Parser;
}

/** How many rows or items the decisions rest on. */
export const SAMPLE_ROWS = 200;
