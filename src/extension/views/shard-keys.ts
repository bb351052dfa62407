import { readSettings, scopeOf } from '../settings';
import type { Subject } from './subjects';
import { View, type Handlers } from './view';

export class ShardKeysView extends View<Subject<'keys'>> {
  readonly tab = 'shards';

  readonly handlers: Handlers = {
    shardsReport: ({ keyTypes }) =>
      this.engine.call(
        'shardsReport',
        this.subject.keys,
        readSettings(scopeOf(this.subject.scope)).profiles,
        keyTypes,
      ),
    trialReport: ({ draft, keyType }) => this.engine.call('trialReport', this.subject.keys, draft, keyType),
  };
}
