import * as v from 'valibot';
import { patiently } from '../editor/slow-work';
import { contentOf, originOf, SOURCE, type Source } from '../editor/source';
import type { Services } from '../services';
import { fromChoice, readSettings, scopeOf, toChoice } from '../settings';
import { AnalysisView } from './analysis';
import { View, type Handlers } from './view';

export const DUMP = v.object({ kind: v.literal('dump'), source: SOURCE, index: v.number() });

export class DumpView extends View<v.InferOutput<typeof DUMP>> {
  readonly tab = 'inspect';
  private loading?: Promise<number>;

  /** A view of the dump at `offset`, or else of the first; undefined when there is none. */
  static async open(services: Services, source: Source, offset?: number): Promise<DumpView | undefined> {
    const view = new DumpView(services, { kind: 'dump', source, index: 0 });
    let found = false;
    try {
      const count = await patiently('Reading dumps', view.load(), () => view.dispose());
      if (offset !== undefined) view.subject.index = await view.engine.call('dumpIndexAt', offset);
      found = count > 0 && view.subject.index !== -1;
      return found ? view : undefined;
    } finally {
      if (!found) view.dispose();
    }
  }

  readonly handlers: Handlers = {
    dumpSummary: async () => {
      await this.load();
      const summary = await this.engine.call('dumpSummary', this.subject.index);
      return {
        ...summary,
        origin: originOf(this.subject.source, summary.line),
        python: toChoice(readSettings(scopeOf(this.subject.source.uri)).python),
      };
    },
    analyzeInspected: async () => {
      await this.load();
      const { json, ...inspected } = await this.engine.call('keyList', this.subject.index);
      const source = {
        label: `Keys of the dump in ${this.subject.source.label}`,
        uri: this.subject.source.uri,
        text: json,
      };
      this.services.panel.show(new AnalysisView(this.services, { kind: 'analysis', source, inspected }));
    },
    table: async ({ python, ...query }) => {
      await this.load();
      return this.engine.call('table', this.subject.index, { ...query, ...fromChoice(python) });
    },
    treePage: async ({ query, from, count }) => {
      await this.load();
      return this.engine.call(
        'treePage',
        this.subject.index,
        query,
        from,
        count,
        readSettings(scopeOf(this.subject.source.uri)),
      );
    },
  };

  private async load(): Promise<number> {
    if (!this.loading || !this.engine.running) {
      const content = await contentOf(this.subject.source);
      this.loading = this.engine.call('openDumps', content, this.subject.source.language === 'python');
    }
    return this.loading;
  }
}
