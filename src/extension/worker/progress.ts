import { parentPort } from 'node:worker_threads';
import type { Report } from './messages';

const INTERVAL_MS = 100;
let lastSent = 0;

/** Tells the host how far the running task is, from 0 to 1. Cheap enough to call often. */
export function reportProgress(fraction: number): void {
  if (Date.now() - lastSent < INTERVAL_MS) return;
  lastSent = Date.now();
  parentPort?.postMessage({ kind: 'progress', fraction } satisfies Report);
}
