import { LIMITS } from '../../core/limits';
import type { Stop } from './stops';

/** One expression as it was read at one stop. Its value is in the worker, under `number`. */
export interface Reading {
  number: number;
  expression: string;
  stop: Stop;
  /** Such as 'dict · 3 entries'. */
  title: string;
  characters: number;
  whole: boolean;
}

/** The bounded history of readings, oldest first. */
export class Readings {
  all: Reading[] = [];

  latest(expression: string): Reading | undefined {
    return this.all.findLast((reading) => reading.expression === expression);
  }

  /** The reading to mark changes against: of an earlier stop of the same session, and if possible of the same function. */
  before(expression: string, stop: Stop): Reading | undefined {
    const earlier = this.all.filter(
      (each) =>
        each.expression === expression &&
        each.whole &&
        each.stop.session.id === stop.session.id &&
        each.stop.number < stop.number,
    );
    return earlier.findLast((each) => each.stop.frameName === stop.frameName) ?? earlier.at(-1);
  }

  /** Gives the readings that had to go. The last two of this expression and the last of each `watched` one never do. */
  add(reading: Reading, watched: string[]): Reading[] {
    const { expression, stop } = reading;
    const dropped = this.all.filter(
      (old) => old.expression === expression && (old.stop === stop || !old.whole),
    );
    this.all = [...this.all.filter((old) => !dropped.includes(old)), reading];
    const needed = [reading, this.before(expression, stop), ...watched.map((each) => this.latest(each))];
    for (const old of this.all.filter((each) => !needed.includes(each))) {
      const characters = this.all.reduce((sum, each) => sum + each.characters, 0);
      if (this.all.length <= LIMITS.historyReadings && characters <= LIMITS.historyCharacters) break;
      this.all.splice(this.all.indexOf(old), 1);
      dropped.push(old);
    }
    return dropped;
  }
}

/** Such as 'stop 3, cache.py:12'. */
export function labelOf({ number, location }: Stop): string {
  return [`stop ${number}`, location].filter(Boolean).join(', ');
}

/** 'the last stop' only when it is: stops are missed while the panel is hidden or the expression out of scope. */
export function relativeLabel(earlier: Stop, now: Stop): string {
  return earlier.number === now.number - 1 && earlier.frameName === now.frameName
    ? 'the last stop'
    : labelOf(earlier);
}
