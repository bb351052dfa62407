import { attempt } from '../../errors';
import { decodeText, markedEncoding } from '../../hash/decode';
import { encodeText, type Encoding } from '../../hash/encode';

/** Text on its way to bytes. */
export interface Draft {
  /** Without the byte order mark. */
  readonly text: string;
  readonly marked: boolean;
  readonly encoding: Encoding;
}

const BYTE_ORDER_MARK = '\ufeff';

/** The draft whose bytes are the input's. Bytes that break their own encoding have none. */
export function draftOf(input: string | Uint8Array): Draft | undefined {
  if (typeof input === 'string') {
    const marked = input.startsWith(BYTE_ORDER_MARK);
    return { text: marked ? input.slice(1) : input, marked, encoding: 'UTF-8' };
  }
  const draft = attempt(() => ({ ...decodeText(input), marked: markedEncoding(input) !== undefined }));
  return 'failure' in draft ? undefined : draft;
}

/** Nothing when the encoding cannot hold the text. */
export function bytesOf({ text, marked, encoding }: Draft): Uint8Array | undefined {
  const bytes = attempt(() => encodeText(marked ? BYTE_ORDER_MARK + text : text, encoding));
  return 'failure' in bytes ? undefined : bytes;
}
