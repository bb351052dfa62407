import type { Failure } from '../../core/errors';

export interface Call {
  id: number;
  task: string;
  args: unknown[];
}

export type Report = { id: number } & (
  | { kind: 'result'; result: unknown }
  | { kind: 'failure'; failure: Failure }
  /** A fault of Hashlens itself. */
  | { kind: 'fault'; error: unknown }
);
