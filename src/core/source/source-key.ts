export interface SourceKey {
  start: number;
  end: number;
  spelling: string;
  type: 'text' | 'integer' | 'bytes' | 'other';
  /** Text with its escapes read, an integer in plain decimal, bytes in hex; for any other key, its spelling. */
  value: string;
}

export type KeyValue = Pick<SourceKey, 'type' | 'value'>;

export interface Span {
  start: number;
  end: number;
}

/** The keys of one document. */
export interface KeyReader {
  keyAt(text: string, offset: number): (Span & KeyValue) | undefined;
  /** Scans `length` characters further towards `offset`. True when `keyAt` has little left to scan. */
  advance(text: string, offset: number, length: number): boolean;
  invalidateFrom(offset: number): void;
}
