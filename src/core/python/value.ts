/** A Python value read from text. `start` and `end` are UTF-16 offsets, and include grouping parentheses. */
export type PyValue = PyData & {
  start: number;
  end: number;
  /** Made by a call or a name, such as `set([1])` or `float('inf')`: no display and no compile-time constant. */
  fromCall?: true;
  /** Only on values that the text implies without spelling them, such as the items of `set('ab')`. */
  spelling?: string;
};

export type PyData =
  | { type: 'None' }
  | { type: 'Ellipsis' }
  | { type: 'bool'; value: boolean }
  | { type: 'int'; value: bigint }
  | { type: 'float'; value: number }
  | { type: 'complex'; real: number; imag: number }
  | PyStr
  /** One Latin-1 character a byte. Python 2's `str` is `bytes`. */
  | { type: 'bytes' | 'bytearray'; value: string }
  | { type: 'tuple' | 'list'; items: PyValue[] }
  /** Items are as written, repeats included. `argument` is what the call was given. */
  | { type: 'set' | 'frozenset'; items: PyValue[]; argument?: PyValue }
  /** Entries are as written, repeats included. */
  | { type: 'dict'; typeName: string; entries: PyEntry[] }
  | { type: 'range'; from: bigint; to: bigint; step: bigint }
  | PyDecimal
  /** In lowest terms, with a positive denominator. */
  | { type: 'Fraction'; numerator: bigint; denominator: bigint }
  | { type: 'UUID'; value: bigint }
  | ({ type: 'date' } & PyDate)
  | ({ type: 'time' } & PyTime)
  | ({ type: 'datetime' } & PyDate & PyTime)
  | { type: 'timedelta'; microseconds: bigint }
  | { type: 'timezone'; offsetMicroseconds: bigint };

export type PyEntry = [key: PyValue, value: PyValue];

export interface PyStr {
  type: 'str';
  value: string;
  /** Only where `value` misleads: '\ud83d\ude00' is two code points in Python. Read through codePointsOf. */
  codePoints?: number[];
}

/** A finite one is coefficient × 10^exponent, which may be far too large to work out. */
export interface PyDecimal {
  type: 'Decimal';
  negative: boolean;
  coefficient: bigint;
  exponent: bigint;
  special?: 'Infinity' | 'NaN' | 'sNaN';
}

export interface PyDate {
  year: number;
  month: number;
  day: number;
}

export interface PyTime {
  hour: number;
  minute: number;
  second: number;
  microsecond: number;
  fold: number;
  /** East of UTC; undefined when the value is naive. */
  offsetMicroseconds: bigint | undefined;
}

export interface PythonOptions {
  python2?: boolean;
}

export function codePointsOf(text: Omit<PyStr, 'type'>): number[] {
  return text.codePoints ?? Array.from(text.value, (char) => char.codePointAt(0)!);
}

/** The value as `source`, the text that it was parsed from, spells it. */
export function spellingOf(value: PyValue, source: string): string {
  return value.spelling ?? source.slice(value.start, value.end);
}

export function rangeLength({ from, to, step }: { from: bigint; to: bigint; step: bigint }): bigint {
  const [distance, stride] = step > 0n ? [to - from, step] : [from - to, -step];
  return distance > 0n ? (distance - 1n) / stride + 1n : 0n;
}
