import type { DumpId } from '../../core/inspect/shelf';
import { toChoice } from '../settings';
import { InspectView } from './inspect';
import type { Subject } from './subjects';
import type { Handlers } from './view';

export class DumpView extends InspectView<Subject<'dump'>> {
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
