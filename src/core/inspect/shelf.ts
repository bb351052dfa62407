import { HashlensError } from '../errors';
import { DumpSet, type DumpPlace } from './dump-set';
import type { Edits, Inspection } from './inspection';
import { LiveHistory } from './live-history';

/** A dump, by the number of its text and its place there. */
export type DumpId = { text: number } & DumpPlace;

/** A dump, or a live value as it was read at one stop. */
export type ValueId = DumpId | { reading: number };

/** A value, with any operations tried on it. */
export interface Target {
  value: ValueId;
  edits: Edits;
}

/** An inspection holds indexes as large as its value, so only the two sides of a comparison are kept. */
const KEPT_OPEN = 2;

/** Every value that one Inspect tab can show or compare. */
export class Shelf {
  readonly history = new LiveHistory();
  private readonly texts = new Map<number, DumpSet>();
  private readonly open = new Map<string, Inspection>();

  openText(number: number, text: string, isPythonSource: boolean): DumpSet {
    this.texts.delete(number);
    this.open.clear();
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

  value(id: ValueId): Inspection {
    const name = 'reading' in id ? String(id.reading) : [id.text, id.dump, id.side].join();
    const inspection =
      this.open.get(name) ??
      ('reading' in id ? this.history.inspect(id.reading) : this.text(id.text).inspect(id));
    this.open.delete(name);
    this.open.set(name, inspection);
    if (this.open.size > KEPT_OPEN) this.open.delete(this.open.keys().next().value!);
    return inspection;
  }

  at({ value, edits }: Target): Inspection {
    return this.value(value).edited(edits);
  }
}
