import type { Engine } from '../worker/engine';

/** Slow work of which only the newest question matters. Asking it again, as a re-shown panel does, costs nothing. */
export class Job {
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
    return answer;
  }

  cancel(): void {
    this.engine.stop();
  }
}
