import type { Failure } from '../../core/errors';

export interface Call {
  id: number;
  task: string;
  args: unknown[];
}

export type Report =
  | { kind: 'progress'; fraction: number }
  | { kind: 'result'; id: number; result: unknown }
  | { kind: 'failure'; id: number; failure: Failure }
  /** A fault of Hashlens itself. */
  | { kind: 'fault'; id: number; error: unknown };
