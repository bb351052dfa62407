/** Every error code, with what it means. Codes are public: add to them, never rename one. */
export const ERROR_CODES = {
  'bad-option': 'An option or argument has a value that is not allowed.',
  'unknown-algorithm': 'No hash algorithm has that name.',
  'unencodable-text': 'The chosen encoding cannot hold the text.',
  'bad-digest': 'The text is not a digest in any known form.',
  'bad-profile': 'A field of a shard profile is missing or wrong.',
  'bad-key': 'The key does not fit its key type, the scheme, or the order of the collection.',
  'no-fixed-shard': 'The real system has no fixed answer for this key.',
  'bad-key-file': 'A key file cannot be read as asked.',
  'bad-literal': 'The text is not a value that can be read without running code.',
  unhashable: 'Python cannot hash this value.',
  'address-hash': 'Python hashes this value by its memory address.',
  'unstable-value': 'The value holds a memory address or is cut short.',
  'unsupported-value': 'The value cannot be written in the chosen form.',
  'missing-key': 'The collection has no such key.',
  'repeated-key': 'The operation would give the collection one key twice.',
  'out-of-range': 'The position is outside the collection.',
  'wrong-length': 'The operation needs another number of items.',
  'unsupported-operation': 'The collection does not allow this operation.',
  'nothing-found': 'There is nothing here to work on.',
  'unreadable-file': 'A file cannot be read.',
  'limit-exceeded': 'The input is past a documented limit.',
  'debugger-failed': 'The debugger could not give the value.',
  cancelled: 'The work was cancelled.',
  internal: 'Hashlens itself failed.',
} as const;

export type ErrorCode = keyof typeof ERROR_CODES;

/** Bad input. The message names the cause and the way out. */
export class HashlensError extends Error {
  override readonly name = 'HashlensError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    /** Where in the input text the fault lies, in UTF-16 units. */
    readonly offset?: number,
  ) {
    super(message);
  }
}

/** An error as plain data, fit to cross to another thread or to the webview. */
export interface Failure {
  code: ErrorCode;
  message: string;
  offset?: number;
}

export function toFailure(error: HashlensError): Failure {
  return { code: error.code, message: error.message, offset: error.offset };
}

/** The result of `work`, or the bad input that it met, so that one bad item does not hide the others. */
export function attempt<T>(work: () => T): T | { failure: Failure } {
  try {
    return work();
  } catch (error) {
    return asOutcome(error);
  }
}

/** For `promise.catch`: as `attempt`, and likewise rethrows anything but bad input. */
export function asOutcome(error: unknown): { failure: Failure } {
  if (error instanceof HashlensError) return { failure: toFailure(error) };
  throw error;
}
