import { HashlensError } from '../../errors';
import { checkLiteralLength } from '../../python/literal/size';
import { Refusal, type Value } from '../value';
import { readJson } from './json';
import { readPython } from './python';

/**
 * Text that is JSON is read as JSON, and any other as Python. Both readers are strict: the guesses of the dump
 * reader will change as it improves, and a stored fingerprint must not.
 */
export function readJsonOrPython(text: string): Value {
  checkLiteralLength(text);
  const start = text.startsWith('\ufeff') ? 1 : 0;
  if (text.trim() === '')
    throw new Refusal('bad-literal', 'there is no value; give a JSON or Python value', 0);
  const faults: HashlensError[] = [];
  for (const read of [readJson, readPython]) {
    try {
      return read(text, start);
    } catch (error) {
      if (!(error instanceof HashlensError) || error.code === 'limit-exceeded') throw error;
      faults.push(error);
    }
  }
  // The reader that got further knows the language.
  const fault = faults.reduce((json, python) => (json.offset! > python.offset! ? json : python));
  throw omissionAt(text, fault) ?? fault;
}

const OMISSION = /[\w.+-]{0,400}?(\.\.\.|…)/y;

/** Dots where the syntax breaks, as in `[1, ...]` or reprlib's `123...789`. */
function omissionAt(text: string, fault: HashlensError): HashlensError | undefined {
  OMISSION.lastIndex = fault.offset!;
  const dots = OMISSION.exec(text)?.[1];
  if (dots === undefined) return undefined;
  const reason = `"${dots}" stands for a part that was left out or that holds itself; print the whole value, without cycles`;
  return new Refusal('unstable-value', reason, OMISSION.lastIndex - dots.length);
}
