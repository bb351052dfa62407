import { HashlensError } from '../../core/errors';
import type { Method, Params, Result, Tab } from '../../protocol';
import type { Services } from '../services';
import type { Engine } from '../worker/engine';
import { Job } from './job';
import type { Subject } from './subjects';

export type Handlers = { [M in Method]?: (params: Params<M>) => Result<M> | PromiseLike<Result<M>> };

/** The host's half of what one tab shows. It answers the webview's requests about its subject. */
export abstract class View<About extends Subject = Subject> {
  abstract readonly tab: Tab;
  abstract readonly handlers: Handlers;
  /** For quick work, and for state that lasts as long as the view. */
  protected readonly engine: Engine;
  private disposed = false;
  private readonly jobs = new Map<Method, Job>();

  constructor(
    protected readonly services: Services,
    /** Plain data, from which restore.ts can make the view again. */
    readonly subject: About,
  ) {
    this.engine = services.createEngine();
  }

  cancel(method: Method): void {
    this.jobs.get(method)?.cancel();
  }

  dispose(): void {
    this.disposed = true;
    this.engine.dispose();
    for (const job of this.jobs.values()) job.dispose();
  }

  /** Answers a slow request in a worker of its own, with progress and cancel. `question` is all that the answer depends on. */
  protected job<T>(method: Method, question: unknown, work: (engine: Engine) => Promise<T>): Promise<T> {
    if (this.disposed) throw new HashlensError('cancelled', 'Cancelled.');
    const job =
      this.jobs.get(method) ??
      new Job(this.services.createEngine((fraction) => this.services.panel.showProgress(method, fraction)));
    this.jobs.set(method, job);
    return job.run(JSON.stringify(question), work);
  }
}
