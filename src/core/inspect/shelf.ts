import { HashlensError } from '../errors';
import { DumpSet } from './dump-set';
import type { Edits, Inspection } from './inspection';

/** A dump, by the number of its text and its place among that text's dumps. */
export interface ValueId {
  text: number;
  dump: number;
}

/** A value, with any operations tried on it. */
export interface Target {
  value: ValueId;
  edits: Edits;
}

/** Every value that one Inspect tab can show or compare. */
export class Shelf {
  private readonly texts = new Map<number, DumpSet>();

  openText(number: number, text: string, isPythonSource: boolean): DumpSet {
    this.texts.delete(number);
    const dumps = new DumpSet(text, isPythonSource);
    this.texts.set(number, dumps);
    return dumps;
  }

  text(number: number): DumpSet {
    const dumps = this.texts.get(number);
    if (!dumps)
      throw new HashlensError('nothing-found', 'That text is no longer held; run the command again.');
    return dumps;
  }

  value({ text, dump }: ValueId): Inspection {
    return this.text(text).inspection(dump);
  }

  at({ value, edits }: Target): Inspection {
    return this.value(value).edited(edits);
  }
}
