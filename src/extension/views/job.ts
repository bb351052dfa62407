import type { Engine } from '../worker/engine';

const IDLE_MS = 5000;

/** Slow work of which only the newest question matters. Asking it again, as a re-shown panel does, costs nothing. */
export class Job {
  private idle?: NodeJS.Timeout;
  private last?: { question: string; answer: Promise<unknown> };

  constructor(private readonly engine: Engine) {}

  run<T>(question: string, work: (engine: Engine) => Promise<T>): Promise<T> {
    if (this.last?.question === question) return this.last.answer as Promise<T>;
    if (this.engine.busy) this.cancel();
    const answer = work(this.engine);
    this.last = { question, answer };
    answer.catch(() => {
      if (this.last?.answer === answer) this.last = undefined;
    });
    void Promise.allSettled([answer]).then(() => this.restSoon());
    return answer;
  }

  cancel(): void {
    this.engine.stop();
  }

  dispose(): void {
    clearTimeout(this.idle);
    this.engine.dispose();
  }

  /** Gives the worker's memory back, but not between two keystrokes. */
  private restSoon(): void {
    clearTimeout(this.idle);
    this.idle = setTimeout(() => {
      if (!this.engine.busy) this.engine.stop();
    }, IDLE_MS);
  }
}
