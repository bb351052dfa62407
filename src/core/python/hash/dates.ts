import { MICROSECONDS_PER_DAY, ordinalOf, utcMicrosecondsOf } from '../calendar';
import type { PyData, PyDate, PyTime } from '../value';

type Temporal = Extract<PyData, { type: 'date' | 'time' | 'datetime' | 'timedelta' | 'timezone' }>;

/**
 * The value that _datetimemodule.c hashes in this one's place; an array stands for a tuple.
 * A naive value is its packed bytes, so it follows the seed. An aware one is a timedelta, so it does not.
 */
export function temporalStandIn(value: Temporal, python2: boolean): PyData | PyData[] {
  if (value.type === 'timedelta') return timedeltaFields(value.microseconds);
  if (value.type === 'timezone') return timedeltaFields(value.offsetMicroseconds);
  if (value.type === 'date') {
    const packed: PyData = { type: 'bytes', value: packedDate(value) };
    return python2 ? [packed] : packed;
  }
  if (value.offsetMicroseconds === undefined)
    return { type: 'bytes', value: (value.type === 'time' ? '' : packedDate(value)) + packedTime(value) };
  const days = value.type === 'time' ? 0n : BigInt(ordinalOf(value));
  return timedeltaFields(days * MICROSECONDS_PER_DAY + utcMicrosecondsOf(value));
}

function timedeltaFields(microseconds: bigint): PyData[] {
  const rest = ((microseconds % MICROSECONDS_PER_DAY) + MICROSECONDS_PER_DAY) % MICROSECONDS_PER_DAY;
  const fields = [(microseconds - rest) / MICROSECONDS_PER_DAY, rest / 1_000_000n, rest % 1_000_000n];
  return fields.map((value) => ({ type: 'int', value }));
}

function packedDate({ year, month, day }: PyDate): string {
  return String.fromCharCode(year >> 8, year & 255, month, day);
}

function packedTime({ hour, minute, second, microsecond }: PyTime): string {
  return String.fromCharCode(
    hour,
    minute,
    second,
    microsecond >> 16,
    (microsecond >> 8) & 255,
    microsecond & 255,
  );
}
