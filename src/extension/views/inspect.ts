import * as vscode from 'vscode';
import { HashlensError } from '../../core/errors';
import type { DumpId, ValueId } from '../../core/inspect/shelf';
import type { ListedValue } from '../../protocol';
import { clipboardSource } from '../editor/clipboard';
import { deliverExport } from '../editor/export';
import { revealIn } from '../editor/reveal';
import { contentOf, originOf, type Source } from '../editor/source';
import { fromChoice, readSettings, scopeOf, type Settings } from '../settings';
import type { Engine } from '../worker/engine';
import { AnalysisView } from './analysis';
import type { Subject } from './subjects';
import { View, type Handlers } from './view';

/** What the Inspect tab offers for any value, whether printed or live. The values themselves stay in the worker. */
export abstract class InspectView<About extends Subject<'dump' | 'live'>> extends View<About> {
  readonly tab = 'inspect';
  private generation = 0;
  private opened: Promise<number>[] = [];

  protected readonly inspectHandlers: Handlers = {
    summary: async ({ target }) => (await this.loaded()).call('summary', target),
    treePage: async ({ target, query, from, count }) =>
      (await this.loaded()).call('treePage', target, query, from, count, this.settings),
    table: async ({ target, python, ...query }) =>
      (await this.loaded()).call('table', target, { ...query, ...fromChoice(python) }),
    compare: async ({ before, after, addresses }) =>
      (await this.loaded()).call('compare', before, after, addresses),
    copyEntry: async ({ target, indexes, part }) =>
      vscode.env.clipboard.writeText(await (await this.loaded()).call('entryText', target, indexes, part)),
    revealEntry: async ({ target, indexes }) => {
      // An entry that an operation added has a span in that operation's text, not in the source.
      const span =
        target.edits.operations.length === 0
          ? await (await this.loaded()).call('entrySpan', target, indexes)
          : undefined;
      if (span) await this.reveal(target.value, span);
    },
    revealSpan: ({ value, span }) => this.reveal(value, span),
    exportValue: async ({ target, format, to }) => {
      const { text, losses } = await (await this.loaded()).call('exported', target, format);
      await deliverExport(text, format, to);
      return losses;
    },
    analyzeInspected: async ({ target }) => {
      const { json, ...inspected } = await (await this.loaded()).call('keyList', target);
      const source = { label: 'The keys in Inspect', uri: this.scope, text: json };
      this.services.panel.show(new AnalysisView(this.services, { kind: 'analysis', source, inspected }));
    },
    addClipboard: async () => {
      const value = await this.addSource(await clipboardSource());
      if (!value)
        throw new HashlensError(
          'nothing-found',
          'The clipboard holds no dump; copy a printed dict, set or JSON object first.',
        );
      this.services.panel.refresh();
      return value;
    },
  };

  /** Reads one more text, and gives its first dump. A text without one is not kept. */
  async addSource(source: Source): Promise<DumpId | undefined> {
    await this.loaded();
    const text = this.subject.sources.push(source) - 1;
    let count = 0;
    try {
      await this.loaded();
      count = await this.opened[text]!;
    } finally {
      if (count === 0) {
        this.subject.sources.length = text;
        this.opened = this.opened.slice(0, text);
      }
    }
    return count === 0 ? undefined : { text, dump: 0 };
  }

  /** The address of the file whose settings apply. */
  protected get scope(): string | undefined {
    return this.subject.sources[0]?.uri;
  }

  protected get settings(): Settings {
    return readSettings(scopeOf(this.scope));
  }

  /** The worker, with every text read. After it has died, they are read again. */
  protected async loaded(): Promise<Engine> {
    if (this.generation !== this.engine.generation) this.opened = [];
    this.generation = this.engine.generation;
    const opened = this.subject.sources.map(
      (source, text) => (this.opened[text] ??= this.open(source, text)),
    );
    try {
      await Promise.all(opened);
    } catch (error) {
      this.opened = [];
      throw error;
    }
    return this.engine;
  }

  /** The dumps of each text, or of a long one those near `around`. */
  protected async listDumps(around: DumpId[]): Promise<ListedValue[]> {
    const engine = await this.loaded();
    const lists = this.subject.sources.map(async (source, text) => {
      const dumps = await engine.call(
        'dumpsAround',
        text,
        around.find((value) => value.text === text)?.dump ?? 0,
      );
      return dumps.map(({ place, line, label }) => ({
        value: { text, ...place },
        origin: originOf(source, line),
        label,
      }));
    });
    return (await Promise.all(lists)).flat();
  }

  private async open(source: Source, text: number): Promise<number> {
    return this.engine.call('openDumps', text, await contentOf(source), source.language === 'python');
  }

  private async reveal(value: ValueId, span: { start: number; end: number }): Promise<void> {
    if ('reading' in value) return;
    const { text } = value;
    const source = this.subject.sources[text];
    if (source) await revealIn(source, await (await this.loaded()).call('spotOfSpan', text, span));
  }
}
