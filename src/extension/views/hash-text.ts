import * as vscode from 'vscode';
import { HashlensError } from '../../core/errors';
import { revealIn } from '../editor/reveal';
import { fromChoice, readSettings, scopeOf, toChoice, type Settings } from '../settings';
import type { Subject } from './subjects';
import { View, type Handlers } from './view';

export class HashTextView extends View<Subject<'text'>> {
  readonly tab = 'hash';

  readonly handlers: Handlers = {
    hashReport: async ({ options }) => {
      const { items, expected, language } = this.subject;
      const { style, python } = this.settings;
      const report = await this.engine.call(
        'hashReport',
        items.map(({ key }) => key),
        options,
        style,
      );
      return {
        ...report,
        origins: items.map(({ origin }) => origin),
        expected,
        output: style.output,
        python: toChoice(python),
        isPython: language === 'python',
      };
    },
    digests: ({ item, options, query }) =>
      this.engine.call('digestsReport', this.item(item).key, options, query, this.settings.favourites),
    copyCode: async ({ item, options, choice }) => {
      await vscode.env.clipboard.writeText(
        await this.engine.call('codeLine', this.item(item).key, options, choice),
      );
    },
    pythonHash: ({ item, python }) =>
      this.engine.call('pythonHashReport', this.item(item).key, fromChoice(python)),
    fingerprint: ({ item, form }) => this.engine.call('fingerprintReport', this.item(item).key.value, form),
    copyCanonical: async ({ item, form }) => {
      await vscode.env.clipboard.writeText(
        await this.engine.call('canonicalText', this.item(item).key.value, form),
      );
    },
    revealInItem: ({ item, offset }) => {
      const { key, origin, offset: start } = this.item(item);
      return revealIn(
        { label: origin, uri: this.subject.scope, start: { offset: start, line: 0 } },
        { start: offset, end: offset, excerpt: key.value.slice(offset, offset + 40) },
      );
    },
    explain: ({ expected }) => {
      const { type, value } = this.item(0).key;
      return this.job('explain', expected, (engine) =>
        engine.call(
          'explain',
          type === 'bytes' ? { bytes: Buffer.from(value, 'hex') } : { text: value },
          expected,
        ),
      );
    },
  };

  private get settings(): Settings {
    return readSettings(scopeOf(this.subject.scope));
  }

  private item(index: number): Subject<'text'>['items'][number] {
    const item = this.subject.items[index];
    if (!item) throw new HashlensError('cancelled', 'The tab shows something else now.');
    return item;
  }
}
