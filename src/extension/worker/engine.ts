import { Worker } from 'node:worker_threads';
import { HashlensError } from '../../core/errors';
import type { Call, Report } from './messages';
import type { Tasks } from './tasks';

interface Pending {
  resolve: (result: never) => void;
  reject: (error: unknown) => void;
}

/** A worker thread that starts on the first call, and starts afresh after it was stopped or died. */
export class Engine {
  /** Grows each time a worker ends, taking what it held with it. */
  generation = 0;
  private worker?: Worker;
  private disposed = false;
  private readonly pending = new Map<number, Pending>();
  private nextId = 0;

  constructor(
    private readonly workerFile: string,
    private readonly onProgress?: (fraction: number) => void,
  ) {}

  get busy(): boolean {
    return this.pending.size > 0;
  }

  call<T extends keyof Tasks>(
    task: T,
    ...args: Parameters<Tasks[T]>
  ): Promise<Awaited<ReturnType<Tasks[T]>>> {
    return new Promise((resolve, reject) => {
      const call: Call = { id: this.nextId++, task, args };
      if (this.disposed) throw new HashlensError('cancelled', 'Cancelled.');
      (this.worker ??= this.spawn()).postMessage(call);
      this.pending.set(call.id, { resolve, reject });
    });
  }

  /** Ends the worker at once, whatever it is doing, and fails the calls that wait for it. */
  stop(reason: unknown = new HashlensError('cancelled', 'Cancelled.')): void {
    if (this.worker) this.generation++;
    void this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.pending.values()) reject(reason);
    this.pending.clear();
  }

  /** Stops for good, so that work still on its way starts no worker that nobody would end. */
  dispose(): void {
    this.disposed = true;
    this.stop();
  }

  private spawn(): Worker {
    // The extension host's own flags, such as --inspect, do not suit a worker.
    const worker = new Worker(this.workerFile, { execArgv: [] });
    const died = (reason: unknown): void => {
      if (this.worker === worker) this.stop(reason);
    };
    worker.on('message', (report: Report) => this.receive(report));
    worker.on('error', (error: NodeJS.ErrnoException) => {
      const tooBig = new HashlensError(
        'limit-exceeded',
        'This input needs more memory than there is; try a smaller part of it.',
      );
      died(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? tooBig : error);
    });
    worker.on('exit', () => died(new Error('The worker ended.')));
    return worker;
  }

  private receive(report: Report): void {
    if (report.kind === 'progress') {
      this.onProgress?.(report.fraction);
      return;
    }
    const call = this.pending.get(report.id);
    this.pending.delete(report.id);
    if (report.kind === 'result') call?.resolve(report.result as never);
    else if (report.kind === 'fault') call?.reject(report.error);
    else call?.reject(new HashlensError(report.failure.code, report.failure.message, report.failure.offset));
  }
}
