import type { OutputForm } from '../output';

export interface Language {
  supports(algorithm: string, output: OutputForm): boolean;
  /** The request is checked, and supported. */
  write(request: LineRequest): string;
}

export interface LineRequest {
  readonly algorithm: string;
  readonly bits: number;
  readonly bytes: Uint8Array;
  readonly output: OutputForm;
  readonly length: number | undefined;
}
