import * as vscode from 'vscode';
import { ALGORITHMS, findAlgorithm } from '../../core/hash/algorithms';
import { formatDigest } from '../../core/hash/output';
import { fileVersion } from '../editor/files';
import { contentOf } from '../editor/source';
import { readSettings, scopeOf } from '../settings';
import type { Subject } from './subjects';
import { View, type Handlers } from './view';

export class HashFileView extends View<Subject<'file'>> {
  readonly tab = 'hash';

  readonly handlers: Handlers = {
    fileFacts: () => {
      const { source, expected } = this.subject;
      const { algorithm, output } = readSettings(scopeOf(source.uri)).style;
      return {
        name: source.label,
        unsaved: vscode.workspace.textDocuments.some(
          ({ uri, isDirty }) => isDirty && uri.toString() === source.uri,
        ),
        algorithms: ALGORITHMS.map(({ name, label }) => [name, label]),
        algorithm: findAlgorithm(algorithm).name,
        output,
        expected,
      };
    },
    fileDigest: async ({ algorithm, output }) => {
      const { digest, size } = await this.job(
        'fileDigest',
        [algorithm, await fileVersion(this.subject.source)],
        async (engine) => engine.call('hashContent', await contentOf(this.subject.source), algorithm),
      );
      const { label, cryptographic } = findAlgorithm(algorithm);
      return { value: formatDigest(digest, { output }), size, label, cryptographic };
    },
    explain: async ({ expected }) =>
      this.job('explain', [expected, await fileVersion(this.subject.source)], async (engine) =>
        engine.call('explain', await contentOf(this.subject.source), expected),
      ),
  };
}
