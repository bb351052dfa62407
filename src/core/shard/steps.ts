import { toHex } from '../hash/output';
import type { Step } from './scheme';

const MOST_BYTES_SHOWN = 256;

/** The first step of an explanation: which bytes were hashed, and how the key became them. */
export function bytesStep(bytes: Uint8Array, origin: string): Step {
  const shown = toHex(bytes.subarray(0, MOST_BYTES_SHOWN)).replace(/..(?!$)/g, '$& ');
  return {
    label: 'Bytes',
    value: bytes.length > MOST_BYTES_SHOWN ? `${shown} …` : shown,
    note: `${origin}, ${bytes.length} ${bytes.length === 1 ? 'byte' : 'bytes'}`,
  };
}
