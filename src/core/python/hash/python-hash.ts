import { parseLiteral } from '../literal';
import { checkRuntime, type RuntimeOptions } from '../runtime';
import { createHasher } from './hasher';

/** What `hash(literal)` gives in that version of CPython under that PYTHONHASHSEED. Nothing is evaluated. */
export function pythonHash(literal: string, options: RuntimeOptions): bigint {
  const runtime = checkRuntime(options);
  return createHasher(runtime)(parseLiteral(literal, runtime));
}
