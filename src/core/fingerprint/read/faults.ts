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
  return /^(?![\w.+-]*\.\.\.)[\w.+-]*\s*$/.test(text.slice(offset));
}

/** Whether the Python string that opens at `offset` is still open at the end of the text. */
export function endsInsideString(text: string, offset: number): boolean {
  const rest = text.slice(offset).trimEnd();
  const [opening, quote] = /^[a-z]{0,2}('{3}|"{3}|'|")/i.exec(rest) ?? [];
  if (opening === undefined || quote === undefined) return false;
  const body = rest.slice(opening.length).replace(/\\[^]/g, '_');
  return !body.includes(quote) && (quote.length === 3 || !body.includes('\n'));
}

export function checkDepth(depth: number, offset: number): void {
  if (depth <= LIMITS.nestingDepth) return;
  const reason = `the value nests deeper than ${LIMITS.nestingDepth} levels; take an inner part`;
  throw new Refusal('limit-exceeded', reason, offset);
}
