import * as v from 'valibot';
import type { Services } from '../services';
import { readSettings, scopeOf } from '../settings';
import type { Engine } from '../worker/engine';
import { PICKED_KEY, SCOPE, type Handlers, type View } from './view';

export const SHARD_KEYS = v.object({ kind: v.literal('keys'), keys: v.array(PICKED_KEY), scope: SCOPE });

export class ShardKeysView implements View<'shards'> {
  readonly tab = 'shards';
  private readonly engine: Engine;

  constructor(
    services: Services,
    readonly subject: v.InferOutput<typeof SHARD_KEYS>,
  ) {
    this.engine = services.createEngine();
  }

  readonly handlers: Handlers = {
    shardsReport: () =>
      this.engine.call('shardsReport', this.subject.keys, readSettings(scopeOf(this.subject.scope)).profiles),
  };

  dispose(): void {
    this.engine.stop();
  }
}
