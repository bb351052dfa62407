import { LIMITS } from '../../limits';
import { Refusal } from '../value';

export function cutShort(text: string): Refusal {
  return new Refusal(
    'unstable-value',
    'the text ends before the value does; give the whole value',
    text.length,
  );
}

/** Whether only part of a word or a number is left, as in `[1, Tru`. */
export function endsInsideWord(text: string, offset: number): boolean {
  return /^[\w.+-]*\s*$/.test(text.slice(offset));
}

export function checkDepth(depth: number, offset: number): void {
  if (depth <= LIMITS.nestingDepth) return;
  const reason = `the value nests deeper than ${LIMITS.nestingDepth} levels; take an inner part`;
  throw new Refusal('limit-exceeded', reason, offset);
}
