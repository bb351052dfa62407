import type { PyDate, PyTime } from './value';

export const MICROSECONDS_PER_DAY = 86_400_000_000n;

const ORDINAL_OF_1970 = 719_163;

/** `date.toordinal()`: 1 January of year 1 is day 1. */
export function ordinalOf({ year, month, day }: PyDate): number {
  // Date.UTC would read the years up to 99 as 19xx.
  return new Date(0).setUTCFullYear(year, month - 1, day) / 86_400_000 + ORDINAL_OF_1970;
}

/** Microseconds since midnight, less the UTC offset. Like Python, it does not wrap around the day. */
export function utcMicrosecondsOf(time: PyTime): bigint {
  const seconds = (time.hour * 60 + time.minute) * 60 + time.second;
  return BigInt(seconds * 1e6 + time.microsecond) - (time.offsetMicroseconds ?? 0n);
}
