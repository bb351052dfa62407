import { crc16Xmodem } from '../../hash/algorithms/crc16';
import { asBuffer } from '../../hash/output';
import { findByte } from '../find-byte';
import { plainBytes } from '../key-bytes';
import type { Key } from '../key-type';
import type { Explanation, Route, Router, Scheme } from '../scheme';
import { bytesStep } from '../steps';

type RedisKeyType = 'text' | 'hex';

const SLOTS = 16384;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

export const redisCluster: Scheme<RedisKeyType> = {
  name: 'redis-cluster',
  label: 'Redis Cluster',
  description:
    'The hash slot of a key and, given a number of masters, its master in a newly created cluster.',
  keyTypes: ['text', 'hex'],
  fields: { shards: 'optional' },
  mostShards: SLOTS,
  shardWord: 'master',
  checkedAgainst: 'Redis 7.0.15: CLUSTER KEYSLOT, and clusters formed by redis-cli --cluster create.',
  load: ({ shards }) => redisRouter(shards),
};

function redisRouter(masters: number | undefined): Router<RedisKeyType> {
  const owners = masters === undefined ? undefined : splitSlots(masters);
  return {
    indexOfText: owners && ((bytes, start, end) => owners[slotOf(bytes, start, end)]!),
    route(key): Route {
      const { bytes } = plainBytes(key);
      const slot = slotOf(bytes, 0, bytes.length);
      return { index: owners?.[slot] ?? null, token: BigInt(slot) };
    },
    explain(key, { index }): Explanation {
      const slot = explainSlot(key);
      if (!owners || index === null) return slot;
      const range = `slots ${owners.indexOf(index)} to ${owners.lastIndexOf(index)}`;
      return {
        ...slot,
        detail: `master ${index} of ${String(masters)} (numbered from 0), in a newly created cluster`,
        steps: [
          ...slot.steps,
          { label: 'Master', value: String(index), note: `${range}, until slots are moved` },
        ],
      };
    },
  };
}

function slotOf(bytes: Uint8Array, start: number, end: number): number {
  const open = findByte(OPEN_BRACE, bytes, start, end);
  const close = tagEnd(bytes, open, end);
  return (close < 0 ? crc16Xmodem(bytes, start, end) : crc16Xmodem(bytes, open + 1, close)) % SLOTS;
}

/** Only the first `{` can open a tag: when that one is empty or unclosed there is none, and this gives -1. */
function tagEnd(bytes: Uint8Array, open: number, end: number): number {
  const close = findByte(CLOSE_BRACE, bytes, open + 1, end);
  return close < end && close > open + 1 ? close : -1;
}

function explainSlot(key: Key<RedisKeyType>): Explanation {
  const { bytes, origin } = plainBytes(key);
  const open = findByte(OPEN_BRACE, bytes, 0, bytes.length);
  const close = tagEnd(bytes, open, bytes.length);
  const hasTag = close >= 0;
  const hashed = hasTag ? bytes.subarray(open + 1, close) : bytes;
  const crc = crc16Xmodem(hashed, 0, hashed.length);
  const offsetInKey = (byte: number): number =>
    key.type === 'hex' ? byte * 2 : asBuffer(bytes).toString('utf8', 0, byte).length;
  return {
    answer: `slot ${crc % SLOTS}`,
    steps: [
      bytesStep(hashed, hasTag ? `only the hash tag, as ${origin}` : origin),
      { label: 'Hash', value: String(crc), note: 'CRC-16/XMODEM' },
      { label: 'Slot', value: String(crc % SLOTS), note: `hash mod ${SLOTS}` },
    ],
    ...(hasTag && { tag: { start: offsetInKey(open + 1), end: offsetInKey(close) } }),
  };
}

/** The master of each slot. redis-cli splits in 32-bit floats; 64-bit ones differ first at 78 masters. */
function splitSlots(masters: number): Uint16Array {
  const owners = new Uint16Array(SLOTS);
  const share = Math.fround(SLOTS / masters);
  for (let master = 0, first = 0, cursor = 0; master < masters; master++) {
    cursor = Math.fround(cursor + share);
    const last = master === masters - 1 ? SLOTS - 1 : Math.max(first, Math.round(Math.fround(cursor - 1)));
    owners.fill(master, first, last + 1);
    first = last + 1;
  }
  return owners;
}
