import * as v from 'valibot';
import { findAlgorithm } from '../../core/hash/algorithms';
import type { Services } from '../services';
import { readSettings, scopeOf } from '../settings';
import type { Engine } from '../worker/engine';
import { PICKED_KEY, SCOPE, type Handlers, type View } from './view';

export const HASH_TEXT = v.object({
  kind: v.literal('text'),
  items: v.array(v.object({ key: PICKED_KEY, origin: v.string() })),
  scope: SCOPE,
});

export class HashTextView implements View<'hash'> {
  readonly tab = 'hash';
  private readonly engine: Engine;

  constructor(
    services: Services,
    readonly subject: v.InferOutput<typeof HASH_TEXT>,
  ) {
    this.engine = services.createEngine();
  }

  readonly handlers: Handlers = {
    hashReport: async () => {
      const { style } = readSettings(scopeOf(this.subject.scope));
      return {
        rows: await this.engine.call('hashReport', this.subject.items, style),
        styleLabel: findAlgorithm(style.algorithm).label,
      };
    },
  };

  dispose(): void {
    this.engine.stop();
  }
}
