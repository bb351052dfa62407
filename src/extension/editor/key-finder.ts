import { setImmediate } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { Dump } from '../../core/dump/node';
import { findDumps } from '../../core/dump/read/find';
import { dumpKeyIn, type FoundKey } from '../../core/source/dump-key';
import { SOURCE_LANGUAGES, SourceKeyFinder } from '../../core/source/key-at';
import type { Engine } from '../worker/engine';

/** Text up to this size is searched for dumps in the extension host; longer text goes to a worker. */
const SMALL_TEXT = 64 * 1024;
/** How long a scan of source text holds the extension host at a time. */
const SLICE_MS = 4;
const IDLE_MS = 60_000;
const PROSE = ['plaintext', 'log', 'Log', 'markdown'];

/** Finds the key at a place in a document: one of its source language, or else one in a dump. */
export class KeyFinder implements vscode.Disposable {
  private readonly finders = new WeakMap<vscode.TextDocument, SourceKeyFinder>();
  private readonly listeners: vscode.Disposable[];
  private nearby?: { text: string; dumps: Dump[] };
  private inWorker?: { document: vscode.TextDocument; version: number };
  private idle?: NodeJS.Timeout;

  constructor(private readonly engine: Engine) {
    this.listeners = [
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        for (const { rangeOffset } of contentChanges) this.finders.get(document)?.invalidateFrom(rangeOffset);
      }),
      // Also fired when a document changes its language.
      vscode.workspace.onDidCloseTextDocument((document) => this.finders.delete(document)),
    ];
  }

  async keyAt(document: vscode.TextDocument, offset: number): Promise<FoundKey | undefined> {
    const text = document.getText();
    const { version } = document;
    const finder = this.finderOf(document);
    while (!finder.prepare(text, offset, SLICE_MS)) {
      await setImmediate();
      // The offset has lost its meaning, and the finder must not learn from the old text.
      if (document.version !== version) return undefined;
    }
    const sourceKey = finder.keyAt(text, offset);
    if (sourceKey) return sourceKey;
    const key = await this.dumpKeyAt(document, text, offset);
    // In code, `{ color: red }` and `{ a, b }` are syntax. A dump's keys there are literals.
    const isBareWord = key !== undefined && /^[\p{L}_$][\p{L}\d_$.-]*$/u.test(key.spelling);
    return isBareWord && !PROSE.includes(document.languageId) ? undefined : key;
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
    clearTimeout(this.idle);
    this.engine.stop();
  }

  private finderOf(document: vscode.TextDocument): SourceKeyFinder {
    const finder = this.finders.get(document) ?? new SourceKeyFinder(document.languageId);
    this.finders.set(document, finder);
    return finder;
  }

  private async dumpKeyAt(
    document: vscode.TextDocument,
    text: string,
    offset: number,
  ): Promise<FoundKey | undefined> {
    if (text.length <= SMALL_TEXT) return this.keyInPart(text, 0, offset);
    const line = document.lineAt(document.positionAt(offset));
    const lineStart = document.offsetAt(line.range.start);
    const onLine = line.text.length <= SMALL_TEXT ? this.keyInPart(line.text, lineStart, offset) : undefined;
    // The rest needs the whole text read again after each edit, which source files get all the time.
    if (onLine || SOURCE_LANGUAGES.includes(document.languageId)) return onLine;
    return this.keyFromWorker(document, text, offset);
  }

  private keyInPart(text: string, start: number, offset: number): FoundKey | undefined {
    if (this.nearby?.text !== text) this.nearby = { text, dumps: findDumps(text) };
    const key = dumpKeyIn(this.nearby.dumps, offset - start);
    return key && { ...key, start: key.start + start, end: key.end + start };
  }

  private async keyFromWorker(
    document: vscode.TextDocument,
    text: string,
    offset: number,
  ): Promise<FoundKey | undefined> {
    const { version } = document;
    clearTimeout(this.idle);
    this.idle = setTimeout(() => this.engine.stop(), IDLE_MS);
    const isLoaded =
      this.engine.running && this.inWorker?.document === document && this.inWorker.version === version;
    this.inWorker = { document, version };
    const [, key] = await Promise.all([
      isLoaded || this.engine.call('openDumps', 0, { text }),
      this.engine.call('dumpKeyAt', 0, offset),
    ]);
    return key;
  }
}
