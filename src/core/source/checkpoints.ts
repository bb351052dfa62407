/** How far a scanner may look past its position. */
export const LOOKAHEAD = 512;

const SPACING = 4096;

/** States of a forward scan, saved every few thousand characters so that the next scan starts near its goal. */
export class Checkpoints<State extends { position: number }> {
  private readonly saved: State[] = [];
  private due = SPACING;

  constructor(
    private readonly initial: State,
    private readonly copy: (state: State) => State,
  ) {}

  /** A copy of the last state at or before `offset`. */
  resume(offset: number): State {
    return this.copy(this.saved.findLast((state) => state.position <= offset) ?? this.initial);
  }

  offer(state: State): void {
    if (state.position < this.due) return;
    this.saved.push(this.copy(state));
    this.due = state.position + SPACING;
  }

  invalidateFrom(offset: number): void {
    this.saved.length = this.saved.findLastIndex((state) => state.position + LOOKAHEAD < offset) + 1;
    this.due = (this.saved.at(-1)?.position ?? 0) + SPACING;
  }
}
