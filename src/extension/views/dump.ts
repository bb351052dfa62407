import * as v from 'valibot';
import type { DumpId } from '../../core/inspect/shelf';
import { DUMP_ID } from '../../protocol';
import { SOURCE } from '../editor/source';
import { toChoice } from '../settings';
import { InspectView } from './inspect';
import type { Handlers } from './view';

export const DUMP = v.object({
  kind: v.literal('dump'),
  sources: v.array(SOURCE),
  /** The dump that the tab opens on. */
  value: DUMP_ID,
  /** The dump that it is compared with, when Compare Dumps opened the tab. */
  against: v.optional(DUMP_ID),
});

export class DumpView extends InspectView<v.InferOutput<typeof DUMP>> {
  readonly handlers: Handlers = {
    ...this.inspectHandlers,
    dumpStart: () => ({
      value: this.subject.value,
      against: this.subject.against,
      python: toChoice(this.settings.python),
    }),
    dumpList: ({ around }) => this.listDumps([around, this.subject.against ?? around, this.subject.value]),
  };

  async dumpAt(text: number, offset: number): Promise<DumpId | undefined> {
    const dump = await this.engine.call('dumpIndexAt', text, offset);
    return dump === -1 ? undefined : { text, dump };
  }

  /** The two sides of the failed assertion at `offset`. */
  async pairAt(text: number, offset: number): Promise<DumpId[] | undefined> {
    return (await this.engine.call('dumpPairAt', text, offset))?.map((place) => ({ text, ...place }));
  }

  dumpCount(text: number): Promise<number> {
    return this.engine.call('dumpCount', text);
  }
}
