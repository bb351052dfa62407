// What each view is about, as plain data. This is stored for a reload, so later releases must still read it:
// add optional fields, and never rename or retype one.
import * as v from 'valibot';
import { DUMP_ID } from '../../protocol';

/** Text to work on, and where it came from. */
const SOURCE = v.object({
  label: v.string(),
  uri: v.optional(v.string()),
  language: v.optional(v.string()),
  /** Absent when the file at `uri` is to be read. */
  text: v.optional(v.string()),
  /** The text is the whole of a saved file, so it can be read again. */
  onDisk: v.optional(v.boolean()),
  /** Where the text starts in its document, when it is a part of one. */
  start: v.optional(v.object({ offset: v.number(), line: v.number() })),
});

const literalType = v.picklist(['untyped', 'text', 'integer', 'bytes', 'other']);
const key = v.object({ type: literalType, value: v.string(), spelling: v.string() });
/** The address of the file whose settings apply. */
const scope = v.optional(v.string());
/** The digest that Explain Hash Mismatch was given. */
const expected = v.optional(v.string());

export const SUBJECT = v.variant('kind', [
  v.object({
    kind: v.literal('text'),
    items: v.array(v.object({ key, origin: v.string(), offset: v.number() })),
    scope,
    language: v.string(),
    expected,
  }),
  v.object({ kind: v.literal('file'), source: SOURCE, expected }),
  v.object({ kind: v.literal('keys'), keys: v.array(key), scope }),
  v.object({
    kind: v.literal('analysis'),
    source: SOURCE,
    /** Present when the keys are those of a value in Inspect; the source's text is then a JSON array. */
    inspected: v.optional(v.object({ literalType, note: v.optional(v.string()) })),
  }),
  v.object({ kind: v.literal('seeds'), source: v.required(SOURCE, ['text']) }),
  v.object({
    kind: v.literal('dump'),
    sources: v.array(SOURCE),
    /** The dump that the tab opens on. */
    value: DUMP_ID,
    /** The dump that it is compared with, when Compare Dumps opened the tab. */
    against: v.optional(DUMP_ID),
  }),
  v.object({
    kind: v.literal('live'),
    expression: v.string(),
    pinned: v.array(v.string()),
    /** Dumps pasted to compare with. */
    sources: v.array(SOURCE),
  }),
]);

type AnySubject = v.InferOutput<typeof SUBJECT>;

export type Subject<Kind extends AnySubject['kind'] = AnySubject['kind']> = Extract<
  AnySubject,
  { kind: Kind }
>;
export type Source = v.InferOutput<typeof SOURCE>;
