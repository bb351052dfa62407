import * as v from 'valibot';
import type { Method, Params, Result, SubjectKinds, Tab } from '../../protocol';

export type Handlers = { [M in Method]?: (params: Params<M>) => Result<M> | PromiseLike<Result<M>> };

/** The host's half of what one tab shows. It answers the webview's requests about its subject. */
export interface View<T extends Tab = Tab> {
  readonly tab: T;
  /** Plain data, from which views/restore.ts can make the view again. */
  readonly subject: { kind: SubjectKinds[T] };
  readonly handlers: Handlers;
  dispose(): void;
}

export const PICKED_KEY = v.object({
  type: v.picklist(['untyped', 'text', 'integer', 'bytes', 'other']),
  value: v.string(),
  spelling: v.string(),
});

/** The address of the file whose settings apply. */
export const SCOPE = v.optional(v.string());
