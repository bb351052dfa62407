import { isUint8Array } from 'node:util/types';
import { type ErrorCode, HashlensError } from '../errors';
import { suggestNames } from './near-names';

const MOST_CHARACTERS_SHOWN = 60;

/** Any value as an error message shows it: short, on one line, and with text in quotes. */
export function showValue(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(
      value.length > MOST_CHARACTERS_SHOWN ? `${value.slice(0, MOST_CHARACTERS_SHOWN)}…` : value,
    );
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  if (isUint8Array(value)) return 'a Uint8Array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** An object's fields. A misspelt one is an error, because ignoring it would give a plausible wrong answer. */
export function checkFields<Name extends string>(
  value: unknown,
  names: readonly Name[],
  subject: string,
  code: ErrorCode,
): Partial<Record<Name, unknown>> {
  if (Object.prototype.toString.call(value) !== '[object Object]') {
    throw new HashlensError(code, `${subject} must be an object, not ${showValue(value)}.`);
  }
  const fields = value as Partial<Record<Name, unknown>>;
  const unknown = Object.keys(fields).find((field) => !names.some((name) => name === field));
  if (unknown === undefined) return fields;
  throw new HashlensError(
    code,
    `${subject} cannot have ${showValue(unknown)}; ${suggestNames(unknown, names)}`,
  );
}

/** The value, when it is one of the choices. */
export function checkChoice<Choice extends string>(
  value: unknown,
  choices: readonly Choice[],
  subject: string,
  code: ErrorCode,
): Choice {
  const choice = choices.find((known) => known === value);
  if (choice !== undefined) return choice;
  throw new HashlensError(code, `${subject} cannot be ${showValue(value)}; ${suggestNames(value, choices)}`);
}

/** The value, when it is a whole number from 1 to `most`. */
export function checkCount(value: unknown, most: number, subject: string, code: ErrorCode): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw new HashlensError(
    code,
    `${subject} must be a whole number from 1 to ${most}, not ${showValue(value)}.`,
  );
}
