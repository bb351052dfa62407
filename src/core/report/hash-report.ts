import { asOutcome, type Failure } from '../errors';
import { findAlgorithm } from '../hash/algorithms';
import { hash } from '../hash/hash';
import type { ShortHashStyle } from '../hash/key-hash';
import { toHex } from '../hash/output';
import { utf8 } from '../hash/text';
import type { PickedKey } from '../picked-key';
import { clip } from '../wording';

export interface HashItem {
  key: PickedKey;
  /** Such as 'app.py:12'. */
  origin: string;
}

export type HashRow = { preview: string; origin: string } & (Hashed | { failure: Failure });

export interface Hashed {
  shortHash: string;
  /** The short hash with line ends left alone, when reading CRLF as LF changed the bytes. */
  asIsShortHash?: string;
  digests: { label: string; value: string }[];
  byteCount: number;
  /** The first bytes that were hashed, in hex. */
  firstBytes: string;
}

const SHOWN = ['md5', 'sha1', 'sha256', 'crc32'];
const BYTES_SHOWN = 1024;

export function hashReport(items: HashItem[], style: ShortHashStyle): Promise<HashRow[]> {
  return Promise.all(
    items.map(async ({ key, origin }) => ({
      preview: clip(key.spelling, 200),
      origin,
      ...(await hashKey(key, style).catch(asOutcome)),
    })),
  );
}

async function hashKey({ type, value }: PickedKey, style: ShortHashStyle): Promise<Hashed> {
  const asIs = type === 'bytes' ? Buffer.from(value, 'hex') : utf8(value);
  const bytes = type === 'bytes' ? asIs : utf8(value.replaceAll('\r\n', '\n'));
  return {
    shortHash: await hash(bytes, style),
    asIsShortHash: bytes.length === asIs.length ? undefined : await hash(asIs, style),
    digests: await Promise.all(
      SHOWN.map(async (algorithm) => ({
        label: findAlgorithm(algorithm).label,
        value: await hash(bytes, { algorithm }),
      })),
    ),
    byteCount: bytes.length,
    firstBytes: toHex(bytes.subarray(0, BYTES_SHOWN)),
  };
}
