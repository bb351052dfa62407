import * as v from 'valibot';
import { readSettings, scopeOf } from '../settings';
import { PICKED_KEY, SCOPE, View, type Handlers } from './view';

export const SHARD_KEYS = v.object({ kind: v.literal('keys'), keys: v.array(PICKED_KEY), scope: SCOPE });

export class ShardKeysView extends View<v.InferOutput<typeof SHARD_KEYS>> {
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
