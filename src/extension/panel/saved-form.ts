import { LIMITS } from '../../core/limits';

/** A subject as it is stored for a reload; undefined when it holds too much text for VS Code's storage. */
export function savedForm(subject: object): object | undefined {
  return textLength(subject) <= LIMITS.savedCharacters ? subject : undefined;
}

function textLength(value: unknown): number {
  if (typeof value === 'string') return value.length;
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce((sum: number, part) => sum + textLength(part), 0);
}
