import { LIMITS } from '../../core/limits';

/** A subject as it is stored for a reload; undefined when it holds too much text for VS Code's storage. */
export function savedForm(subject: object): unknown {
  return [subject, withoutFileTexts(subject)].find((form) => textLength(form) <= LIMITS.savedCharacters);
}

/** Leaves out the text of each source that can be read from disk again. */
function withoutFileTexts(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(withoutFileTexts);
  if ('onDisk' in value && value.onDisk === true) return { ...value, text: undefined };
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, withoutFileTexts(part)]));
}

function textLength(value: unknown): number {
  if (typeof value === 'string') return value.length;
  if (typeof value !== 'object' || value === null) return 0;
  return Object.values(value).reduce((sum: number, part) => sum + textLength(part), 0);
}
